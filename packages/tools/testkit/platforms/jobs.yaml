# Jobs that arrive and queue for big and little cores, under a budget and a temperature limit.
models:
  core-model: { cores: [{ type: big, count: 2 }, { type: little, count: 2, cpiScale: 2 }] }
  dvfs: { transition: 2 us }
  power-model: { budget: 70% }
  thermal: { start: 60 °C, limit: 70 °C }
  workload:
    jobs:
      rate: 1 kHz
      count: 12
      mix:
        - { name: serial, phases: [{ instructions: 4e6, memoryTime: 0.1 ns, l2Misses: 0.002 }] }
        - name: pair
          threads: 2
          phases: [{ instructions: 1e6, spread: 50% }, { barrier: half }, { instructions: 1e6 }]
