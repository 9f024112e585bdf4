# The board of board.yaml with a regulator on each core, under the power that that one draws.
duration: 4 s
models:
  fpga-mpsoc-fifo:
    encoder: {}
    mapping: [Source, DCT, Quant, Zig-Zag, VLE, I-Quant, ME, I-DCT]
    table:
      - { frequency: 12.5 MHz, voltage: 0.75 V, power: 0.075 W }
      - { frequency: 25 MHz, voltage: 0.83 V, power: 0.2 W }
      - { frequency: 37.5 MHz, voltage: 1 V, power: 0.4 W }
      - { frequency: 50 MHz, voltage: 1.32 V, power: 1 W }
    fifo: 2
    waiting: spin
  dvfs:
    efficiency: 100%
    levels:
      - { frequency: 12.5 MHz, voltage: 0.75 V }
      - { frequency: 25 MHz, voltage: 0.83 V }
      - { frequency: 37.5 MHz, voltage: 1 V }
      - { frequency: 50 MHz, voltage: 1.32 V }
  power-model: { budget: 3.025 W, leakage: 0 W, idleActivity: 0%, uncore: 0 W, window: 10 ms }
controllers: # rivals: compare them, or keep one
  optimal-dvfs: { period: 50 ms }
  dvfs-tm:
    period: 50 ms
    frequencies: [50 MHz, 12.5 MHz, 12.5 MHz, 12.5 MHz, 25 MHz, 25 MHz, 37.5 MHz, 50 MHz]
