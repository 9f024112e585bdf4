description: TPEq's 16 cores with five DVFS levels in place of configurations, under 80 W
source: Turakhia, Liu, Garg and Marculescu, "Thread Progress Equalization"
published:
  - 16 cores, with five levels from 2.5 GHz at 0.8 V to 3.5 GHz at 1 V (section 4.4).
  - The budget and the powers that the preset tpeq lists.
assumed:
  - The levels are evenly spaced, and a transition takes 2 µs.
  - The cores have the largest configuration, and the budget is the same as with configurations.
  - The split of power that the preset tpeq assumes.
models:
  core-model: { cores: 16 }
  dvfs:
    levels:
      - { frequency: 2.5 GHz, voltage: 0.8 V }
      - { frequency: 2.75 GHz, voltage: 0.85 V }
      - { frequency: 3 GHz, voltage: 0.9 V }
      - { frequency: 3.25 GHz, voltage: 0.95 V }
      - { frequency: 3.5 GHz, voltage: 1 V }
    domains: per-core
    transition: 2 us
  power-model:
    { budget: 80 W, capacitance: 1.94 nF, leakage: 1.2 W, idleActivity: 23.5%, uncore: 3.4 W }
