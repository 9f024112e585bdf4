description: The 12-core AMD Opteron 6168 of FreqPar's testbed
source: Ma, Li, Chen and Wang, "Scalable Power Control for Many-Core Architectures Running Multi-threaded Applications"
published:
  - 12 cores, each with its own DVFS, at 0.8, 1.0, 1.3, 1.5 and 1.9 GHz.
  - A transition takes 20 µs.
assumed:
  - The voltages.
  - All power coefficients. They put the chip's range around the paper's set points of 45 to 85 W.
models:
  core-model: { cores: 12 }
  dvfs:
    levels:
      - { frequency: 0.8 GHz, voltage: 0.95 V }
      - { frequency: 1.0 GHz, voltage: 0.975 V }
      - { frequency: 1.3 GHz, voltage: 1.025 V }
      - { frequency: 1.5 GHz, voltage: 1.05 V }
      - { frequency: 1.9 GHz, voltage: 1.125 V }
    domains: per-core
    transition: 20 us
  power-model: { capacitance: 2.5 nF, leakage: 1.2 W, uncore: 18 W }
