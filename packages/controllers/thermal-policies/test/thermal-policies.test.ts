import { Ledger, ThermalResponse } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import {
  heatModelOf,
  knee,
  meanDistances,
  paretoMapping,
  paretoMappings,
  ringsOf,
  rotation,
  safePower,
  sharedBudgets,
  thermalSafePower,
  worstSafePower,
} from '@wattloom/thermal-policies';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const LIMIT = 348.15;
/** Fine enough for a core to draw almost exactly its budget. */
const levels = Array.from({ length: 1200 }, (_, step) => ({
  frequency: `${1000 + 2.5 * step} MHz`,
  voltage: `${800 + step / 2} mV`,
}));
/** A package that holds next to no heat settles within a short run. */
const light = { heatCapacity: 1000 };
const quick = { spreader: light, sink: light, convection: { capacitance: 0.01 } };

const chip = (cores, work, controllers = [], { heat, table, ...platform } = {}) =>
  new Simulation({
    ...platform,
    models: [
      use(workload, work),
      use(coreModel, { cores }),
      use(dvfs, table && { levels: table }),
      use(powerModel),
      use(thermal, { tileSize: '1.2 mm', limit: '75 °C', ...heat }),
    ],
    controllers,
  });
const busy = (rest) => ({ repeat: 'forever', phases: [{ instructions: 1e9 }], ...rest });
const responseOf = (cores) => chip(cores, {}, [], { duration: '1 ms' }).get(ThermalResponse);
const response = responseOf(9);
const model = heatModelOf(response, 9, LIMIT, 2);
const setsOf = (count) =>
  Array.from({ length: 512 }, (_, bits) =>
    Array.from({ length: 9 }, (_, core) => !!(bits & (1 << core))),
  ).filter((active) => active.filter(Boolean).length === count);
const idleWatts = fc.array(fc.double({ min: 0, max: 2, noNaN: true }), {
  minLength: 9,
  maxLength: 9,
});

test('with every active core at its safe power, the steady peak is the limit', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 511 }), idleWatts, (bits, idle) => {
      const active = idle.map((_, core) => !!(bits & (1 << core)));
      const safe = safePower(model, active, idle);
      const watts = idle.map((own, core) => (active[core] ? safe : own));
      expect(Math.max(...response.steady(watts, 2))).toBeCloseTo(LIMIT, 6);
    }),
  );
});

test('the worst-case budget is that of brute force on 3 x 3 tiles', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), idleWatts, (count, idle) => {
      const least = Math.min(...setsOf(count).map((active) => safePower(model, active, idle)));
      expect(worstSafePower(model, count, idle)).toBeCloseTo(least, 9);
    }),
  );
});

test.each([
  [[0, 4, 5], 1],
  [[0, 1, 2, 3, 4, 5, 6, 7, 8], 0.7],
])('cores %j at an activity of %d settle at the limit, leakage included', (cores, activity) => {
  const apps = [busy({ threads: cores.length, cores, phases: [{ instructions: 1e9, activity }] })];
  const settings = { duration: '80 ms', heat: quick, table: levels };
  const { metrics } = chip(9, { apps }, [use(thermalSafePower)], settings).run();
  expect(Math.abs(metrics['thermal.final.peak'] - LIMIT)).toBeLessThan(0.1);
});

test('what a modest thread leaves goes to the others, up to the limit', () => {
  const idle = Array(9).fill(0.3);
  const needs = [99, 1, undefined, 99, 1.5, undefined, undefined, 99, undefined];
  const budgets = sharedBudgets(model, needs, idle);
  expect([budgets[1], budgets[4]]).toEqual([1, 1.5]);
  expect(budgets[0]).toBeGreaterThan(safePower(model, needs.map(Boolean), idle));
  expect(Math.max(...response.steady(budgets, 2))).toBeCloseTo(LIMIT, 6);
});

test('mappings trade distance for power, from the middle outwards', () => {
  const distances = meanDistances(6, 6);
  const hops = (a, b) =>
    Math.abs((a % 6) - (b % 6)) + Math.abs(Math.floor(a / 6) - Math.floor(b / 6));
  distances.forEach((mean, tile) =>
    expect(mean).toBeCloseTo(
      distances.reduce((sum, _, other) => sum + hops(tile, other), 0) / 36,
      9,
    ),
  );
  const large = heatModelOf(responseOf(36), 36, LIMIT, 2);
  const empty = { active: Array(36).fill(false), idle: Array(36).fill(0.3), distances };
  const front = paretoMappings(large, empty, [...distances.keys()], 4);
  expect(front[0].cores.toSorted()).toEqual([14, 15, 20, 21]);
  expect(front.length).toBeGreaterThan(1);
  for (const { cores, watts } of front) {
    const active = distances.map((_, core) => cores.includes(core));
    expect(watts).toBeCloseTo(safePower(large, active, empty.idle), 9);
  }
  const points = [1, 3, 3.5].map((watts, distance) => ({ watts, distance, cores: [] }));
  expect(knee(points)).toBe(points[1]);
});

test('spread jobs respond sooner than packed ones, and both keep the limit', () => {
  const jobs = {
    rate: '200 Hz',
    count: 20,
    mix: [{ threads: 4, phases: [{ instructions: 1e7 }] }],
  };
  const [packed, spread] = [thermalSafePower, paretoMapping].map(
    (plugin) => chip(16, { jobs }, [use(plugin)], { heat: quick, table: levels }).run().metrics,
  );
  expect(spread['jobs.response.mean']).toBeLessThan(packed['jobs.response.mean']);
  for (const each of [packed, spread]) expect(each['thermal.over.mean']).toBeLessThan(0.1);
});

test('the rings hold each core once, and rotation cools a lone thread', () => {
  expect(ringsOf(16, 4)).toEqual([
    [0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4],
    [5, 6, 10, 9],
  ]);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 9 }), (count, width) => {
      const cores = ringsOf(count, width).flat();
      expect(cores.sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
    }),
  );
  const [still, turning] = [[], [use(rotation, { trigger: '0 °C' })]].map(
    (controllers) =>
      chip(9, { apps: [busy()] }, controllers, { duration: '20.5 ms' }).run().metrics,
  );
  expect(turning['cores.migrations']).toBe(20);
  expect(turning['thermal.peak']).toBeLessThan(still['thermal.peak'] - 3);
});

test('time and degree-seconds above the limit are those of a chip that stays hot', () => {
  const settings = { duration: '100 ms', warmup: '80 ms', heat: { ...quick, limit: '50 °C' } };
  const { metrics } = chip(4, { apps: [busy()] }, [], settings).run();
  const excess = metrics['thermal.final.peak'] - 323.15;
  expect(metrics['thermal.over.time']).toBeCloseTo(0.02, 9);
  expect(metrics['thermal.over.integral'] / (0.02 * excess)).toBeCloseTo(1, 3);
});

test.each([
  ['a memory off the chip', { component: 'dram', isOffChip: true }, {}],
  [
    'a cache with a budget of its own',
    { component: 'cache' },
    { budget: '99 W', split: { cache: '9 W' } },
  ],
])('beside %s, the cores settle at the limit', (_, account, power) => {
  const part = definePlugin({
    name: 'part',
    role: 'model',
    needs: { ledger: Ledger },
    start: ({ ledger }) => ledger.open(account).setPower(5),
  });
  const { metrics } = new Simulation({
    duration: '80 ms',
    models: [
      use(workload, { apps: [busy({ threads: 4 })] }),
      use(coreModel, { cores: 4 }),
      use(dvfs, { levels }),
      use(powerModel, power),
      use(thermal, { tileSize: '1.2 mm', limit: '75 °C', ...quick }),
      use(part),
    ],
    controllers: [use(thermalSafePower)],
  }).run();
  expect(Math.abs(metrics['thermal.final.peak'] - LIMIT)).toBeLessThan(0.1);
});
