# Thermal management of an open system: the jobs' mean response time under a temperature limit.
# A released suite never changes, so that published ranks stay comparable.
platform:
  models:
    core-model: { cores: 16 }
    dvfs: { transition: 1 us }
    power-model: {}
    # The package starts as warm as 50 W leave it, since it would take a minute to get there.
    thermal: { start: 50 W, step: 250 us }
    workload: { jobs: { count: 60 } }
axes:
  workload:
    cases:
      # Recorded serial programs.
      serial:
        models.workload.jobs.rate: 200 Hz
        models.workload.jobs.mix:
          - { file: bundled:gzip, scale: 0.4 }
          - { file: bundled:xz, scale: 0.27 }
          - { file: bundled:sort, scale: 0.2 }
          - { file: bundled:sha256sum }
      # Recorded kernels of four threads with barriers.
      parallel:
        models.workload.jobs.rate: 100 Hz
        models.workload.jobs.mix:
          - { file: bundled:lu }
          - { file: bundled:fft }
          - { file: bundled:radix }
          - { file: bundled:stencil }
      # Synthetic, and drawn anew for each job.
      hot-and-cool:
        models.workload.jobs.rate: 200 Hz
        models.workload.jobs.mix:
          - { profile: compute-bound, scale: 0.3 }
          - { profile: memory-bound, scale: 0.1 }
  models.workload.jobs.arrivals: [poisson, bursty]
  models.thermal.limit: [70 °C, 80 °C]
metrics: [jobs.*, thermal.*, energy]
seeds: 3
