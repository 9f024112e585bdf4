import { definePlugin, MILLISECOND, ProfilingOracle, simulate, use } from '@wattloom/kernel';

const spec = (warmup) => ({ unit: '', description: '', warmup });

/** Adds 10, 9, 8 and so on at the end of each millisecond. */
const counter = (metrics) =>
  definePlugin({
    name: 'counter',
    role: 'model',
    metrics,
    start({ sim, report }) {
      let [sum, peak, next] = [0, 0, 10];
      sim.every(MILLISECOND).subscribe(() =>
        sim.after(0, () => {
          [sum, peak] = [sum + next, Math.max(peak, next--)];
        }),
      );
      sim.afterWarmup(() => (peak = 0));
      report(() => ({ sum, mean: sum / (sim.now / MILLISECOND), peak }));
    },
  });
const declared = { sum: spec('total'), mean: spec('mean'), peak: spec('own') };
const run = (metrics, more) =>
  simulate({ duration: '5 ms', warmup: '2 ms', models: [use(counter(metrics))], ...more });

test('totals, means and peaks leave out the warm-up, with all that happens at its last instant', () => {
  expect(run(declared)).toEqual({
    metrics: { time: 0.003, sum: 8 + 7 + 6, mean: 7, peak: 8 },
    warnings: [],
  });
});

test('a metric that does not say how is named in a warning', () => {
  const { metrics, warnings } = run({ ...declared, sum: spec(undefined) });
  expect([metrics.sum, warnings]).toEqual([40, [expect.stringContaining('not left out of sum,')]]);
  expect(run({ ...declared, sum: spec(undefined) }, { warmup: undefined }).warnings).toEqual([]);
});

test('a profiling run has none, so that a warm-up changes no decision', () => {
  let seen;
  const start = ({ oracle }) => (seen = oracle.fullSpeed());
  const asking = definePlugin({ name: 'asking', needs: { oracle: ProfilingOracle }, start });
  run(declared, { controllers: [use(asking)] });
  expect(seen).toMatchObject({ time: 0.005, sum: 40 });
});

test('a run that is no longer than its warm-up is an error', () => {
  expect(() => run(declared, { warmup: '5 ms' })).toThrow(/warmup is part of the duration/);
  const start = ({ sim }) => sim.at(MILLISECOND, sim.hold(String));
  const controllers = [use(definePlugin({ name: 'short', start }))];
  expect(() => run(declared, { controllers })).toThrow(/ended at 1 ms, within its warm-up/);
});
