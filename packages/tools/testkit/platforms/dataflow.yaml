# A dataflow graph with a regulator on each core.
duration: 120 ms
models:
  fpga-mpsoc-fifo: { encoder: { frames: IP, macroblocks: 20 } }
  dvfs:
    levels: [{ frequency: 25 MHz, voltage: 0.83 V }, { frequency: 50 MHz, voltage: 1.32 V }]
  power-model: { budget: 70%, leakage: 10 mW, uncore: 0 W }
