# A packet pipeline under bursts.
duration: 5 ms
models:
  fpga-mpsoc-fifo: { pipeline: wide-uneven, packets: { pattern: bursty, rate: 1e5 } }
  dvfs: {}
  power-model: { budget: 30 W }
