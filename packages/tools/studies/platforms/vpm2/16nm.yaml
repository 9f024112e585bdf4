# The paper's 16 nm chip. The seed picks the die, and the study also varies the synthetic graph.
duration: 1 us
models:
  variation: { technology: 16nm, width: 8, height: 8 }
  noc-mesh:
    fidelity: fast
    application: { graph: stencil-24.csv }
  power-model: { budget: 30 W }
controllers:
  vpm2: {}
