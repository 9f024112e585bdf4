description: The nine-core FPGA board of greedy thread swapping. Eight cores run tasks, and the ninth is the controller
source: Ravishankar, Ananthanarayanan, Garg and Kennings, "Analysis and Evaluation of Greedy Thread Swapping Based Dynamic Power Management for MPSoC Platforms"
published:
  - The clocks of the eight user cores.
  - The voltages and relative powers of Table II. One unit of power is 1 W here.
assumed:
  - The FIFOs' room in tokens, and the cost of a swap.
  - A core that waits draws its full power, and the ninth core draws none.
models:
  fpga-mpsoc-fifo:
    cores: [50 MHz, 12.5 MHz, 12.5 MHz, 12.5 MHz, 25 MHz, 25 MHz, 37.5 MHz, 50 MHz]
    table:
      - { frequency: 12.5 MHz, voltage: 0.75 V, power: 0.075 W }
      - { frequency: 25 MHz, voltage: 0.83 V, power: 0.2 W }
      - { frequency: 37.5 MHz, voltage: 1 V, power: 0.4 W }
      - { frequency: 50 MHz, voltage: 1.32 V, power: 1 W }
    fifo: 2
    waiting: spin
  power-model: { leakage: 0 W, idleActivity: 0%, uncore: 0 W, window: 10 ms }
