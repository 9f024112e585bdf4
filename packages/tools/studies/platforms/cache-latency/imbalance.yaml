# Section V: four threads on their way to one barrier. The paper's set points suit its programs, and
# here they suit by construction: each is inverse to its thread's accesses per instruction.
models:
  core-model: { cores: 4, frequency: 5 GHz, voltage: 1.2 V }
  workload:
    apps:
      - { name: t0, phases: [{ instructions: 2.5e8, cpi: 0.5, l1Misses: 0.03 }] }
      - { name: t1, phases: [{ instructions: 2.5e8, cpi: 0.5, l1Misses: 0.02 }] }
      - { name: t2, phases: [{ instructions: 2.5e8, cpi: 0.5, l1Misses: 0.015 }] }
      - { name: t3, phases: [{ instructions: 2.5e8, cpi: 0.5, l1Misses: 0.012 }] }
  s-nuca:
    fidelity: fast
    epoch: 200 us
    streams: [{ pattern: gaining, cores: [0, 1, 2, 3] }]
controllers:
  cache-latency: { ratios: [1, 1.5, 2, 2.5] }
