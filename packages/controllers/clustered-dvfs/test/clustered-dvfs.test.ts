import { clusteredDvfs, domainsOf, plugins } from '@wattloom/clustered-dvfs';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { Random, simulate, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

const levels = [
  [0.5, 0.8],
  [0.7, 0.9],
  [0.9, 1],
  [1, 1.1],
  [1.1, 1.2],
].map(([gigahertz, volts]) => ({
  frequency: `${gigahertz} GHz`,
  voltage: `${volts} V`,
}));

function run(
  apps,
  options = {},
  { regulators = {}, cores = undefined, duration = undefined, plugin = clusteredDvfs } = {},
) {
  const models = [
    use(workload, { apps }),
    use(coreModel, { cores }),
    use(dvfs, { levels, ...regulators }),
    use(powerModel, { uncore: '0 W' }),
  ];
  return simulate({
    duration,
    models,
    controllers: [use(plugin, { steps: 12, pruning: { front: 24 }, ...options })],
  });
}

const compute = (instructions) => ({ instructions, cpi: 1 });
const memory = (instructions) => ({ instructions, cpi: 0.5, memoryTime: '3 ns', activity: 0.6 });
const MIX = [
  { phases: [compute(1e7)] },
  { phases: [memory(1e6), compute(4e6)] },
  { phases: [compute(1e6), { sleep: '1 ms' }, memory(2e5)], repeat: 3 },
  { phases: [compute(3e6), memory(5e5)], arrival: '2 ms' },
  { profile: 'alternating', threads: 1, scale: 0.03 },
];
const lastFinish = (metrics) => metrics['clustered-dvfs.finish.played'];
const errorOf = (metrics, name) =>
  Math.abs(
    metrics[`clustered-dvfs.${name}.played`] / metrics[`clustered-dvfs.${name}.planned`] - 1,
  );

describe.each([
  ['free transitions', {}],
  [
    'transitions of 50 µs, from the lowest level',
    { transition: '50 us', start: 'lowest', efficiency: '85%' },
  ],
])('with %s', (_, regulators) => {
  test('a hard deadline is met, at the planned energy and time', () => {
    const { metrics, warnings } = run(
      MIX,
      { clusters: 2, deadline: '12 ms' },
      { regulators, cores: 6 },
    );
    expect(metrics.time).toBe(0.012);
    expect(
      Object.keys(metrics).filter((name) => name.endsWith('.finished') && metrics[name] === 1),
    ).toHaveLength(5);
    expect(Math.abs(metrics.energy / metrics['clustered-dvfs.energy.planned'] - 1)).toBeLessThan(
      1e-3,
    );
    expect(errorOf(metrics, 'finish')).toBeLessThan(1e-3);
    expect(metrics['clustered-dvfs.cost.per-core']).toBeLessThan(metrics['clustered-dvfs.cost']);
    expect(metrics['clustered-dvfs.cost']).toBeLessThan(metrics['clustered-dvfs.cost.per-chip']);
    expect(warnings).toEqual([]);
  });

  test('a soft deadline leaves the planned work undone', () => {
    const { metrics } = run(
      MIX,
      { clusters: 2, deadline: '10 ms', objective: 'soft', penalty: 1 },
      { regulators },
    );
    expect(metrics['clustered-dvfs.completion.played']).toBeGreaterThanOrEqual(0.85);
    expect(metrics['clustered-dvfs.completion.played']).toBeLessThan(0.95);
    expect(Math.max(errorOf(metrics, 'energy'), errorOf(metrics, 'completion'))).toBeLessThan(1e-3);
  });
});

test('work that just fits a level runs at that level', () => {
  const { metrics } = run([{ phases: [compute(7e6)] }], { deadline: '10 ms' });
  expect(metrics['dvfs.frequency.mean']).toBeCloseTo(0.7e9, 0);
  expect(metrics['clustered-dvfs.cost']).toBeCloseTo(0.7 * 0.81 + 0.5 * 0.81, 9);
});

test.each(['barriers-uneven', 'pipeline', 'task-pool', 'locks', 'map-reduce'])(
  'threads of the %s profile, which hold each other up, meet a hard deadline too',
  (profile) => {
    const { metrics } = run([{ profile, threads: 4, scale: 0.05 }], {
      clusters: 2,
      deadline: '140%',
    });
    expect(lastFinish(metrics)).toBeLessThanOrEqual(metrics['clustered-dvfs.deadline']);
    expect(metrics['dvfs.frequency.mean']).toBeLessThan(1e9);
  },
);

test.each([1, 2, 3])('k-means recovers planted groups of uneven size, with seed %i', (seed) => {
  const random = new Random(seed);
  const kinds = [
    (scale) => [compute(1.05e7 * scale)],
    (scale) => [compute(4e6 * scale)],
    (scale) => [memory(1.2e6 * scale), compute(5e6 * scale)],
    (scale) => [compute(5e6 * scale), memory(1.2e6 * scale)],
  ];
  const planted = random.shuffled([3, 5, 4, 4].flatMap((size, kind) => Array(size).fill(kind)));
  const apps = planted.map((kind) => ({ phases: kinds[kind](random.uniform(0.98, 1.02)) }));
  const clusters = domainsOf(run(apps, { deadline: '10 ms', trials: 0 }).metrics);
  expect(clusters.map((cores) => new Set(cores.map((core) => planted[core])).size)).toEqual([
    1, 1, 1, 1,
  ]);
});

test('the printed answer works as dvfs.domains, and costs there what was planned', () => {
  const options = { clusters: 2, deadline: '12 ms' };
  const { metrics, notes } = run(MIX, options);
  const domains = JSON.parse(notes[0].split('domains: ')[1]);
  expect(domains).toEqual(domainsOf(metrics));
  const built = run(MIX, { ...options, grouping: 'domains' }, { regulators: { domains } });
  expect(built.metrics.energy).toBeCloseTo(metrics.energy, 9);
});

test('each baseline has its own grouping', () => {
  const apps = [{ threads: 4, phases: [compute(1e6)] }];
  const found = plugins
    .slice(1)
    .map((plugin) => [plugin.name, domainsOf(run(apps, { clusters: 2 }, { plugin }).metrics)]);
  expect(Object.fromEntries(found)).toEqual({
    'clustered-per-chip': [[0, 1, 2, 3]],
    'clustered-per-core': [[0], [1], [2], [3]],
    'clustered-consecutive': [
      [0, 1],
      [2, 3],
    ],
    'clustered-modulo': [
      [0, 2],
      [1, 3],
    ],
  });
});

test('a deadline that the top level misses is refused, and the one that is named works', () => {
  const apps = [compute(1e6), compute(1e7)].map((phase) => ({ phases: [phase] }));
  expect(() => run(apps, { deadline: '9 ms' })).toThrow(
    /deadline: core 1 cannot finish in 9 ms.*earliest deadline that works is 9.09091 ms/,
  );
  for (const deadline of ['9.09091 ms', '100%'])
    expect(run(apps, { deadline }).metrics.time).toBeLessThanOrEqual(9.09091e-3);
  expect(() => run(apps, { deadline: '7 ms', objective: 'soft' })).toThrow(
    /85% of its instructions.*7.72728 ms/,
  );
});

test.each([
  [{ clusters: 2, sizes: { min: 3 } }, {}, /sizes: 2 clusters of 3 to 3 cores cannot add up to 5/],
  [{ clusters: 2, sizes: { max: 2 } }, {}, /max of at least 3/],
  [{ clusters: 6 }, {}, /5 cores cannot form 6 clusters/],
  [{ deadline: 3 }, {}, /needs a unit/],
  [{ deadline: '12 ms' }, { duration: '5 ms' }, /after the run's end/],
  [
    { deadline: '12 ms' },
    { regulators: { transition: '1 ms' } },
    /steps: a step of 1 ms is too short/,
  ],
  [{ clusters: 2 }, { regulators: { domains: 'per-chip' } }, /share a domain, but not a cluster/],
])('%j on %j is refused', (options, chip, message) => {
  expect(() => run(MIX, options, chip)).toThrow(message);
});

test('a workload without an end is refused', () => {
  expect(() => run([{ ...MIX[0], repeat: 'forever' }], {}, { duration: '1 s' })).toThrow(
    /repeats forever/,
  );
});

describe.each([
  ['threads that take turns on the cores', MIX.slice(0, 4), 2],
  ['threads that share a lock', [{ profile: 'locks', threads: 4, scale: 0.05 }], 4],
])('with %s', (_, apps, cores) => {
  test('more regulators never cost more, and one for each core loses nothing', () => {
    const { metrics } = run(apps, { clusters: 2 }, { cores });
    expect(metrics['clustered-dvfs.cost.per-core']).toBeLessThanOrEqual(
      metrics['clustered-dvfs.cost'],
    );
    expect(metrics['clustered-dvfs.cost']).toBeLessThanOrEqual(
      metrics['clustered-dvfs.cost.per-chip'] * (1 + 1e-12),
    );
    expect(metrics['clustered-dvfs.completion.played']).toBe(1);
    expect(run(apps, { clusters: cores }, { cores }).metrics['clustered-dvfs.loss']).toBe(0);
  });
});

test('a run that is cut short reports no time of the last instruction', () => {
  const options = { deadline: '8 ms', objective: 'soft' };
  const { metrics } = run([MIX[0]], options, { duration: '8 ms' });
  expect(metrics['clustered-dvfs.completion.played']).toBeGreaterThanOrEqual(0.85);
  expect(metrics).not.toHaveProperty(['clustered-dvfs.finish.played']);
});
