# The paper's 7 nm chip. The seed picks the die, and the study also varies the synthetic graph.
duration: 1 us
models:
  variation: { technology: 7nm, width: 8, height: 8 }
  noc-mesh:
    fidelity: fast
    application: { graph: stencil-24.csv }
  power-model: { budget: 15 W }
controllers:
  vpm2: {}
