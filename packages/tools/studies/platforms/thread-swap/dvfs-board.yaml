# The board of board.yaml with a regulator on each core, under the power that that one draws.
preset: fpga-board
duration: 4 s
models:
  fpga-mpsoc-fifo:
    encoder: {}
    cores: # dvfs sets the clocks
    mapping: [Source, DCT, Quant, Zig-Zag, VLE, I-Quant, ME, I-DCT]
  dvfs:
    efficiency: 100%
    levels:
      - { frequency: 12.5 MHz, voltage: 0.75 V }
      - { frequency: 25 MHz, voltage: 0.83 V }
      - { frequency: 37.5 MHz, voltage: 1 V }
      - { frequency: 50 MHz, voltage: 1.32 V }
  power-model: { budget: 3.025 W }
controllers: # rivals: compare them, or keep one
  optimal-dvfs: { period: 50 ms }
  dvfs-tm:
    period: 50 ms
    frequencies: [50 MHz, 12.5 MHz, 12.5 MHz, 12.5 MHz, 25 MHz, 25 MHz, 37.5 MHz, 50 MHz]
