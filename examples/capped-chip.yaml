# Sixteen cores under a budget that tightens, running four synthetic applications.
models:
  core-model: { cores: 16 }
  dvfs: { domains: per-core, transition: 1 us }
  power-model:
    budget:
      - { at: 0 ms, budget: 75% }
      - { at: 150 ms, budget: 50% }
  workload:
    apps:
      - name: compute-bound
        threads: 4
        phases: [{ instructions: 1.6e9, cpi: 0.6, l1Misses: 0.002 }]
      - name: memory-bound
        threads: 4
        phases:
          [
            {
              instructions: 3e8,
              cpi: 0.9,
              memoryTime: 0.6 ns,
              l1Misses: 0.03,
              l2Misses: 0.01,
              activity: 55%,
            },
          ]
      - name: alternating
        threads: 4
        repeat: 4
        phases:
          - { instructions: 1.5e8, cpi: 0.7, l1Misses: 0.004 }
          - {
              instructions: 5e7,
              cpi: 1,
              memoryTime: 0.45 ns,
              l1Misses: 0.02,
              l2Misses: 0.007,
              activity: 60%,
            }
      - name: branchy
        copies: 4
        phases:
          [
            {
              instructions: 7e8,
              cpi: { base: 0.5, branch: 0.7, cache: 0.2 },
              l1Misses: 0.01,
              activity: 75%,
            },
          ]
controllers:
  freqpar: { period: 1 ms }
