# Recorded programs that share a memory, on cores that sleep, under one budget for the cores and the memory.
#   wattloom compare examples/memory-and-sleep.yaml --controllers steepest-drop,joint-dvfs,freqpar,pacer --optimum
models:
  core-model:
    cores: 16
    synchronisation: { lock: 50 ns, barrier: 1 us, wake: 5 us }
  dvfs: { transition: 2 us }
  dram: { preset: ddr4, controllerPower: 8 W }
  idle-states: { preset: skylake-server }
  power-model: { budget: 45 W, enforce: true }
  workload:
    apps:
      - { file: bundled:stencil }
      - { file: bundled:radix }
      - { file: bundled:nbody }
      - { file: bundled:xz, copies: 4, scale: 0.6 }
controllers:
  joint-dvfs: {}
