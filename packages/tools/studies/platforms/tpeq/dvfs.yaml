# Section 4.4: the same chip, with five DVFS levels in place of its configurations.
preset: tpeq-dvfs
models:
  workload:
    apps: [{ file: bundled:nbody-16, scale: 3.5 }]
controllers:
  tpeq:
    training: [bundled:gzip, bundled:mawk, bundled:sha256sum, bundled:sort, bundled:xz]
