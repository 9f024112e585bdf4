import path from 'node:path';
import { bundled } from '@wattloom/cli';
import { describePlatform, prepare, run, withSettings } from '@wattloom/runner';
import { workspace } from './support.js';

const EXAMPLE = path.resolve('examples/whole-chip.yaml');

test('on the whole chip the energy adds up, the budget binds and holds, and the trace verifies', () => {
  const { json, wattloom } = workspace();
  const { stdout, stderr } = wattloom('run', EXAMPLE, '--trace', 'chip.wlt', '--json');
  const { metrics } = JSON.parse(stdout);
  expect(stderr).toBe('');
  expect(metrics['budget.excess.share']).toBeLessThan(0.02);
  const parts = Object.keys(metrics).filter((name) => name.startsWith('energy.'));
  expect(new Set(parts.map((name) => name.split('.')[1]))).toEqual(
    new Set(['cores', 'cache', 'network', 'uncore']),
  );
  expect(parts.reduce((sum, name) => sum + metrics[name], 0)).toBeCloseTo(metrics.energy, 9);
  expect(metrics['power.mean'] / metrics['power.budget']).toBeGreaterThan(0.9);
  expect(metrics['power.mean'] / metrics['power.budget']).toBeLessThan(1.02);
  expect(wattloom('replay', 'chip.wlt', '--verify').status).toBe(0);

  const free = ['pacer', 'cache-static'].flatMap((name) => ['--set', `controllers.${name}=false`]);
  const uncapped = json('run', EXAMPLE, '--set', 'duration=40ms', ...free).metrics;
  expect(uncapped['power.mean']).toBeGreaterThan(1.2 * metrics['power.budget']);
}, 180_000);

/** Sixteen tiles with every model, and one thread that waits for memory. */
async function small(...settings) {
  const phases = [{ instructions: 1e6, l1Misses: 0.03, l2Misses: 0.003 }];
  const platform = describePlatform({
    models: {
      variation: { width: 4, height: 4, deviation: '0%' },
      'core-model': { cores: 16 },
      'noc-mesh': { fidelity: 'fast', frequency: '2 GHz' },
      's-nuca': { fidelity: 'fast', size: '4 MiB', banks: 64 },
      'power-model': {},
      thermal: { start: '60 °C' },
      workload: { apps: [{ name: 'app', cores: [5], phases }] },
    },
  });
  const described = withSettings(
    platform,
    settings.map((setting) => `models.${setting}`),
  );
  return (await run(await prepare(described, bundled))).metrics;
}

describe('couplings', () => {
  test('each access crosses the mesh, and a slower mesh lengthens the run', async () => {
    const [fast, slow] = [await small(), await small('noc-mesh.frequency=1 GHz')];
    expect(fast['noc.packets'] / fast['cache.accesses']).toBeGreaterThan(1.5);
    expect(slow['noc.latency']).toBeGreaterThan(1.9 * fast['noc.latency']);
    expect(slow.time).toBeGreaterThan(1.2 * fast.time);
  });

  test('a thread in the corner is further from the banks than one in the middle', async () => {
    const [middle, corner] = [await small(), await small('workload.apps.0.cores=[0]')];
    // The mean distances from (1, 1) and from (0, 0) to the tiles of a 4 x 4 grid.
    expect(middle['noc.hops']).toBeCloseTo(2, 6);
    expect(corner['noc.hops']).toBeCloseTo(3, 6);
    expect(corner.time).toBeGreaterThan(1.05 * middle.time);
  });

  test("variation reaches the cores' and the routers' speed and leakage", async () => {
    const [even, varied] = [await small(), await small('variation.deviation=10%')];
    const watts = (metrics, part) => metrics[`energy.${part}.leakage`] / metrics.time;
    expect(varied['noc.frequency']).toBeLessThan(0.95 * even['noc.frequency']);
    for (const part of ['cores', 'network'])
      expect(Math.abs(watts(varied, part) / watts(even, part) - 1)).toBeGreaterThan(0.01);
  });

  test("the cache's power heats the die, and a hot die leaks more", async () => {
    const [base, hungry, hot] = [
      await small(),
      await small('s-nuca.bankPower=1 W'),
      await small('thermal.start=80 °C'),
    ];
    expect(hungry['thermal.steady.peak']).toBeGreaterThan(base['thermal.steady.peak'] + 5);
    expect(hot['energy.cache.leakage'] / base['energy.cache.leakage']).toBeCloseTo(
      Math.exp(0.4),
      1,
    );
  });
});

test.each([
  [['noc-mesh.width=2', 'noc-mesh.height=8'], 'the mesh is 2 x 8 tiles, but the die is 4 x 4'],
  [['core-model.cores=17'], 'a die of 4 x 4 tiles has no tile 16'],
  [
    ['variation=false', 's-nuca=false', 'noc-mesh.width=3', 'noc-mesh.height=3'],
    "16 cores do not fit the mesh's 3 x 3 tiles",
  ],
  [['s-nuca.banks=32'], "32 banks do not fit the mesh's 4 x 4 tiles"],
  [['thermal.tiles=[[a]]'], 'thermal.tiles'],
])('models that disagree on the tiles are refused at start: %s', (settings, message) =>
  expect(small(...settings)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  }),
);
