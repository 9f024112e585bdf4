import {
  criticalityStacks,
  maxbips,
  maxbipsHeuristic,
  ondemand,
  priority,
  steepestDrop,
} from '@wattloom/baselines';
import { Ledger, Levels } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { even, freqpar } from '@wattloom/freqpar';
import { definePlugin, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { tpeq, tpeqOracle, tpeqW } from '@wattloom/tpeq';
import { profiles, workload } from '@wattloom/workload';
import fc from 'fast-check';

const chip = (
  controller,
  {
    apps,
    budget,
    cores = {},
    levels = {},
    power = {},
    options = {},
    duration = undefined,
    seed = 1,
  },
) =>
  new Simulation({
    seed,
    duration,
    models: [
      use(workload, { apps }),
      use(coreModel, cores),
      use(dvfs, levels),
      use(powerModel, { budget, ...power }),
    ],
    controllers: [use(controller, options)],
  });

const barriers = (millions, rounds = 20) => ({
  threads: millions.map((each) => ({
    phases: [{ repeat: rounds, phases: [{ instructions: each * 1e6 }, { barrier: 'b' }] }],
  })),
});

/** At one voltage a core draws 1 W for each GHz, busy or not. So 10 W buy 10 GHz, best shared as the work is. */
const LINEAR = {
  budget: '10.05 W',
  levels: {
    levels: [1, 2, 3, 4].map((gigahertz) => ({ frequency: `${gigahertz} GHz`, voltage: '1 V' })),
  },
  power: { leakage: '0 W', uncore: '0 W', idleActivity: '100%' },
  options: { decisionTime: '0 s' },
};

test.each(['sleep', 'spin'])(
  'work of 1:2:3:4 gets clocks of 1:2:3:4, when threads %s',
  (waiting) => {
    const timeUnder = (controller) =>
      chip(controller, { ...LINEAR, apps: [{ ...barriers([10, 20, 30, 40]), waiting }] }).run()
        .metrics.time;
    expect(timeUnder(tpeqOracle)).toBeCloseTo(0.2, 3);
    // The weights are known from the first barrier on.
    expect(timeUnder(tpeq) / 0.2).toBeLessThan(1.04);
    expect(timeUnder(tpeqW) / 0.2).toBeGreaterThan(1.15);
  },
);

test('a clustered domain runs for its most lagging thread', () => {
  const levels = {
    ...LINEAR.levels,
    domains: [
      [0, 1],
      [2, 3],
    ],
  };
  const simulation = chip(tpeq, { ...LINEAR, levels, apps: [barriers([10, 5, 8, 40])] });
  expect(simulation.run().metrics.time / 0.2).toBeLessThan(1.04);
  expect(simulation.get(Levels).level(1)).toBe(3);
});

test('a decision stalls every core for its time, and a free budget costs nothing else', () => {
  const apps = [{ threads: 16, phases: [{ instructions: 4e7 }] }];
  expect(chip(tpeq, { apps }).run().metrics.time).toBeCloseTo(0.01 + 10 * 5.8e-6, 9);
  expect(() => chip(tpeq, { apps, options: { decisionTime: '1 ms' } })).toThrow(
    'less than the period',
  );
});

test('with DVFS the CPI of steady work is predicted exactly, and feedback removes the bias of power', () => {
  const apps = [{ threads: 8, phases: [{ instructions: 2e8, cpi: 0.8, memoryTime: '0.2 ns' }] }];
  const { metrics } = chip(tpeq, { apps, budget: '35 W' }).run();
  expect(metrics['predictor.cpi.error']).toBeLessThan(1e-4);
  expect(metrics['budget.exceeded']).toBeLessThan(0.05 * metrics.time);
  expect(metrics['budget.use']).toBeGreaterThan(0.95);
});

test('a predictor that is far too low is throttled after its patience', () => {
  const apps = [{ threads: 8, phases: [{ instructions: 2e8, cpi: 2 }] }];
  const under = (patience) =>
    chip(tpeq, { apps, budget: '35 W', options: { feedback: false, patience } }).run().metrics;
  const [throttled, free] = [under(3), under(1000)];
  expect(free['budget.exceeded']).toBeGreaterThan(0.9 * free.time);
  expect(throttled['budget.exceeded']).toBeGreaterThanOrEqual(0.004);
  expect(throttled['budget.exceeded']).toBeLessThan(0.1 * throttled.time);
  expect(throttled['predictor.throttled']).toBeGreaterThan(0);
});

test('applications that do not wait for each other are slowed alike', () => {
  const apps = [0.5, 2].map((cpi) => ({ name: `cpi${cpi}`, phases: [{ instructions: 1e9, cpi }] }));
  const simulation = chip(tpeq, { ...LINEAR, budget: '4.05 W', apps });
  simulation.runUntil(20.5 * MILLISECOND);
  expect([0, 1].map((domain) => simulation.get(Levels).level(domain))).toEqual([1, 1]);
});

const CAPPERS = [
  tpeq,
  tpeqW,
  tpeqOracle,
  maxbips,
  maxbipsHeuristic,
  criticalityStacks,
  steepestDrop,
  priority,
  freqpar,
  even,
];
const ONE_LEVEL = { levels: [{ frequency: '3 GHz', voltage: '1 V' }] };

test.each(CAPPERS.map((each) => [each.name, each]))(
  '%s holds a budget with configurations, alone or beside DVFS',
  (_, controller) => {
    for (const levels of [ONE_LEVEL, {}]) {
      const apps = [{ profile: 'compute-bound', threads: 8, repeat: 'forever' }];
      const { metrics } = chip(controller, {
        apps,
        levels,
        cores: { configurations: 'tpeq' },
        budget: '80%',
        duration: '100 ms',
      }).run();
      expect(metrics['power.mean'] / metrics['power.budget']).toBeGreaterThan(0.94);
      expect(metrics['power.mean'] / metrics['power.budget']).toBeLessThan(
        controller === priority ? 1.04 : 1.01,
      );
    }
  },
);

test('FreqPar refuses levels whose power does not rise', () => {
  const platform = {
    apps: [barriers([1])],
    cores: { configurations: 'tpeq' },
    levels: { combinations: 'all' },
  };
  expect(() => chip(freqpar, platform)).toThrow('set combinations: efficient');
});

test('any profile finishes on any chip under any of them, with finite metrics', () => {
  const platform = fc.record({
    controller: fc.constantFrom(...CAPPERS.slice(0, 6), ondemand),
    profile: fc.constantFrom(...Object.keys(profiles)),
    threads: fc.integer({ min: 1, max: 6 }),
    waiting: fc.constantFrom('sleep', 'spin'),
    cores: fc.constantFrom(1, 4, [
      { type: 'big', count: 2 },
      { type: 'little', count: 2, cpiScale: 2 },
    ]),
    configurations: fc.constantFrom(undefined, 'tpeq'),
    domains: fc.constantFrom('per-core', 'per-chip'),
    budget: fc.constantFrom(undefined, '1 W', '60%'),
    arrival: fc.constantFrom('0 ms', '2.5 ms'),
  });
  fc.assert(
    fc.property(platform, ({ controller, cores, configurations, domains, budget, ...app }) => {
      const { metrics } = chip(controller, {
        apps: [{ ...app, scale: 0.03 }],
        cores: { cores, configurations },
        levels: { domains },
        budget,
      }).run();
      expect(metrics[`app.${app.profile}.finished`]).toBe(1);
      expect(Object.values(metrics).every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test.each([
  ['tpeq-oracle', use(tpeqOracle)],
  ['tpeq without feedback', use(tpeq, { feedback: false })],
])("%s takes another part's 8 W out of the cores' budget", (_, controller) => {
  const memory = definePlugin({
    name: 'memory',
    role: 'model',
    needs: { ledger: Ledger },
    start: ({ ledger }) => ledger.open({ component: 'memory' }).setPower(8),
  });
  const timeUnder = (budget, ...more) =>
    new Simulation({
      models: [
        use(workload, { apps: [barriers([4, 6, 8, 10], 3)] }),
        use(coreModel),
        use(dvfs),
        use(powerModel, { budget }),
        ...more,
      ],
      controllers: [controller],
    }).run().metrics.time;
  expect(timeUnder('24 W', use(memory))).toBeCloseTo(timeUnder('16 W'), 9);
});
