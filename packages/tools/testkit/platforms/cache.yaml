# Cores behind a banked cache, on a mesh.
duration: 25 ms
models:
  core-model: { cores: 4 }
  noc-mesh: { width: 2, height: 2, fidelity: fast }
  s-nuca: { fidelity: fast }
  power-model: { budget: 45 W }
  workload:
    apps: [{ threads: 4, phases: [{ instructions: 1e12, l1Misses: 0.02, l2Misses: 0.005 }] }]
