# Section IV-A: eight recorded and eight synthetic programs, each scaled to take 1.5 s at 0.5 GHz.
preset: clustered-dvfs
models:
  workload:
    apps:
      - { file: bundled:bzip2, scale: 5.481 }
      - { file: bundled:gzip, scale: 4.829 }
      - { file: bundled:mawk, scale: 2.794 }
      - { file: bundled:perl, scale: 3.982 }
      - { file: bundled:sha256sum, scale: 12.273 }
      - { file: bundled:sort, scale: 3.342 }
      - { file: bundled:xz, scale: 4.239 }
      - { file: bundled:zstd, scale: 1.484 }
      - { name: compute-bound-a, profile: compute-bound, threads: 1, scale: 7.151 }
      - { name: memory-bound-a, profile: memory-bound, threads: 1, scale: 3.765 }
      - { name: branchy-a, profile: branchy, threads: 1, scale: 3.774 }
      - { name: alternating-a, profile: alternating, threads: 1, scale: 5.301 }
      - { name: compute-bound-b, profile: compute-bound, threads: 1, scale: 7.210 }
      - { name: memory-bound-b, profile: memory-bound, threads: 1, scale: 3.636 }
      - { name: branchy-b, profile: branchy, threads: 1, scale: 3.341 }
      - { name: alternating-b, profile: alternating, threads: 1, scale: 5.655 }
  power-model: { window: 50 ms }
controllers:
  clustered-dvfs: { clusters: 4, deadline: 0.9 s }
