import { Dvfs, PowerMeter, PowerRating } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const chip = ({ apps, power, cores = 1, levels = {}, ...rest }) =>
  new Simulation({
    ...rest,
    models: [
      use(workload, { apps }),
      use(coreModel, { cores }),
      use(dvfs, levels),
      use(powerModel, power),
    ],
  });

const busy = (instructions) => [{ phases: [{ instructions }] }];
// One core at 4 GHz and 1.4 V, and idle at 1 GHz and 0.8 V, each with the uncore.
const [RUNNING, HALTED] = [7.84 + 0.98 + 2, 0.032 + 0.32 + 2];

test('the cores run for the share of the time that the budget pays for', () => {
  const { metrics, warnings } = chip({
    apps: busy(4.1e7),
    power: { budget: '6 W', enforce: true },
  }).run();
  const [work, duty] = [4.1e7 / 4e9, (6 - HALTED) / (RUNNING - HALTED)];
  expect(metrics.time).toBeCloseTo(work / duty, 9);
  expect(metrics['budget.throttled']).toBeCloseTo(work / duty - work, 9);
  expect(metrics['power.mean']).toBeCloseTo(6, 6);
  expect(metrics['budget.worst']).toBeCloseTo(1, 6);
  expect(warnings).toEqual([]);
});

test('a burst that its window pays for is not touched', () => {
  const apps = [{ phases: [{ instructions: 1.2e6 }, { sleep: '0.7 ms' }], repeat: 10 }];
  const [free, enforced] = [false, true].map(
    (enforce) => chip({ apps, power: { budget: '6 W', enforce } }).run().metrics,
  );
  expect(enforced).toEqual({ ...free, 'budget.throttled': 0 });
});

test('no window is over an enforced budget, whatever the workload and the levels', () => {
  const app = fc.record({
    profile: fc.constantFrom('barriers-uneven', 'locks', 'pipeline', 'alternating'),
    threads: fc.constant(4),
    scale: fc.double({ min: 0.005, max: 0.05, noNaN: true }),
    waiting: fc.constantFrom('sleep', 'spin'),
    arrival: fc.nat(3000).map((time) => `${time} us`),
  });
  const jitter = definePlugin({
    name: 'jitter',
    drives: { dvfs: Dvfs },
    start: ({ sim, dvfs, random }) =>
      sim
        .every(0.137 * MILLISECOND)
        .subscribe(() => dvfs.set(random.integer(4), random.integer(7))),
  });
  const watts = fc.integer({ min: 5, max: 30 }).map((each) => `${each} W`);
  fc.assert(
    fc.property(
      fc.array(app, { minLength: 1, maxLength: 2 }),
      fc.tuple(watts, watts),
      fc.constantFrom(undefined, '3.3 ms'),
      fc.boolean(),
      (apps, [first, second], duration, jitters) => {
        const budget = [{ budget: first }, { at: '2 ms', budget: second }];
        const { metrics } = chip({
          apps,
          cores: 4,
          duration,
          levels: { transition: '3 us', efficiency: '90%' },
          power: { budget, enforce: true },
          controllers: jitters ? [use(jitter)] : [],
        }).run();
        expect(metrics['budget.worst']).toBeLessThan(1 + 1e-6);
        expect(metrics['budget.excess.share']).toBeLessThan(1e-6);
      },
    ),
    { numRuns: 60 },
  );
});

test('threads that share a halted core still take turns', () => {
  const { metrics } = chip({
    apps: [{ name: 'a', copies: 2, phases: [{ instructions: 1e12 }] }],
    duration: '20 ms',
    power: { budget: '6 W', enforce: true },
  }).run();
  expect(metrics['app.a-2.instructions'] / metrics['app.a.instructions']).toBeCloseTo(1, 6);
});

test('the meter shows what the cores asked for, and how long they were halted', () => {
  const seen = [];
  const start = ({ power }) => power.perCore(MILLISECOND).subscribe((each) => seen.push(each));
  chip({
    apps: busy(1e12),
    duration: '3 ms',
    power: { budget: '6 W', enforce: true },
    controllers: [use(definePlugin({ name: 'reader', needs: { power: PowerMeter }, start }))],
  }).run();
  expect(seen[1].watts).toBeCloseTo(RUNNING, 9);
  expect(seen[1].coreWatts[0]).toBeCloseTo(RUNNING - 2, 9);
  expect(seen[1].throttled).toBeCloseTo((RUNNING - 6) / (RUNNING - HALTED), 6);
});

test('a budget below the halted chip ends with a warning', () => {
  const { metrics, warnings } = chip({
    apps: busy(4e5),
    power: { budget: '2 W', enforce: true },
  }).run();
  expect(metrics['app.app.finished']).toBe(1);
  expect(warnings).toEqual([expect.stringMatching(/2 W cannot be enforced.*2.352 W/)]);
});

describe('the figures of a cap', () => {
  /** Each entry is one window at this level, under 4.5 W. Level 2 draws that, and level 6 more. */
  function under(levels) {
    const simulation = chip({
      apps: busy(1e12),
      duration: `${levels.length} ms`,
      power: { budget: '4.5 W' },
    });
    levels.forEach((level, window) => {
      simulation.get(Dvfs).set(0, level);
      simulation.runUntil((window + 1) * MILLISECOND);
    });
    return simulation.run();
  }
  const calm = (count) => Array(count).fill(2);

  test('settling ends at the last exit from the band', () => {
    const { metrics, warnings } = under([6, ...calm(8), 6, ...calm(6)]);
    expect(metrics).toMatchObject({ 'budget.settling': 0.01, 'budget.settled': 1 });
    expect(metrics['budget.worst']).toBeCloseTo(RUNNING / 4.5, 9);
    expect(metrics['budget.excess.share']).toBeCloseTo(
      (2 * (RUNNING - 4.5)) / (2 * RUNNING + 14 * 4.5),
      9,
    );
    expect(warnings).toEqual([]);
    expect(under([6, ...calm(8), 6]).metrics['budget.settled']).toBe(0);
  });

  test('a run that is never over has nothing to settle', () => {
    expect(under([0, 0, 0]).metrics).toMatchObject({ 'budget.settling': 0, 'budget.settled': 1 });
  });

  test('a cap that is lost in every other window is told', () => {
    expect(under(Array.from({ length: 50 }, (_, at) => (at % 2) * 6)).warnings).toEqual([
      expect.stringMatching(/the cap was lost: 2\d of \d+ windows/),
    ]);
  });
});

test('the data sheet does not depend on the workload', () => {
  const rated = (activity) => {
    const apps = [{ phases: [{ instructions: 1e6, activity }] }];
    const simulation = chip({ apps, power: {} });
    return simulation.get(PowerRating).busy(0, simulation.get(Dvfs).domains[0].levels[6]);
  };
  expect([rated(0.2), rated(0.9)]).toEqual([rated(1), expect.closeTo(RUNNING - 2, 9)]);
});
