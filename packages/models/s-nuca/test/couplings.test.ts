import {
  Cache,
  CacheBanks,
  CoreGating,
  Cores,
  Leakage,
  Ledger,
  Network,
} from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import {
  definePlugin,
  MILLISECOND,
  Sampled,
  SignalOpened,
  Simulation,
  use,
} from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { sNuca } from '@wattloom/s-nuca';
import { workload } from '@wattloom/workload';
import { cacheWith, CYCLE, expectNear, metricsOf } from './support.js';

const small = { size: '1 MiB', banks: 16 };
const chip = (phases, threads = 1, cores = threads) => [
  use(workload, { apps: [{ name: 'app', threads, phases }] }),
  use(coreModel, { cores, frequency: '5 GHz' }),
];
const missing = (ratio, instructions = 1e7) => ({
  instructions,
  l1Misses: 0.02,
  l2Misses: 0.02 * ratio,
});

/** A mesh of 2 x 2 tiles on which every packet takes the same time. */
function mesh(seconds, seen = {}) {
  const network = {
    width: 2,
    height: 2,
    latency: () => seconds,
    offer: (_, flows) => (seen.flows = flows),
    reserve: (_, tiles) => (seen.tiles = tiles),
  };
  return use(
    definePlugin({
      name: 'mesh',
      role: 'model',
      provides: { network: Network },
      start: () => ({ network }),
    }),
  );
}

describe.each(['tags', 'fast'])('at the %s fidelity', (fidelity) => {
  test.each([0.01, 0.1, 0.5, 0.95])(
    'a phase that misses %f of its accesses gets a stream that does',
    (ratio) => {
      const metrics = metricsOf({ fidelity, ...small }, undefined, chip([missing(ratio)]));
      expectNear(metrics['cache.accesses'], 2e5, 1e-4);
      expectNear(metrics['cache.misses.ratio'], ratio, 0.08);
    },
  );

  test('a run takes its cycles and the latency of its accesses, through changes of phase', () => {
    const simulation = cacheWith(
      { fidelity, ...small },
      undefined,
      chip([missing(0.05), missing(0.6), missing(0.2)]),
    );
    const { metrics } = simulation.run();
    expectNear(
      metrics.time,
      3e7 * CYCLE + metrics['cache.accesses'] * metrics['cache.latency.mean'],
      0.01,
    );
    expectNear(simulation.get(Cores).read().l2Misses[0], metrics['cache.misses'], 0.02);
    expectNear(metrics['cache.misses'], 2e5 * 0.85, 0.1);
  });

  test('fewer banks lengthen a run', () => {
    const [all, few] = [16, 2].map((banks) => {
      const simulation = cacheWith({ fidelity, ...small }, undefined, chip([missing(0.1)]));
      simulation.get(CacheBanks).allocate([{ cores: [0], banks }]);
      return simulation.run().metrics.time;
    });
    expect(few).toBeGreaterThan(1.3 * all);
  });

  test("behind an L1, a core's counters show what passed it", () => {
    const streams = [{ pattern: 'oversized', size: '128 KiB', perInstruction: 0.25 }];
    const simulation = cacheWith(
      { fidelity, ...small, streams, l1: {} },
      undefined,
      chip([{ instructions: 2e6 }]),
    );
    expectNear(simulation.run().metrics['cache.references'], 5e5, 1e-4);
    expectNear(simulation.get(Cores).read().l1Misses[0], 0.75 * 5e5, 0.02);
  });

  test('its energy goes into the ledger, on the tiles of the banks that are powered', () => {
    const simulation = cacheWith({ fidelity, ...small }, '1 ms', [
      ...chip([missing(0.1)], 1, 4),
      use(powerModel),
    ]);
    simulation.get(CacheBanks).allocate([{ cores: [0], banks: 4 }]);
    const { metrics } = simulation.run();
    const ledger = simulation.get(Ledger);
    const warm = ledger.accounts.filter(
      ({ component }, account) => component.startsWith('cache.') && ledger.energyOf(account) > 0,
    );
    expect(warm.map(({ tile }) => tile)).toEqual([0, 0]);
    expectNear(metrics['energy.cache.leakage'], 4 * 0.24e-3, 1e-9);
    expectNear(
      metrics['energy.cache.dynamic'],
      0.5e-9 * (metrics['cache.accesses'] + metrics['cache.misses'] + metrics['cache.writebacks']),
      1e-9,
    );
    expectNear(
      metrics['energy.cache.leakage'] + metrics['energy.cache.dynamic'],
      metrics['cache.energy'],
      1e-9,
    );
  });

  test('its signal of power has the leakage that heat adds', () => {
    const [names, watts] = [[], []];
    function beforeStart({ bus }) {
      bus.listen(SignalOpened, ({ name }) => names.push(name));
      bus.listen(Sampled, ({ signal, values }) => {
        if (names[signal] === 'cache.power') watts.push(values[0]);
      });
    }
    const cache = use(sNuca, { fidelity, ...small, accessEnergy: '0 J' });
    const models = [cache, ...chip([missing(0.1)]), use(powerModel)];
    const simulation = new Simulation({ duration: '1 ms', models }, { beforeStart });
    const leakage = simulation.get(Leakage);
    leakage.setTemperature(0, 380);
    simulation.run();
    expect(leakage.factorAt(380)).toBeGreaterThan(1.2);
    expectNear(watts.at(-1), 16 * 0.24 * leakage.factorAt(380), 1e-9);
  });

  test('accesses travel over a mesh, load it, and reach the banks of a gated core', () => {
    const seen = {};
    const [quick, slow] = [1e-9, 11e-9].map((seconds) => {
      const simulation = cacheWith({ fidelity, ...small }, undefined, [
        ...chip([missing(0.1)], 1, 4),
        mesh(seconds, seen),
      ]);
      simulation.get(CoreGating).gate(3);
      simulation.runUntil(MILLISECOND);
      expect(simulation.get(Cache).banksOf(0)).toHaveLength(16);
      return simulation.run().metrics;
    });
    expectNear(slow.time - quick.time, 2e5 * 20e-9, 0.02);
    expect(seen.tiles).toEqual([0, 1, 2, 3]);
    const replies = seen.flows.filter(({ flits }) => flits === 5);
    expect(replies.map(({ from, to }) => `${from}>${to}`).sort()).toEqual([
      '0>0',
      '1>0',
      '2>0',
      '3>0',
    ]);
    expectNear(4 * replies[0].packetsPerSecond, 2e5 / slow.time, 0.05);
  });
});

test.each([{ banks: 8 }, { banks: 18 }, { banks: { width: 16, height: 1 } }])(
  '%j does not fit a mesh of 2 x 2',
  (banks) => {
    expect(() => cacheWith(banks, undefined, [...chip([missing(0.1)]), mesh(1e-9)])).toThrow(
      /banks do not fit the mesh's 2 x 2 tiles/,
    );
  },
);

test('reading the monitors changes nothing', () => {
  const [watched, plain] = [1, 2].map(() => cacheWith(small, '1 ms', chip([missing(0.1)])));
  for (let time = 0; time < MILLISECOND; time += 37e6) {
    watched.runUntil(time);
    watched.get(Cache).read();
    watched.result();
  }
  expect(watched.run()).toEqual(plain.run());
});

test('a workload that never reaches the cache is told so', () => {
  expect(cacheWith(small, undefined, chip([{ instructions: 1e6 }])).run().warnings).toEqual([
    expect.stringContaining('nothing accessed'),
  ]);
});
