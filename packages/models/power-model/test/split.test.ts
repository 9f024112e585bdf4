import { networkCap } from '@wattloom/baselines';
import { cacheLatency } from '@wattloom/cache-latency';
import { PowerMeter } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { freqpar } from '@wattloom/freqpar';
import { MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import { sNuca } from '@wattloom/s-nuca';
import { workload } from '@wattloom/workload';

const levels = [0.6, 0.8, 1].map((volts) => ({
  frequency: `${2 * volts} GHz`,
  voltage: `${volts} V`,
}));
const phases = [{ instructions: 1e12, l1Misses: 0.001, l2Misses: 0.0002 }];

const chip = (power, controllers = [], duration = '3 ms') =>
  new Simulation({
    duration,
    models: [
      use(workload, { apps: [{ threads: 4, phases }] }),
      use(coreModel, { cores: 4 }),
      use(dvfs),
      use(nocMesh, { width: 2, height: 2, fidelity: 'fast', leakage: '1 W', levels }),
      use(sNuca, { fidelity: 'fast', size: '4 MiB', banks: 64 }),
      use(powerModel, power),
    ],
    controllers,
  });

test('three controllers each hold their part of one budget', () => {
  const { metrics, warnings } = chip(
    { budget: '30 W', split: { cache: '30%', network: '3 W' } },
    [use(freqpar), use(cacheLatency), use(networkCap)],
    '100 ms',
  ).run();
  const used = (part) => metrics[`split.${part}.power`] / metrics[`split.${part}.budget`];
  expect(['cores', 'cache', 'network'].map((part) => metrics[`split.${part}.budget`])).toEqual([
    18, 9, 3,
  ]);
  expect(used('cores')).toBeCloseTo(1, 1);
  expect(used('cache')).toBeCloseTo(1, 1);
  // Four routers leak 4 W for one period, and then 4 × 0.8² W.
  expect(metrics['energy.network.leakage']).toBeCloseTo(0.001 * 4 + 0.099 * 2.56, 9);
  expect(18 * used('cores') + 9 * used('cache') + 3 * used('network')).toBeCloseTo(
    metrics['power.mean'],
    9,
  );
  expect(warnings).toEqual([]);
});

test('the meter leaves out only the parts that the split names, whose budgets follow a schedule', () => {
  const budget = [{ budget: '100 W' }, { at: '1.5 ms', budget: '40 W' }];
  const simulation = chip({ budget, split: { cache: '25%' } });
  const meter = simulation.get(PowerMeter);
  const [rest, cache] = [[], []];
  meter.every(MILLISECOND).subscribe((reading) => rest.push(reading));
  meter
    .of('cache')
    .every(MILLISECOND)
    .subscribe((reading) => cache.push(reading));
  const { metrics, warnings } = simulation.run();
  expect(rest.map((reading) => reading.budget)).toEqual([75, 30, 30]);
  expect(cache.map((reading) => reading.budget)).toEqual([25, 10, 10]);
  expect(meter.of('network').budget).toBe(Infinity);
  expect([...rest, ...cache].reduce((sum, { watts }) => sum + watts / 1000, 0)).toBeCloseTo(
    metrics.energy,
    9,
  );
  expect(warnings).toEqual([]);
});

test('a part that nobody holds is warned of', () => {
  expect(chip({ budget: '100 W', split: { cache: '5 W' } }).run().warnings).toEqual([
    expect.stringMatching(/the cache drew 15.\d+ W, with 5 W of the budget/),
  ]);
});

test.each([
  [{ split: { cache: '10%' } }, 'there is no budget to split'],
  [{ budget: '10 W', split: { cache: '60%', network: '4 W' } }, 'leaves nothing for the cores'],
  [{ budget: '10 W', split: { cores: '80%', cache: '3 W' } }, 'take 11 W of the budget of 10 W'],
])('%j is refused', (power, message) => expect(() => chip(power)).toThrow(message));
