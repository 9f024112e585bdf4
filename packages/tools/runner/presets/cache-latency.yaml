description: Four cores at 5 GHz around a 16 MiB S-NUCA cache
source: Wang, Ma and Wang, "Cache Latency Control for Application Fairness or Differentiation in Power-Constrained Chip Multiprocessors"
published:
  - Four cores at 5 GHz and 1.2 V, with L1 caches of 32 KiB and 2 ways.
  - 16 x 16 banks of 8 ways, 2 cycles a hop, and 300 cycles to memory.
  - 0.24 W for each powered bank.
assumed:
  - Lines of 64 B, as in the L1 caches.
  - A bank's access time, the busy times of banks and memory, and the energy of an access.
models:
  core-model: { cores: 4, frequency: 5 GHz, voltage: 1.2 V }
  s-nuca:
    size: 16 MiB
    banks: 256
    ways: 8
    hopCycles: 2
    memoryCycles: 300
    bankPower: 0.24 W
    l1: { size: 32 KiB, ways: 2 }
