import { coldestCore } from '@wattloom/baselines';
import { Staging, Thermometers } from '@wattloom/contracts';
import { dvfs } from '@wattloom/dvfs';
import { fpgaMpsocFifo } from '@wattloom/fpga-mpsoc-fifo';
import { definePlugin, MICROSECOND, simulate, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import {
  bestMapping,
  dvfsTm,
  greedySwap,
  longestLatency,
  optimalDvfs,
  optimalLevels,
  optimalMapping,
  threadSwap,
} from '@wattloom/thread-swap';
import fc from 'fast-check';

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, index) =>
        permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
      );
const seated = (speeds, cycles) => speeds.map((speed, core) => ({ speed, cycles: cycles[core] }));

test('greedy swapping and the sorted mapping both reach the best of all mappings', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 6 }), fc.nat(30)), {
        minLength: 1,
        maxLength: 6,
      }),
      (pairs) => {
        const [speeds, cycles] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
        const best = Math.min(
          ...permutations(cycles).map((order) => longestLatency(seated(speeds, order))),
        );
        expect(
          longestLatency(
            seated(
              bestMapping(seated(speeds, cycles)).map((core) => speeds[core]),
              cycles,
            ),
          ),
        ).toBe(best);
        for (let swap; (swap = greedySwap(seated(speeds, cycles)));) {
          const [from, to] = swap.cores;
          [cycles[from], cycles[to]] = [cycles[to], cycles[from]];
        }
        expect(longestLatency(seated(speeds, cycles))).toBe(best);
      },
    ),
  );
});

test('Optimal DVFS equals trying all levels', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(40), { minLength: 1, maxLength: 5 }), fc.nat(60), (work, spare) => {
      const cores = work.map((cycles) => ({
        seconds: [1, 2, 3, 4].map((speed) => cycles / speed),
        watts: [1, 3, 7, 15],
      }));
      const budget = work.length + spare;
      const all = cores.reduce(
        (plans) => plans.flatMap((plan) => [0, 1, 2, 3].map((level) => [...plan, level])),
        [[]],
      );
      const fits = (plan) => plan.reduce((sum, level) => sum + cores[0].watts[level], 0) <= budget;
      const period = (plan) => Math.max(...plan.map((level, core) => cores[core].seconds[level]));
      const plan = optimalLevels(cores, budget);
      expect([fits(plan), period(plan)]).toEqual([true, Math.min(...all.filter(fits).map(period))]);
    }),
  );
});

describe("from Fig. 6's first mapping", () => {
  const cores = [50, 12.5, 12.5, 12.5, 25, 25, 37.5, 50].map((megahertz) => `${megahertz} MHz`);
  const encoder = {
    encoder: { frames: 'I' },
    mapping: ['Source', 'DCT', 'Quant', 'Zig-Zag', 'VLE', 'I-Quant', 'ME', 'I-DCT'],
  };
  const under = (controller, options = {}, models = [use(fpgaMpsocFifo, { ...encoder, cores })]) =>
    simulate({ duration: '1 s', models, controllers: [use(controller, options)] }).metrics;

  test('the period falls to 580.24 µs, and swapping stops', () => {
    const metrics = under(threadSwap, { period: '50 ms' });
    expect(metrics['dataflow.period']).toBeCloseTo(580.24e-6, 10);
    expect(metrics['thread-swap.last']).toBeLessThanOrEqual(0.2);
  });

  test('the optimal mapping has that period from the start', () => {
    expect(under(optimalMapping)).toMatchObject({
      'dataflow.period': expect.closeTo(580.24e-6, 10),
      'dataflow.swaps': 0,
    });
  });

  test('swaps that would not pay are skipped', () => {
    expect(under(threadSwap, { payback: '100 us' })).toMatchObject({
      'dataflow.swaps': 0,
      'dataflow.period': expect.closeTo(2263.2e-6, 10),
    });
  });

  const table = [
    [12.5, 0.75, 0.075],
    [25, 0.83, 0.2],
    [37.5, 1, 0.4],
    [50, 1.32, 1],
  ].map(([megahertz, volts, watts]) => ({
    frequency: `${megahertz} MHz`,
    voltage: `${volts} V`,
    power: `${watts} W`,
  }));
  const regulated = (efficiency) => [
    use(fpgaMpsocFifo, { ...encoder, table, waiting: 'spin' }),
    use(dvfs, {
      efficiency,
      levels: table.map(({ frequency, voltage }) => ({ frequency, voltage })),
    }),
    use(powerModel, { budget: '3.025 W', leakage: '0 W', idleActivity: 0, uncore: '0 W' }),
  ];

  test.each([
    ['optimal-dvfs', optimalDvfs, {}],
    ['dvfs-tm', dvfsTm, { frequencies: cores }],
  ])(
    '%s reaches it too, and keeps the budget whatever the regulators lose',
    (_, controller, options) => {
      const [ideal, lossy] = ['100%', '80%'].map((efficiency) =>
        under(controller, options, regulated(efficiency)),
      );
      expect(ideal['dataflow.period']).toBeCloseTo(580.24e-6, 10);
      expect(lossy['dataflow.period']).toBeCloseTo(28_290 / 37.5e6, 10);
      expect(Math.max(ideal['power.peak'], lossy['power.peak'])).toBeLessThanOrEqual(3.025 + 1e-9);
    },
  );
});

test('Optimal DVFS counts a gated core as gated, and not as idle', () => {
  const models = [
    use(fpgaMpsocFifo, { pipeline: [[1e4], [3e4]], cores: 32 }),
    use(dvfs, { start: 'lowest' }),
    use(powerModel, { budget: '11.5 W' }),
  ];
  const controllers = [use(optimalDvfs, { period: '1 ms' })];
  // 3.5 and 1.5 GHz draw 6.76 and 1.62 W, the uncore 2 W and the gated cores 0.19 W. 4 GHz is too much.
  expect(
    simulate({ duration: '5 ms', models, controllers }).metrics['dataflow.period'],
  ).toBeCloseTo(3e4 / 3.5e9, 10);
});

describe('a pipeline of three tasks on cores of 1, 2 and 1 GHz', () => {
  const run = (controllers, pinned = false, ...more) =>
    simulate({
      duration: '400 us',
      models: [
        use(fpgaMpsocFifo, {
          pipeline: true,
          cores: ['1 GHz', '2 GHz', '1 GHz'],
          tasks: [
            { name: 'a', cycles: 900, pinned },
            { name: 'b', cycles: 100 },
            { name: 'c', cycles: 100 },
          ],
          channels: [
            { from: 'a', to: 'b' },
            { from: 'b', to: 'c' },
          ],
        }),
        ...more,
      ],
      controllers,
    }).metrics;
  const period = '50 us';
  const onTwoCores = definePlugin({
    name: 'on-two-cores',
    drives: { staging: Staging },
    start: ({ sim, staging }) => sim.at(MICROSECOND, () => staging.use(2)),
  });

  test('keeps a pinned task on its slow core', () => {
    expect(run([use(threadSwap, { period })], true)['dataflow.period']).toBeCloseTo(900e-9, 10);
  });

  test('has its bottleneck moved to the fast core after it is laid out anew', () => {
    const metrics = run([use(onTwoCores), use(threadSwap, { period })]);
    expect(metrics['dataflow.period']).toBeCloseTo(450e-9, 8);
  });

  test("has a hot core's task moved by coldest-core after it is laid out anew", () => {
    const firstIsHot = definePlugin({
      name: 'first-is-hot',
      role: 'model',
      provides: { sensors: Thermometers },
      start: () => ({ sensors: { count: 3, read: (tile) => (tile === 0 ? 400 : 300) } }),
    });
    const metrics = run([use(onTwoCores), use(coldestCore, { period })], false, use(firstIsHot));
    expect(metrics['dataflow.swaps']).toBeGreaterThan(0);
  });
});
