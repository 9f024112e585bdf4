# Threads that arrive, wait and end, on cores in clusters under a budget that falls below the floor.
duration: 30 ms
models:
  core-model: { cores: 8 }
  dvfs: { domains: [[0, 1], [2, 3], [4, 5], [6], [7]], transition: 2 us }
  power-model:
    budget: [{ at: 0 ms, budget: 70% }, { at: 12 ms, budget: 1 W }, { at: 18 ms, budget: 50% }]
    meter: { noise: 2% }
  thermal: { start: steady, tileSize: 6 mm }
  workload:
    apps:
      - { name: steady, threads: 3, phases: [{ instructions: 1e8, cpi: 0.7 }] }
      - name: pausing
        threads: 2
        repeat: 4
        phases: [{ instructions: 3e6, memoryTime: 0.4 ns, l2Misses: 0.01 }, { sleep: 2 ms }]
      - { name: late, threads: 2, arrival: 5 ms, phases: [{ instructions: 2e7, l1Misses: 0.02 }] }
