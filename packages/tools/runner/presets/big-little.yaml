description: The Rockchip RK3399, with four Cortex-A53 and two Cortex-A72 cores
source: The chip's device tree, rk3399.dtsi
published:
  - Every frequency and voltage, and one clock for each cluster.
  - Dynamic power of 100 and 436 µW for each MHz and V², which is 0.1 and 0.436 nF.
  - Capacities of 485 and 1,024 for each MHz, so that a little core takes 2.111 times the cycles.
assumed:
  - The published dynamic power is that of an activity of 100%.
  - A workload's cycles are those of a big core, and its memory time is the same on both.
  - Leakage, the uncore's power and the transition time.
models:
  core-model:
    cores: [{ type: little, count: 4, cpiScale: 2.111 }, { type: big, count: 2 }]
  dvfs:
    levels:
      - { frequency: 408 MHz, voltage: 0.825 V }
      - { frequency: 600 MHz, voltage: 0.825 V }
      - { frequency: 816 MHz, voltage: 0.825 V }
      - { frequency: 1008 MHz, voltage: 0.875 V }
      - { frequency: 1200 MHz, voltage: 0.95 V }
      - { frequency: 1416 MHz, voltage: 1.025 V }
      - { frequency: 1608 MHz, voltage: 1.1 V }
      - { frequency: 1800 MHz, voltage: 1.2 V }
    types:
      little:
        levels:
          - { frequency: 408 MHz, voltage: 0.825 V }
          - { frequency: 600 MHz, voltage: 0.825 V }
          - { frequency: 816 MHz, voltage: 0.85 V }
          - { frequency: 1008 MHz, voltage: 0.925 V }
          - { frequency: 1200 MHz, voltage: 1.0 V }
          - { frequency: 1416 MHz, voltage: 1.125 V }
    domains: [[0, 1, 2, 3], [4, 5]]
    transition: 40 us
  power-model:
    capacitance: 0.436 nF
    leakage: 80 mW
    uncore: 0.4 W
    types:
      little: { capacitance: 0.1 nF, leakage: 20 mW }
