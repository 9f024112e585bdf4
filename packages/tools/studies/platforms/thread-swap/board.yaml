# The eight user cores of the paper's FPGA board, with the first mapping of its Fig. 6.
# Published: the clocks, Table II (one unit of power is 1 W here) and six tasks' cycles.
# Assumed: the Source's and ME's cycles, the frames, the FIFOs' room in tokens and the cost of a swap.
duration: 4 s
models:
  fpga-mpsoc-fifo:
    encoder: {}
    cores: [50 MHz, 12.5 MHz, 12.5 MHz, 12.5 MHz, 25 MHz, 25 MHz, 37.5 MHz, 50 MHz]
    mapping: [Source, DCT, Quant, Zig-Zag, VLE, I-Quant, ME, I-DCT]
    table:
      - { frequency: 12.5 MHz, voltage: 0.75 V, power: 0.075 W }
      - { frequency: 25 MHz, voltage: 0.83 V, power: 0.2 W }
      - { frequency: 37.5 MHz, voltage: 1 V, power: 0.4 W }
      - { frequency: 50 MHz, voltage: 1.32 V, power: 1 W }
    fifo: 2
    waiting: spin
  power-model: { leakage: 0 W, idleActivity: 0%, uncore: 0 W, window: 10 ms }
controllers:
  thread-swap: { period: 50 ms }
