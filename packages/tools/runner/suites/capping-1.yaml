# Power capping: the time that a workload takes under an enforced budget.
# A released suite never changes, so that published ranks stay comparable.
platform:
  models:
    core-model: { cores: 16 }
    dvfs: { transition: 1 us }
    power-model: { enforce: true }
    workload: { stagger: true }
axes:
  workload:
    cases:
      # Recorded kernels with barriers.
      lu: { models.workload.apps: [{ file: bundled:lu-16, scale: 8 }] }
      fft: { models.workload.apps: [{ file: bundled:fft-16, scale: 8 }] }
      nbody: { models.workload.apps: [{ file: bundled:nbody-16, scale: 4 }] }
      spmv: { models.workload.apps: [{ file: bundled:spmv-16, scale: 4 }] }
      radix+stencil:
        models.workload.apps:
          - { file: bundled:radix, copies: 2 }
          - { file: bundled:stencil, copies: 2 }
      # Real parallel programs, with measured times.
      pigz: { models.workload.apps: [{ file: bundled:pigz-16, scale: 1.5 }] }
      x264: { models.workload.apps: [{ file: bundled:x264-16, scale: 0.3 }] }
      make: { models.workload.apps: [{ file: bundled:make-16, scale: 0.3 }] }
      # Recorded serial programs, side by side.
      compressors:
        models.workload.apps:
          - { file: bundled:gzip, copies: 4, scale: 0.4 }
          - { file: bundled:bzip2, copies: 4, scale: 0.33 }
          - { file: bundled:xz, copies: 4, scale: 0.27 }
          - { file: bundled:zstd, copies: 4, scale: 0.07 }
      utilities:
        models.workload.apps:
          - { file: bundled:sort, copies: 4, scale: 0.2 }
          - { file: bundled:perl, copies: 4, scale: 0.33 }
          - { file: bundled:mawk, copies: 4, scale: 0.13 }
          - { file: bundled:sha256sum, copies: 4 }
      # Synthetic, and drawn anew for each seed.
      alternating: { models.workload.apps: [{ profile: alternating, copies: 16, scale: 0.4 }] }
      barriers: { models.workload.apps: [{ profile: barriers-uneven, threads: 16, scale: 0.3 }] }
      locks: { models.workload.apps: [{ profile: locks, copies: 4, scale: 0.4 }] }
      pipeline: { models.workload.apps: [{ profile: pipeline, threads: 16, scale: 0.4 }] }
      task-pool: { models.workload.apps: [{ profile: task-pool, threads: 16, scale: 0.25 }] }
      map-reduce: { models.workload.apps: [{ profile: map-reduce, threads: 16, scale: 0.2 }] }
  models.power-model.budget: [45%, 60%, 75%]
  chip:
    cases:
      plain: {}
      # Memory that saturates, cores that sleep, and threads that pay to synchronise.
      server:
        models.dvfs.transition: 5 us
        models.dram: { preset: ddr4, channels: 2 }
        models.idle-states: { preset: skylake-server }
        models.core-model.synchronisation: { lock: 50 ns, barrier: 1 us, wake: 5 us }
seeds: 3
