description: TPEq's 16 adaptive cores, with five configurations each, under 80 W
source: Turakhia, Liu, Garg and Marculescu, "Thread Progress Equalization"
published:
  - 16 cores at 3.5 GHz and 1.00 V, and the budget of 80 W.
  - The five configurations (Table 1), and their powers relative to each other (Table 2).
  - The largest one draws 6.69 W at an IPC of 1.36 (Table 2), and 2.8 W at an IPC of 0 (Table 3).
  - The uncore draws 3.4 W in one experiment (section 4.1).
assumed:
  - 1.2 W of the largest configuration is leakage. Capacitance and idle activity then follow from its two powers.
  - The uncore's power is constant.
  - A change of configuration takes 1 µs.
models:
  core-model: { cores: 16, configurations: tpeq, reconfiguration: 1 us }
  dvfs:
    levels: [{ frequency: 3.5 GHz, voltage: 1 V }]
    domains: per-core
  power-model:
    { budget: 80 W, capacitance: 1.94 nF, leakage: 1.2 W, idleActivity: 23.5%, uncore: 3.4 W }
