description: The 16-core chip that clustered DVFS was evaluated on
source: Kolpe, Zhai and Sapatnekar, "Enabling Improved Power Management in Multicore Processors through Clustered DVFS"
published:
  - 16 cores that are alike, and the five levels of Table II.
assumed:
  - All power coefficients.
  - A transition takes no time. The paper gives tens of nanoseconds for a regulator on the chip.
models:
  core-model: { cores: 16 }
  dvfs:
    levels:
      - { frequency: 0.5 GHz, voltage: 0.8 V }
      - { frequency: 0.7 GHz, voltage: 0.9 V }
      - { frequency: 0.9 GHz, voltage: 1.0 V }
      - { frequency: 1.0 GHz, voltage: 1.1 V }
      - { frequency: 1.1 GHz, voltage: 1.2 V }
    domains: per-core
  power-model: {}
