# The paper's board, with the first mapping of its Fig. 6.
# Six tasks' cycles are published. The Source's and ME's cycles and the frames are assumed.
preset: fpga-board
duration: 4 s
models:
  fpga-mpsoc-fifo:
    encoder: {}
    mapping: [Source, DCT, Quant, Zig-Zag, VLE, I-Quant, ME, I-DCT]
controllers:
  thread-swap: { period: 50 ms }
