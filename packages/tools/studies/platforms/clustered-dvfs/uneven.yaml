# The same programs, scaled to take from 0.75 s to 1.5 s at 0.5 GHz, in even steps.
preset: clustered-dvfs
models:
  workload:
    apps:
      - { file: bundled:bzip2, scale: 5.481 }
      - { file: bundled:gzip, scale: 3.703 }
      - { file: bundled:mawk, scale: 1.490 }
      - { file: bundled:perl, scale: 3.318 }
      - { file: bundled:sha256sum, scale: 7.364 }
      - { file: bundled:sort, scale: 3.008 }
      - { file: bundled:xz, scale: 2.826 }
      - { file: bundled:zstd, scale: 1.434 }
      - { name: compute-bound-a, profile: compute-bound, threads: 1, scale: 5.244 }
      - { name: memory-bound-a, profile: memory-bound, threads: 1, scale: 1.883 }
      - { name: branchy-a, profile: branchy, threads: 1, scale: 3.019 }
      - { name: alternating-a, profile: alternating, threads: 1, scale: 3.004 }
      - { name: compute-bound-b, profile: compute-bound, threads: 1, scale: 6.249 }
      - { name: memory-bound-b, profile: memory-bound, threads: 1, scale: 2.303 }
      - { name: branchy-b, profile: branchy, threads: 1, scale: 3.119 }
      - { name: alternating-b, profile: alternating, threads: 1, scale: 3.958 }
  power-model: { window: 50 ms }
controllers:
  clustered-dvfs: { clusters: 4, deadline: 0.9 s }
