import { CoreGating, Ledger, Network, Threads } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { freqpar } from '@wattloom/freqpar';
import { definePlugin, MICROSECOND, Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { variation } from '@wattloom/variation';
import { fastestFirst, vpm2 } from '@wattloom/vpm2';
import { workload } from '@wattloom/workload';
import { range } from './support.js';

const ring = (count) => ({
  name: 'ring',
  data: {
    tasks: range(count).map(String),
    edges: range(count).map((from) => ({ from, to: (from + 1) % count, weight: 10 })),
  },
});
const busy = (threads, more = {}) => ({ threads, phases: [{ instructions: 1e12 }], ...more });
const tilesOf = (metrics) =>
  range(metrics['mapping.cores']).map((task) => metrics[`mapping.tile.${task}`]);

const chip = (controllers, { apps = [busy(6)], budget = '25 W', more = [], cores = 16 } = {}) =>
  new Simulation({
    duration: '20 ms',
    models: [
      use(variation, { width: 4, height: 4 }),
      use(nocMesh, { fidelity: 'fast' }),
      use(workload, { apps }),
      use(coreModel, { cores }),
      use(dvfs),
      use(powerModel, { budget }),
      ...more,
    ],
    controllers,
  });

test('with only a mesh and a graph, the mapped application runs on the routers that stay on', () => {
  const { metrics } = new Simulation({
    models: [use(nocMesh, { width: 4, height: 4, application: { graph: ring(6) } })],
    controllers: [use(vpm2, { localSearch: true })],
  }).run();
  expect(metrics).toMatchObject({ 'mapping.cost': 60, 'noc.hops': 1, 'noc.routers.gated': 10 });
  expect(metrics['noc.throughput']).toBeCloseTo((6 * 0.1) / 16, 2);
});

test('on a whole chip it moves the threads, gates the rest and keeps the budget', () => {
  const simulation = chip([use(vpm2, { graph: ring(6) })]);
  const { metrics } = simulation.run();
  const tiles = tilesOf(metrics);
  expect(simulation.get(Threads).all.map(({ core }) => core)).toEqual(tiles);
  const awake = range(16).filter((core) => !simulation.get(CoreGating).isGated(core));
  expect(new Set(awake)).toEqual(new Set(tiles));
  expect(metrics['power.mean']).toBeLessThan(25);
  // The rest is the uncore's 2 W, the gated cores, and routers that carry less than they are rated for.
  expect(Math.abs(metrics['power.mean'] - 2 - metrics['mapping.power'])).toBeLessThan(0.5);
  expect(metrics['noc.frequency']).toBe(metrics['mapping.routers.frequency']);
});

test('it can leave the levels to another controller', () => {
  expect(() => chip([use(vpm2), use(freqpar)])).toThrow(/both drive Dvfs/);
  const { metrics } = chip([use(vpm2, { setLevels: false }), use(freqpar)]).run();
  expect(Math.abs(metrics['power.mean'] / 25 - 1)).toBeLessThan(0.05);
});

test('pinned threads stay, and late ones go to their tiles when they arrive', () => {
  const apps = [busy(2, { cores: [15, 0] }), busy(2), busy(3, { arrival: '5 us' })];
  const simulation = chip([use(vpm2, { graph: ring(7) })], { apps });
  simulation.runUntil(6 * MICROSECOND);
  const tiles = tilesOf(simulation.result().metrics);
  expect(tiles.slice(0, 2)).toEqual([15, 0]);
  expect(simulation.get(Threads).all.map(({ core }) => core)).toEqual(tiles);
});

test('routers that other traffic needs stay on', () => {
  const cache = definePlugin({
    name: 'cache',
    role: 'model',
    needs: { network: Network },
    start: ({ network }) => network.reserve('cache', range(16)),
  });
  const gated = (options, more) =>
    chip([use(vpm2, options)], { more }).result().metrics['noc.routers.gated'];
  expect([gated({}, []), gated({}, [use(cache)]), gated({ gateRouters: false }, [])]).toEqual([
    10, 0, 0,
  ]);
});

test('Fastest-First runs over the TDP, and is reported as infeasible', () => {
  const { metrics, warnings } = chip([use(fastestFirst)]).run();
  expect(metrics['mapping.feasible']).toBe(0);
  expect(metrics['power.mean']).toBeGreaterThan(25);
  expect(warnings[0]).toMatch(/infeasible: it draws .* over the TDP/);
});

test.each([
  [{}, { cores: 12 }, /4 x 4 tiles, but there are 12 cores/],
  [{ graph: ring(5) }, {}, /5 tasks, but the workload has 6 threads/],
  [{}, { budget: '4 W' }, /no mapping fits, since the TDP of .* binds/],
  [{ density: '0.1 W' }, {}, /no mapping fits, since the density limit of 100 mW binds/],
  [{}, { apps: [busy(17)] }, /17 tasks, but only 16 tiles/],
])('refuses %#', (options, platform, message) => {
  expect(() => chip([use(vpm2, options)], platform)).toThrow(message);
});

test("it keeps the budget where power-model's gated cores leak half of their power", () => {
  const { metrics } = new Simulation({
    duration: '2 ms',
    models: [
      use(nocMesh, { width: 4, height: 4, fidelity: 'fast' }),
      use(workload, { apps: [busy(3)] }),
      use(coreModel, { cores: 16 }),
      use(dvfs),
      use(powerModel, { budget: '18 W', gatedLeakage: '50%' }),
    ],
    controllers: [use(vpm2)],
  }).run();
  expect(metrics['power.mean']).toBeLessThan(18);
});

const plainChip = (models, options) =>
  new Simulation({
    duration: '2 ms',
    models: [
      use(nocMesh, { width: 4, height: 4, fidelity: 'fast' }),
      use(workload, { apps: [busy(3)] }),
      use(coreModel, { cores: 16 }),
      ...models,
    ],
    controllers: [use(vpm2, options)],
  }).run();

test('without dvfs, it warns if the budget has no room for the 13 gated cores', () => {
  const run = (budget) => plainChip([use(powerModel, { budget, gatedLeakage: '50%' })]);
  expect(run('11 W').warnings[0]).toMatch(/vpm2: no mapping leaves room .* 3.25 W/);
  expect(run('13 W').warnings).toEqual([]);
});

test("a cache's power heats the planned cores as much as the uncore's does", () => {
  const cache = definePlugin({
    name: 'cache',
    role: 'model',
    needs: { ledger: Ledger },
    start: ({ ledger }) => ledger.open({ component: 'cache.dynamic' }).setPower(60),
  });
  const planned = (uncore, ...more) =>
    plainChip([use(powerModel, { uncore }), use(thermal), ...more], { tdp: '40 W' }).metrics[
      'mapping.power'
    ];
  expect(planned('0 W', use(cache))).toBeCloseTo(planned('60 W'), 9);
  expect(planned('60 W')).toBeGreaterThan(planned('0 W') + 0.1);
});
