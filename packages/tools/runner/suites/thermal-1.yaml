# Thermal management of an open system: the jobs' mean response time under a temperature limit.
# A released suite never changes, so that published ranks stay comparable.
platform:
  models:
    core-model: { cores: 16 }
    dvfs: { transition: 1 us }
    power-model: {}
    # Tiles this small pass both limits at the highest level, and keep both at the lowest.
    # The package starts about as warm as the chip at its lowest level leaves it.
    thermal: { tileSize: 1.2 mm, start: 15 W, step: 250 us }
    workload: { jobs: { count: 60 } }
axes:
  # At full speed, each rate keeps about a third of the cores busy.
  workload:
    cases:
      # Recorded serial programs.
      serial:
        models.workload.jobs.rate: 350 Hz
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
        models.workload.jobs.rate: 500 Hz
        models.workload.jobs.mix:
          - { profile: compute-bound, scale: 0.3 }
          - { profile: memory-bound, scale: 0.1 }
  models.workload.jobs.arrivals: [poisson, bursty]
  models.thermal.limit: [75 °C, 85 °C]
metrics: [jobs.*, thermal.*, energy]
seeds: 3
