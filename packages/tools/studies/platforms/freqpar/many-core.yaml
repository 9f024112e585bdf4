# The paper's simulated chip, at 75% of its peak power. The study varies the cores and the mix.
preset: freqpar
duration: 50 ms
models:
  core-model: { cores: 32 }
  power-model: { budget: 75%, window: 250 us }
  workload:
    apps: [{ file: bundled:perl, copies: 32, repeat: forever }]
controllers:
  freqpar: { period: 250 us }
  steepest-drop: { period: 250 us }
  improved-priority: { period: 250 us }
