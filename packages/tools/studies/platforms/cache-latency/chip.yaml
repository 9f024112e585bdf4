# The chip of Table III. s-nuca's defaults are its cache. Each core runs a synthetic stream.
duration: 120 ms
models:
  core-model: { cores: 4, frequency: 5 GHz, voltage: 1.2 V }
  workload:
    apps:
      - { name: t0, phases: &work [{ instructions: 1e12, cpi: 0.5, l1Misses: 0.02 }] }
      - { name: t1, phases: *work }
      - { name: t2, phases: *work }
      - { name: t3, phases: *work }
  s-nuca:
    fidelity: fast
    epoch: 200 us
    streams: [{ pattern: gaining, cores: [0, 1, 2, 3] }]
controllers:
  cache-latency: { budget: 35 W, start: all, ratios: [1, 1.25, 1.25, 1.5] }
