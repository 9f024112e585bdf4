import {
  cacheAdHoc,
  cacheIdentify,
  cacheLatency,
  cachePriority,
  cacheShared,
  cacheStatic,
} from '@wattloom/cache-latency';
import { Cache, Placement } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { definePlugin, MILLISECOND, Simulation, toSeconds, use } from '@wattloom/kernel';
import { sNuca } from '@wattloom/s-nuca';
import { workload } from '@wattloom/workload';

const cores = [0, 1, 2, 3];

function chip(controller, options, { cache = {}, duration = '120 ms' } = {}) {
  const streams = [{ pattern: 'gaining', cores }];
  const models = [use(sNuca, { fidelity: 'fast', epoch: '200 us', streams, ...cache })];
  return new Simulation({ duration, models, controllers: [use(controller, options)] });
}

/** What the cache's own counters show between two times in milliseconds. */
function observe(simulation, from, to) {
  const [before, after] = [from, to].map((time) => {
    simulation.runUntil(time * MILLISECOND);
    return simulation.get(Cache).read();
  });
  const each = (name) =>
    cores.map(
      (core) =>
        (after[name][core] - before[name][core]) / (after.accesses[core] - before.accesses[core]),
    );
  return {
    watts: (after.joules - before.joules) / toSeconds(after.time - before.time),
    latencies: each('waited'),
    misses: each('misses'),
  };
}

const banksOf = (simulation) => cores.map((core) => simulation.get(Cache).banksOf(core).length);
const errorOf = (measured, expected) => Math.abs(measured / expected - 1);

test.each([
  ['tags', 20],
  ['fast', 35],
  ['fast', 50],
])('with %s at %i W, power is within 2%% and the ratios are within 3%%', (fidelity, watts) => {
  const ratios = [1, 1.25, 1.25, 1.5];
  const simulation = chip(
    cacheLatency,
    { budget: `${watts} W`, start: 'all', ratios },
    { cache: { fidelity } },
  );
  const seen = observe(simulation, 60, 120);
  expect(errorOf(seen.watts, watts)).toBeLessThan(0.02);
  for (const core of cores)
    expect(errorOf(seen.latencies[core] / seen.latencies[0], ratios[core])).toBeLessThan(0.03);
  const { metrics, warnings } = simulation.run();
  expect(metrics['cache.budget.use']).toBeCloseTo(seen.watts / watts, 6);
  expect([metrics['cache-latency.saturated'], warnings]).toEqual([0, []]);
});

test('a set point out of reach saturates, is reported, and winds nothing up', () => {
  const pair = (ratio) => [1, ratio, null, null];
  const stuck = chip(cacheLatency, { ratios: pair(10) });
  expect(stuck.run().warnings).toEqual([expect.stringContaining('saturated for group 1')]);
  expect(banksOf(stuck)).toEqual([124, 4, 64, 64]);
  const freed = chip(cacheLatency, {
    ratios: [{ ratios: pair(10) }, { at: '80 ms', ratios: pair(0.8) }],
  });
  const { latencies } = observe(freed, 105, 120);
  expect(errorOf(latencies[1] / latencies[0], 0.8)).toBeLessThan(0.03);
});

test.each(['1 W', '500 W'])('a budget of %s, which cannot be met, winds nothing up', (first) => {
  const simulation = chip(
    cacheLatency,
    { budget: [{ budget: first }, { at: '100 ms', budget: '50%' }] },
    { duration: '170 ms' },
  );
  expect(errorOf(observe(simulation, 160, 170).watts, 128 * 0.24)).toBeLessThan(0.02);
  expect(simulation.run().warnings.some((text) => text.includes('fewest banks'))).toBe(
    first === '1 W',
  );
});

test('the power loop is the same for banks of any power', () => {
  const simulation = chip(
    cacheShared,
    { budget: '50%', start: 'all' },
    { cache: { bankPower: '2 W' } },
  );
  expect(errorOf(observe(simulation, 60, 120).watts, 256)).toBeLessThan(0.01);
});

test('a group shares its banks, and has one latency', () => {
  const simulation = chip(cacheLatency, {
    groups: [
      [0, 1],
      [2, 3],
    ],
    ratios: [1, 1.3],
  });
  const { latencies } = observe(simulation, 60, 120);
  expect(errorOf(latencies[3] / latencies[0], 1.3)).toBeLessThan(0.03);
  expect(simulation.get(Cache).banksOf(0)).toEqual(simulation.get(Cache).banksOf(1));
});

test.each(['per-core', 'per-app'])(
  '%s, banks go to the cores where a mapper has put threads, until those end',
  (groups) => {
    const mapper = definePlugin({
      name: 'mapper',
      drives: { placement: Placement },
      start: ({ placement }) => placement.move(0, 3),
    });
    const apps = [1e9, 1e6].map((instructions, index) => ({
      name: `a${index}`,
      phases: [{ instructions, l1Misses: 0.01, l2Misses: 0.001 }],
    }));
    const simulation = new Simulation({
      models: [
        use(workload, { apps }),
        use(coreModel, { cores: 4 }),
        use(sNuca, { fidelity: 'fast' }),
      ],
      controllers: [use(cacheLatency, { groups }), use(mapper)],
    });
    simulation.runUntil(0);
    expect(banksOf(simulation)).toEqual([0, 128, 0, 128]);
    simulation.runUntil(5 * MILLISECOND);
    expect(banksOf(simulation)).toEqual([0, 0, 0, 256]);
  },
);

test('cache-static splits the banks of its budget evenly', () => {
  const simulation = chip(cacheStatic, { budget: '24.1 W' });
  simulation.run();
  for (const banks of banksOf(simulation)) expect(Math.abs(banks - 25)).toBeLessThanOrEqual(1);
});

test('cache-priority holds miss ratios in proportion, in steps of a tenth of the cache', () => {
  const simulation = chip(cachePriority, { ratios: [1, 1.5, null, null] });
  simulation.runUntil(2.2 * MILLISECOND);
  expect(banksOf(simulation)).toEqual([90, 38, 64, 64]);
  const { misses } = observe(simulation, 40, 120);
  expect(errorOf(misses[1] / misses[0], 1.5)).toBeLessThan(0.15);
});

test('cache-ad-hoc moves by its step in every period', () => {
  const simulation = chip(cacheAdHoc, { budget: '40 W', start: 'all', step: 25 });
  const seen = [1, 3, 5, 7, 9, 11, 13].map((time) => {
    simulation.runUntil(time * MILLISECOND);
    return banksOf(simulation)[0];
  });
  expect(seen).toEqual([256, 231, 206, 181, 156, 181, 156]);
});

test("cache-identify finds a bank's power, and that banks lower latency", () => {
  const fit = (options, cache) => chip(cacheIdentify, options, { cache }).run().metrics;
  expect(fit({ loop: 'power' }, { bankPower: '0.1 W' })['cache-identify.c']).toBeCloseTo(0.1, 2);
  expect(fit({ period: '4 ms' }, { size: '4 MiB' })['cache-identify.b1']).toBeGreaterThan(0.05);
});

test.each([
  [{ ratios: [1, 2] }, /ratios: there are 4 groups/],
  [{ groups: [[0, 1], [3]] }, /core 2 is in no group/],
  [{ groups: [[0, 1, 2, 3, 4]] }, /no core 4/],
  [{ groups: 'per-app' }, /without core-model/],
  [{ minBanks: 65 }, /need 260 banks/],
  [{ budget: 20 }, /needs a unit/],
  [{ ratios: [{ ratios: [1] }, { ratios: [1] }] }, /later than the step before/],
])('the options %j are refused', (options, message) => {
  expect(() => chip(cacheLatency, options)).toThrow(message);
});

test.each([
  ['stable', false],
  ['modulo', true],
])('under the %s mapping, a missed set point is warned of: %s', (mapping, missed) => {
  const streams = cores.map((core) => ({
    pattern: 'gaining',
    size: core % 2 ? '32 MiB' : '8 MiB',
  }));
  const options = { budget: '20 W', ratios: [1, 1.3, 1.1, 1.2] };
  const { metrics, warnings } = chip(cacheLatency, options, { cache: { mapping, streams } }).run();
  expect(metrics['cache-latency.saturated']).toBe(0);
  expect(metrics['cache-latency.error'] > 0.03).toBe(missed);
  expect(warnings.some((warning) => warning.includes('off its set point'))).toBe(missed);
});
