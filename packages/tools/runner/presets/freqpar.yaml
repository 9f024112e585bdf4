description: The 32-core chip that FreqPar was simulated on. The paper also has 64 and 128 cores
source: Ma, Li, Chen and Wang, "Scalable Power Control for Many-Core Architectures Running Multi-threaded Applications"
published:
  - 32 cores at up to 1 GHz and 1.0 V, each with its own DVFS, at 70, 80, 90 and 100% of that clock.
  - A transition takes 250 ns.
assumed:
  - The voltage falls in step with the clock.
  - All power coefficients.
models:
  core-model: { cores: 32 }
  dvfs:
    levels:
      - { frequency: 0.7 GHz, voltage: 0.7 V }
      - { frequency: 0.8 GHz, voltage: 0.8 V }
      - { frequency: 0.9 GHz, voltage: 0.9 V }
      - { frequency: 1.0 GHz, voltage: 1.0 V }
    domains: per-core
    transition: 250 ns
  power-model: { capacitance: 2.5 nF, leakage: 0.6 W, uncore: 6 W }
