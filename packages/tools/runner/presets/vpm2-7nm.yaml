description: The 64-tile 7 nm chip that VPM2 was evaluated on, near and above the threshold
source: Shafaei, Wang, Chen, Chen and Pedram, "Maximizing the Performance of NoC-based MPSoCs under Total Power and Power Density Constraints"
published:
  - An 8 x 8 mesh with 4 virtual channels of 5 flits, under a TDP of 15 W.
  - The mean and spread of the gate length, both supplies, and the clocks and powers of Tables I and II.
assumed:
  - The correlation of the gate length, and how speed and leakage follow it.
  - A core's dynamic power follows V²f from the upper supply. That gives 52 mW at the lower one, where Table I has 31 mW.
  - A gated or idle core switches nothing, a gated one leaks nothing, and there is no uncore.
models:
  variation: { technology: 7nm, width: 8, height: 8 }
  noc-mesh: { fidelity: fast, virtualChannels: 4, bufferFlits: 5 }
  core-model: { cores: 64 }
  dvfs:
    levels:
      - { frequency: 2.5 GHz, voltage: 0.3 V }
      - { frequency: 5 GHz, voltage: 0.45 V }
    domains: per-core
  power-model:
    budget: 15 W
    capacitance: 231.1 pF
    leakage: 0.7457 W
    leakageExponent: 1.3488
    idleActivity: 0%
    gatedLeakage: 0%
    uncore: 0 W
