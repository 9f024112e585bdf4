import { Cores, Ledger, MemoryClock, MemorySensor, type Program } from '@wattloom/contracts';
import { dvfs } from '@wattloom/dvfs';
import { MICROSECOND, toSeconds, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import fc from 'fast-check';
import { chip, expectNear, STREAMING } from './support.js';

const PLAIN = { bandwidth: '20 GB/s', latency: '50 ns', writes: 0 };
const streams = (threads) => [{ threads, phases: [STREAMING] }];
const timeOf = (...platform) => chip(...platform).run().metrics.time;
const sum = (values) => values.reduce((a, b) => a + b);

function recorded(threads: number) {
  const cpi = { base: 0.5, dependency: 0, branch: 0, cache: 0, other: 0 };
  const phase = (misses, instructions) => ({
    ...{ kind: 'phase', instructions, cpi, activity: 1 },
    ...{ memoryTime: 35e-9 * misses, l1Misses: misses, l2Misses: misses },
  });
  const barrier = { kind: 'barrier', name: 'all', count: threads };
  const data: Program = {
    ...{ name: 'recorded', origin: 'recorded', source: '' },
    threads: Array.from({ length: threads }, (_, rank) => ({
      steps: [phase(0.02, 1e5 * (rank + 1)), barrier, phase(0.001, 1e6), phase(0.03, 2e5)],
    })),
  };
  return { file: { name: 'recorded', data } };
}

test('a recording keeps its time alone, and so does one synthetic thread', () => {
  for (const apps of [[recorded(8)], streams(1)]) expect(timeOf(apps, {})).toBe(timeOf(apps));
  expect(timeOf([recorded(8)], { solo: 'thread' })).toBeGreaterThan(1.05 * timeOf([recorded(8)]));
  expect(timeOf([{ ...recorded(8), copies: 2 }], {})).toBeGreaterThan(1.05 * timeOf([recorded(8)]));
});

test.each([2, 6, 12])('%i threads slow down to the root of the closed form', (threads) => {
  const latencyAt = (seconds, count) => {
    const load = (count * 0.024 * 64) / seconds / 20e9;
    return load < 1 ? 50e-9 * (1 + (0.3 * load) / (1 - load)) : Infinity;
  };
  const solo = latencyAt(1.1e-9, 1);
  let [low, high] = [1.1e-9, 1e-7];
  while (high - low > 1e-16) {
    const each = (low + high) / 2;
    const needed = 0.25e-9 + (0.85e-9 * (latencyAt(each, threads) + 20e-9)) / (solo + 20e-9);
    if (needed > each) low = each;
    else high = each;
  }
  const simulation = chip(streams(threads), PLAIN);
  const { metrics } = simulation.run();
  expectNear(metrics.time, 1e6 * low, 1e-3);
  expectNear(metrics['dram.latency'], latencyAt(low, threads), 1e-3);
  const added = simulation.get(Cores).read().memoryTime[0] - 0.85e-3;
  expectNear(simulation.get(MemorySensor).delayed(0), added, 1e-6);
  expectNear(metrics['dram.delay'], added / metrics.time, 1e-6);
});

test('256 streaming threads fill the memory, with or without stalls of their own', () => {
  for (const memoryTime of ['0.85 ns', '0 s']) {
    const { metrics, warnings } = chip(
      [{ threads: 256, phases: [{ ...STREAMING, memoryTime }] }],
      PLAIN,
    ).run();
    expectNear(metrics.time, (256e6 * 0.024 * 64) / 20e9, 0.011);
    expect(warnings).toEqual([]);
  }
  expect(chip([{ threads: 256, phases: [{ ...STREAMING, cpi: 0.25 }] }]).run().warnings).toEqual([
    expect.stringMatching(/403 GB\/s.*Add dram/),
  ]);
});

test('no moment moves more than saturation, and bytes and joules add up', () => {
  const app = fc.record({
    profile: fc.constantFrom(
      'memory-bound',
      'alternating',
      'task-pool',
      'barriers-uneven',
      'locks',
    ),
    threads: fc.constantFrom(3, 16, 256),
    scale: fc.constant(0.0005),
    arrival: fc.constantFrom('0 s', '40 us'),
  });
  const memories = fc.constantFrom({ channels: 1 }, { preset: 'lpddr4' }, PLAIN, {
    bandwidth: '2 GB/s',
  });
  fc.assert(
    fc.property(app, memories, fc.constantFrom('0 s', '3 us'), (one, memory, transition) => {
      const apps = [
        {
          ...one,
          threads: one.profile === 'memory-bound' ? one.threads : Math.min(16, one.threads),
        },
      ];
      const simulation = chip(apps, memory, [use(dvfs, { transition }), use(powerModel)]);
      const [sensor, cores] = [simulation.get(MemorySensor), simulation.get(Cores)];
      const moved = () => (64 * sum(cores.read().l2Misses)) / (1 - (memory.writes ?? 0.25));
      for (let step = 1, before = 0; step < 40 && !simulation.ended; step++) {
        simulation.get(MemoryClock).setLevel([4, 4, 0, 2][step % 4]);
        simulation.runUntil(step * 7 * MICROSECOND);
        const most = sensor.levels[sensor.level].saturation * toSeconds(7 * MICROSECOND);
        expect(moved() - before).toBeLessThanOrEqual(most * (1 + 1e-6));
        before = moved();
      }
      const { metrics } = simulation.run();
      expectNear(metrics['dram.bandwidth'] * metrics.time, moved(), 1e-5);
      const parts = (prefix) =>
        sum(Object.keys(metrics).flatMap((name) => (name.startsWith(prefix) ? metrics[name] : [])));
      expectNear(parts('energy.dram.'), metrics['dram.power'] * metrics.time, 1e-9);
      expectNear(parts('energy.'), simulation.get(Ledger).total(), 1e-9);
    }),
    { numRuns: 20 },
  );
});

test('the default lag is within 1.5% of none', () => {
  for (const profile of ['alternating', 'task-pool']) {
    const apps = [{ profile, threads: 16, scale: 0.02 }];
    expectNear(timeOf(apps, { channels: 1 }), timeOf(apps, { channels: 1, lag: '0 s' }), 0.015);
  }
});

test('a slower clock halves a full memory, and its change stalls the cores', () => {
  const simulation = chip(streams(256), { ...PLAIN, levels: ['50%', '100%'], transition: '9 us' });
  simulation.get(MemoryClock).setLevel(0);
  const { metrics } = simulation.run();
  expectNear(metrics.time, 2 * timeOf(streams(256), PLAIN) + 9e-6, 1e-3);
  expectNear(simulation.get(Cores).stalledTime(0), 9e-6, 1e-9);
  expect(metrics['dram.transitions']).toBe(1);
  expect(() => simulation.get(MemoryClock).setLevel(2)).toThrow(/no memory level 2/);
});

test('synthetic traffic takes its part, and must leave the cores some', () => {
  const beside = (rate) => timeOf(streams(256), { ...PLAIN, traffic: { rate } });
  expectNear(beside('10 GB/s'), (256e6 * 0.024 * 64) / 9.8e9, 1e-3);
  expect(() => beside('20 GB/s')).toThrow(/leaves the cores nothing/);
});

test('reading the sensor changes nothing', () => {
  const [watched, plain] = [1, 2].map(() =>
    chip([{ profile: 'alternating', threads: 8, scale: 0.01 }], {}),
  );
  for (let time = 0; time < 500; time += 37) {
    watched.runUntil(time * MICROSECOND);
    watched.get(MemorySensor).read();
    watched.result();
  }
  expect(watched.run()).toEqual(plain.run());
});
