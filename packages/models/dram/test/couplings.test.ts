import { Cores, MemoryPort, Network } from '@wattloom/contracts';
import { dram } from '@wattloom/dram';
import { definePlugin, simulate, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { sNuca } from '@wattloom/s-nuca';
import { thermal } from '@wattloom/thermal';
import { chip, expectNear, STREAMING } from './support.js';

const NARROW = { bandwidth: '2 GB/s', latency: '25 ns' };
const cache = (more = {}) => use(sNuca, { size: '4 MiB', banks: 16, fidelity: 'fast', ...more });
const missing = [{ threads: 4, phases: [{ ...STREAMING, l1Misses: 0.03 }] }];

/** Four cores that wait for each miss cannot quite fill it. */
const expectNearlyFull = (bandwidth) => expectNear(bandwidth, 1.85e9, 0.08);

/** A mesh of 2 x 2 tiles on which every packet takes the same time. */
const mesh = (seconds, seen = {}) =>
  use(
    definePlugin({
      name: 'mesh',
      role: 'model',
      provides: { network: Network },
      start: () => ({
        network: {
          ...{ width: 2, height: 2, latency: () => seconds, reserve: () => undefined },
          offer: (client, flows) => (seen[client] = flows),
        },
      }),
    }),
  );

test.each(['fast', 'tags'])(
  "behind %s banks, it carries the cache's misses and write-backs, and no more than it can",
  (fidelity) => {
    const { metrics } = chip(missing, NARROW, [cache({ fidelity })]).run();
    const bytes = 64 * (metrics['cache.misses'] + metrics['cache.writebacks']);
    expectNear(metrics['dram.bandwidth'] * metrics.time, bytes, 0.03);
    expectNearlyFull(bytes / metrics.time);
    // The cache's monitors show the wait too.
    expectNear(metrics['cache.latency.mean'] * 3e4, metrics.time - 0.25e-3, 0.1);
  },
);

test('it holds up a cache that has no cores', () => {
  const streams = [{ pattern: 'streaming', cores: [0, 1, 2, 3], accesses: 5e4 }];
  const { metrics } = simulate({ models: [cache({ streams }), use(dram, NARROW)] });
  const bytes = 64 * (metrics['cache.misses'] + metrics['cache.writebacks']);
  expectNearlyFull(bytes / metrics.time);
  expectNear(metrics['dram.bandwidth'], bytes / metrics.time, 0.03);
});

test("it adds its waits to a plugin's own law", () => {
  const fixed = (latency) =>
    use(
      definePlugin({
        name: 'fixed',
        role: 'model',
        needs: { cores: Cores, memory: MemoryPort },
        start({ cores, memory }) {
          for (let core = 0; core < cores.count; core++)
            memory.setLaw(core, (phase) => ({ ...phase, memoryTime: phase.l2Misses * latency }));
        },
      }),
    );
  const timeOf = (latency) =>
    chip(missing, { ...NARROW, writes: 0 }, [fixed(latency)]).run().metrics.time;
  expectNear(timeOf(6e-6), 1e6 * (0.25e-9 + 0.024 * 6e-6), 0.001);
  expectNear(timeOf(10e-9), (4e6 * 0.024 * 64) / 2e9, 0.011);
});

test('misses cross a mesh to the controllers, and a trip adds what it takes beyond the overhead', () => {
  const seen = {};
  const apps = [{ phases: [{ ...STREAMING, memoryTime: '2.4 ns' }] }];
  const memory = { network: { tiles: [1, 3] } };
  const [near, far] = [10e-9, 35e-9].map(
    (each) => chip(apps, memory, [mesh(each, seen)]).run().metrics.time,
  );
  expectNear(near, 2.65e-3, 1e-9);
  expectNear(far - near, 24e3 * 50e-9, 0.03);
  const replies = seen.dram.filter(({ to }) => to === 0);
  expect(replies.map(({ from, flits }) => [from, flits])).toEqual([
    [1, 5],
    [3, 5],
  ]);
  expectNear(2 * replies[0].packetsPerSecond, 24e3 / far, 1e-3);
  expect(() => chip(apps, { network: { tiles: [4] } }, [mesh(0)])).toThrow(/no tile 4/);
});

test('behind a cache, misses leave from the tiles of the banks', () => {
  const seen = {};
  chip([{ ...missing[0], threads: 1 }], { network: { tiles: [3] } }, [
    cache(),
    mesh(1e-9, seen),
  ]).run();
  const requests = seen.dram.filter(({ flits }) => flits === 1);
  expect(requests.map(({ from }) => from)).toEqual([0, 1, 2, 3]);
});

test('it lies beside the chip, and so does not heat it', () => {
  const peakOf = (memory) =>
    chip([{ phases: [STREAMING] }], memory, [use(powerModel), use(thermal)]).run().metrics[
      'thermal.peak'
    ];
  expectNear(peakOf({ controllerPower: '100 W' }), peakOf(undefined), 1e-9);
});
