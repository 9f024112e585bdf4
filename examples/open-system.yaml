# Jobs arrive on 16 cores that must stay below 75 °C. To see the thermal policies:
#   wattloom compare examples/open-system.yaml --controllers thermal-safe-power,pareto-mapping,power-allocator
models:
  core-model: { cores: 16 }
  dvfs: { transition: 1 us }
  power-model: {}
  thermal: { tileSize: 1.2 mm, start: 15 W, limit: 75 °C }
  workload:
    jobs:
      rate: 150 Hz
      count: 100
      mix:
        - { file: bundled:gzip, scale: 0.4, deadline: 50 ms }
        - { file: bundled:fft }
controllers:
  thermal-safe-power: {}
