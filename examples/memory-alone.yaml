# A memory from DRAMsim3's file under synthetic traffic. Raise the rate to follow its loaded-latency curve.
#   wattloom run examples/memory-alone.yaml --set "models.dram.traffic.rate=24 GB/s"
models:
  dram:
    config: data/ddr4-2400.ini
    traffic: { pattern: random, rate: 8 GB/s, writes: 33% }
