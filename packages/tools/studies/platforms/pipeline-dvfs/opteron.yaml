# Eight cores with the five levels of the paper's two Opteron 2350s, and a synthetic pipeline.
# The voltages are assumed. Budgets are shares of net power, so the capacitance changes no ratio.
models:
  fpga-mpsoc-fifo:
    pipeline: heavy-head
    cores: 8
    waiting: spin
    packets: { pattern: saturated, count: 200 }
  dvfs:
    levels:
      - { frequency: 1 GHz, voltage: 1.05 V }
      - { frequency: 1.2 GHz, voltage: 1.075 V }
      - { frequency: 1.4 GHz, voltage: 1.1 V }
      - { frequency: 1.7 GHz, voltage: 1.15 V }
      - { frequency: 2 GHz, voltage: 1.2 V }
  power-model: { capacitance: 3 nF, idleActivity: 0% }
controllers:
  pipeline-dvfs: { budget: 75% }
