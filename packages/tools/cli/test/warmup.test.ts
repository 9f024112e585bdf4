import { bundled } from '@wattloom/cli';
import { compare, describePlatform, prepare, run } from '@wattloom/runner';

const metricsOf = async (platform) =>
  (await run(await prepare(describePlatform(platform, '.'), bundled))).metrics;

test('every bundled metric says how it leaves out a warm-up', async () => {
  const silent = (await bundled.all()).flatMap(({ plugin }) =>
    Object.keys(plugin.metrics).filter((name) => !plugin.metrics[name].warmup),
  );
  expect(silent).toEqual([]);
});

test("a whole chip's metrics are those of the run, less those of a run as long as the warm-up", async () => {
  const phases = [
    { instructions: 8e6, l1Misses: 0.02, activity: '100%' },
    { instructions: 1e12, l1Misses: 0.002, activity: '30%' },
  ];
  const chip = {
    models: {
      workload: { apps: [{ name: 'a', threads: 4, phases }] },
      'core-model': { cores: 4 },
      dvfs: {},
      'power-model': { budget: '22 W' },
      's-nuca': { banks: 16, size: '1 MiB', fidelity: 'fast' },
      'noc-mesh': { width: 2, height: 2, fidelity: 'fast' },
      thermal: { model: 'grid', grid: { rows: 4, columns: 4 }, start: '100 °C' },
    },
    controllers: { priority: {} },
    observers: { wear: {} },
  };
  const [first, whole, rest] = await Promise.all([
    metricsOf({ ...chip, duration: '10 ms' }),
    metricsOf({ ...chip, duration: '25 ms' }),
    metricsOf({ ...chip, duration: '25 ms', warmup: '10 ms' }),
  ]);
  const expectRest = (of) => expect(of(rest) / (of(whole) - of(first))).toBeCloseTo(1, 6);
  for (const name of [
    'time',
    'energy',
    'instructions',
    'app.a.time',
    'cache.misses',
    'noc.packets',
  ])
    expectRest((metrics) => metrics[name]);
  for (const name of ['power.mean', 'dvfs.frequency.mean', 'cores.utilisation', 'cache.power.mean'])
    expectRest((metrics) => metrics[name] * metrics.time);
  expectRest((metrics) => metrics['cache.latency.mean'] * metrics['cache.accesses']);
  expect(first['budget.excess']).toBeGreaterThan(0);
  expect(rest['budget.excess']).toBeCloseTo(whole['budget.excess'] - first['budget.excess'], 12);
  for (const name of ['power.peak', 'thermal.peak', 'thermal.cell.peak', 'thermal.steady.peak'])
    expect(rest[name]).toBeLessThan(whole[name]);
  expect(rest['thermal.final.peak']).toBe(whole['thermal.final.peak']);
});

test("a pipeline's latency leaves out the packets that left during the warm-up", async () => {
  const chip = {
    models: {
      'fpga-mpsoc-fifo': {
        pipeline: 'heavy-middle',
        packets: { pattern: 'bursty', rate: 1e6, burst: 8, queue: 32 },
      },
    },
  };
  const [first, whole, rest] = await Promise.all([
    metricsOf({ ...chip, duration: '1 ms' }),
    metricsOf({ ...chip, duration: '1.5 ms' }),
    metricsOf({ ...chip, duration: '1.5 ms', warmup: '1 ms' }),
  ]);
  const waited = (metrics) => metrics['packets.latency.mean'] * metrics['packets.delivered'];
  expect(waited(rest) / (waited(whole) - waited(first))).toBeCloseTo(1, 9);
  expect(rest['dataflow.period'] * rest['dataflow.iterations']).toBeCloseTo(0.5e-3, 4);
});

test('fair speedup sets the work after the warm-up against the same work at full speed', async () => {
  // At 1 GHz the first phase, which no clock shortens much, ends within the warm-up.
  const phases = [
    { instructions: 1e5, cpi: 1, memoryTime: '50 ns' },
    { instructions: 2e7, cpi: 1 },
  ];
  const models = { workload: { apps: [{ phases }] }, 'core-model': {}, dvfs: {} };
  for (const duration of [undefined, '15 ms']) {
    const platform = describePlatform({ warmup: '8 ms', duration, models }, '.');
    const [slow, fast] = await compare(platform, ['powersave', 'performance'], bundled);
    expect(slow.metrics['speedup.fair']).toBeCloseTo(0.25, 4);
    expect(fast.metrics['speedup.fair']).toBeCloseTo(1, 4);
  }
});
