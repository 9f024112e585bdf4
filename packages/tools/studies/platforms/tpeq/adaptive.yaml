# The paper's chip. The study puts each of its workloads here, and draws the training set from the seed.
preset: tpeq
models:
  workload:
    apps: [{ file: bundled:nbody-16, scale: 3.5 }]
controllers:
  tpeq:
    training: [bundled:gzip, bundled:mawk, bundled:sha256sum, bundled:sort, bundled:xz]
