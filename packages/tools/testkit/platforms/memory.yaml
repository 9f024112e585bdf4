# Threads with barriers beside programs that load the memory, on cores that sleep.
duration: 4 ms
models:
  core-model: { cores: 4 }
  dvfs: { transition: 2 us }
  dram: { channels: 1 }
  idle-states: {}
  power-model: { budget: 70% }
  workload:
    apps:
      - { profile: barriers-uneven, threads: 2, scale: 0.03 }
      - { profile: memory-bound, copies: 2, scale: 0.01 }
