# Section V: four copies of one program, where core 0 has the earliest deadline and core 3 the latest.
models:
  core-model: { cores: 4, frequency: 5 GHz, voltage: 1.2 V }
  workload:
    apps:
      - { name: t0, phases: &work [{ instructions: 2e8, cpi: 0.5, l1Misses: 0.02 }] }
      - { name: t1, phases: *work }
      - { name: t2, phases: *work }
      - { name: t3, phases: *work }
  s-nuca:
    fidelity: fast
    epoch: 200 us
    streams: [{ pattern: gaining, cores: [0, 1, 2, 3] }]
controllers:
  cache-latency: { ratios: [1, 1.1, 1.2, 1.3] }
