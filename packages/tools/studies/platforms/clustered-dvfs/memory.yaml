# Table III: every instruction takes one cycle and one access to memory.
preset: clustered-dvfs
models:
  workload:
    apps: [{ phases: [{ instructions: 1e6, cpi: 1, memoryTime: 50 ns }] }]
