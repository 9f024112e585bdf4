import { CoreGating, IdleControl, IdleStates } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { idleStates, typicalInterval } from '@wattloom/idle-states';
import { definePlugin, MICROSECOND, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

const LIGHT = { name: 'light', power: '100%', exit: '1 us' };
const DEEP = { name: 'deep', power: '10%', entry: '50 us', exit: '100 us', residency: '500 us' };
const OFF = { name: 'off', power: '0 W', entry: '200 us', exit: '300 us', uncore: '25%' };
/** At 1 GHz and 1 V, a core draws 1 W more when it runs than this, and 0.05 W more when it idles awake. */
const POWER = { leakage: '1 W', uncore: '4 W' };
const work = (ms) => ({ instructions: ms * 1e6, cpi: 1 });

const chip = (apps, idle, { cores = 1, core = {}, ...rest } = {}) =>
  new Simulation({
    ...rest,
    models: [
      use(workload, { apps }),
      use(coreModel, { cores, frequency: '1 GHz', ...core }),
      use(powerModel, POWER),
      use(idleStates, idle),
    ],
  });

const napping = (sleep) => [{ phases: [work(1), { sleep }, work(1)] }];
const barriers = (long) => [
  {
    threads: [1, long].map((ms) => ({
      phases: [{ repeat: 20, phases: [work(ms), { barrier: 'b' }] }, work(1)],
    })),
  },
];

test('a sleep costs its entry and its exit awake, and the rest at the power of its state', () => {
  const simulation = chip(napping('2 ms'), { states: [LIGHT, DEEP] });
  const { metrics, warnings } = simulation.run();
  expect(metrics.time).toBeCloseTo(4.1e-3, 12);
  expect(metrics.energy).toBeCloseTo(2e-3 * 2 + 0.15e-3 * 1.05 + 1.95e-3 * 0.1 + 4.1e-3 * 4, 12);
  expect(metrics['idle.deep.residency']).toBeCloseTo(1.95 / 4.1, 9);
  expect(metrics).toMatchObject({
    'idle.light.entries': 0,
    'idle.wakeups': 1,
    'idle.waking': 1e-4,
  });
  expect(simulation.get(IdleStates).residencies(0)).toEqual([0, 1.95e-3]);
  expect(warnings).toEqual([]);
});

test('a timer within the residency, or a limit on the exit, keeps a core in the light state', () => {
  expect(chip(napping('400 us'), { states: [LIGHT, DEEP] }).run().metrics.time).toBeCloseTo(
    2.401e-3,
    12,
  );
  const limited = { states: [LIGHT, DEEP], latencyLimit: '99 us' };
  expect(chip(napping('2 ms'), limited).run().metrics.time).toBeCloseTo(4.001e-3, 12);
});

test('an entry cannot be cut short', () => {
  const { metrics } = chip(napping('20 us'), { states: [DEEP], governor: 'deepest' }).run();
  expect(metrics.time).toBeCloseTo(2.15e-3, 12);
  expect(metrics['idle.deep.residency']).toBe(0);
});

test('the governor learns short waits at a barrier, and sleeps deeply through long ones', () => {
  const [short, long] = [1.2, 3].map(
    (ms) => chip(barriers(ms), { states: [LIGHT, DEEP] }, { cores: 2 }).run().metrics,
  );
  expect(short['idle.light.entries']).toBeGreaterThanOrEqual(19);
  expect(long['idle.light.entries']).toBe(0);
  expect(long.time).toBeCloseTo(61.1e-3, 12);
});

test('a core that outsleeps its prediction goes deeper', () => {
  const waiter = [{ repeat: 3, phases: [work(1), { barrier: 'b' }] }, { barrier: 'b' }];
  const other = [{ repeat: 3, phases: [work(1.2), { barrier: 'b' }] }, work(20), { barrier: 'b' }];
  const apps = [{ threads: [{ phases: waiter }, { phases: other }] }];
  const { metrics } = chip(apps, { states: [LIGHT, DEEP] }, { cores: 2 }).run();
  // The first wait of 0.2 ms, and the last of 20.2 ms from its first tick on, each less the entry.
  expect(2 * metrics['idle.deep.residency'] * metrics.time).toBeCloseTo((0.15 + 19.15) * 1e-3, 5);
});

test('repeating idle times are found among a few long ones, but not among many', () => {
  const typical = (...times) =>
    typicalInterval(times.map((each) => each * MICROSECOND)) / MICROSECOND;
  expect(typical(300, 310, 290, 9000, 300, 305, 295, 7000)).toBe(300);
  expect(typical(300, 310, 5000, 9000, 300, 305, 295, 7000)).toBe(Infinity);
});

test('a domain sleeps once all its cores do, takes its uncore with it, and delays the first to wake', () => {
  const idle = {
    states: [DEEP],
    domainStates: [OFF],
    domains: [
      [0, 1],
      [2, 3],
    ],
  };
  const { metrics } = chip(napping('5 ms'), idle, { cores: 4 }).run();
  expect(metrics.time).toBeCloseTo(7.3e-3, 12);
  const off = [5 - 0.25, 7.3 - 0.25];
  expect(metrics['idle.off.residency']).toBeCloseTo((off[0] + off[1]) / 2 / 7.3, 9);
  expect(metrics['energy.uncore']).toBeCloseTo(4 * 7.3e-3 - 1.5e-3 * (off[0] + off[1]), 12);
});

test('a gated core lets its domain sleep, and wakes it', () => {
  const simulation = chip(napping('5 ms'), { states: [DEEP], domainStates: [OFF] }, { cores: 2 });
  simulation.get(CoreGating).gate(1);
  simulation.runUntil(3 * MILLISECOND);
  simulation.get(CoreGating).wake(1);
  expect(simulation.run().metrics['idle.off.entries']).toBe(2);
});

test("a thread's wake-up comes after its core's", () => {
  const apps = [
    {
      threads: [
        [{ barrier: 'b' }, work(1)],
        [work(2), { barrier: 'b' }],
      ].map((phases) => ({ phases })),
    },
  ];
  const core = { synchronisation: { wake: '7 us' } };
  expect(chip(apps, { states: [DEEP] }, { cores: 2, core }).run().metrics.time).toBeCloseTo(
    3.107e-3,
    12,
  );
});

test('a controller replaces the governor', () => {
  const seen = [];
  const run = (state) => {
    const own = definePlugin({
      name: 'own',
      drives: { idle: IdleControl },
      start: ({ idle }) => idle.govern({ choose: () => state, woke: (...wake) => seen.push(wake) }),
    });
    return chip(napping('2 ms'), { states: [LIGHT, DEEP] }, { controllers: [use(own)] }).run();
  };
  expect(run(0).metrics.time).toBeCloseTo(4.001e-3, 12);
  expect(seen).toEqual([[0, 2 * MILLISECOND]]);
  expect(() => run(2)).toThrow(/governor chose state 2/);
});

test('racing to idle beats pacing above the leakage of the closed form, and loses below it', () => {
  // 10 million cycles are due in 10 ms: at 1 GHz and 0.8 V throughout, or at 2 GHz and 1 V for half.
  const [low, high, period, entry] = [0.64, 1, 10e-3, 50e-6];
  const switched = 1e-9 * (1e7 * (high - low) + 0.05 * high * 2e9 * entry);
  const awake = period / 2 + entry;
  const even = switched / (low * period - high * (awake + 0.1 * (period - awake)));
  const levels = [
    { frequency: '1 GHz', voltage: '0.8 V' },
    { frequency: '2 GHz', voltage: '1 V' },
  ];
  const gain = (leakage, idle = [use(idleStates, { states: [DEEP] })]) => {
    const [paced, raced] = ['lowest', 'highest'].map((start) => {
      const apps = [{ phases: [work(10), { sleep: '1 s' }] }];
      const models = [
        use(workload, { apps }),
        use(coreModel),
        use(dvfs, { levels, start }),
        use(powerModel, { leakage: `${leakage} W` }),
        ...idle,
      ];
      return new Simulation({ duration: '10 ms', models }).run().metrics.energy;
    });
    return paced - raced;
  };
  expect(even).toBeCloseTo(4.216, 3);
  expect(gain(even)).toBeCloseTo(0, 12);
  expect(gain(0.98 * even)).toBeLessThan(0);
  expect(gain(1.02 * even)).toBeGreaterThan(0);
  expect(gain(10 * even, [])).toBeLessThan(0);
});

test.each([
  [{ states: [DEEP, LIGHT] }, /shallowest first/],
  [{ states: [LIGHT, LIGHT] }, /two states are named light/],
  [{ states: [{ ...LIGHT, power: '120%' }] }, /from 0% to 100%/],
  [{ domains: [[0, 1]] }, /no core 1/],
  [{ domains: [[0], [0]] }, /listed twice/],
])('%j is refused', (idle, message) => {
  expect(() => chip(napping('1 ms'), idle)).toThrow(message);
});
