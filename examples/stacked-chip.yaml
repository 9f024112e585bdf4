# Sixteen cores with hot units, under a die of cache and two of DRAM. Try it with --report.
duration: 120 ms
warmup: 20 ms
models:
  workload: { apps: [{ file: bundled:fft-16, scale: 16, repeat: forever }] }
  core-model: { cores: 16 }
  dvfs: {}
  power-model: {}
  thermal:
    start: steady
    units:
      FPU: { area: 10%, power: 30% }
      INT: { area: 15%, power: 35% }
      L1: { area: 25%, power: 20% }
    stack:
      - { kind: cache, power: 4 W }
      - { kind: dram, count: 2, power: 1.5 W }
controllers:
  thermal-throttling: { trigger: 85 °C }
observers:
  wear: {}
