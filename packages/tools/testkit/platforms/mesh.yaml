# A die with variation and a mesh, and fewer threads than tiles.
duration: 2 ms
models:
  variation: { width: 4, height: 4 }
  noc-mesh: { width: 4, height: 4, fidelity: fast }
  core-model: { cores: 16 }
  dvfs: {}
  power-model: { budget: 80 W }
  workload:
    apps: [{ threads: 6, phases: [{ instructions: 1e12 }] }]
