import { Cores } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { freqpar } from '@wattloom/freqpar';
import { MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

const endless = (name, threads, phase = {}) => ({
  name,
  threads,
  phases: [{ instructions: 1e12, ...phase }],
});
const mix = [
  endless('a', 8, { cpi: 0.7 }),
  endless('b', 8, { memoryTime: '0.4 ns', activity: 0.6, l2Misses: 0.01 }),
];
const twoLevels = [
  { frequency: '1 GHz', voltage: '0.8 V' },
  { frequency: '4 GHz', voltage: '1.4 V' },
];

const turbo = [
  [0.8, 0.7],
  [1.6, 0.8],
  [2.4, 0.9],
  [3.2, 1],
  [3.3, 1.25],
].map(([gigahertz, volts]) => ({ frequency: `${gigahertz} GHz`, voltage: `${volts} V` }));

function chip(apps, budget, { levels = {}, options = {} } = {}) {
  const models = [
    use(workload, { apps }),
    use(coreModel),
    use(dvfs, levels),
    use(powerModel, { budget }),
  ];
  return new Simulation({ duration: '200 ms', models, controllers: [use(freqpar, options)] });
}

describe.each([
  ['seven levels per core', {}],
  ['two levels', { levels: twoLevels }],
  ['a turbo level', { levels: turbo }],
  ['clusters', { domains: [0, 4, 8, 12].map((first) => [0, 1, 2, 3].map((core) => first + core)) }],
])('a steady load on 16 cores with %s', (_, levels) => {
  test.each(['40%', '60%', '90%'])('is held within 1%% of a budget of %s', (budget) => {
    expect(Math.abs(chip(mix, budget, { levels }).run().metrics['budget.use'] - 1)).toBeLessThan(
      0.01,
    );
  });

  test.each([
    ['80%', '50%'],
    ['50%', '80%'],
    ['45%', '66%'],
  ])('settles within 10 periods of a step from %s to %s', (first, second) => {
    const { metrics } = chip(
      [endless('a', 16)],
      [{ budget: first }, { at: '100 ms', budget: second }],
      { levels },
    ).run();
    expect(metrics['budget.settled']).toBe(1);
    expect(metrics['budget.settling']).toBeLessThanOrEqual(0.01);
  });
});

test('a budget below the floor runs at the floor, and does not wind the loop up', () => {
  const simulation = chip(mix, [{ budget: '1 W' }, { at: '100 ms', budget: '60 W' }]);
  simulation.runUntil(100 * MILLISECOND);
  const { metrics: before, warnings } = simulation.result();
  expect(before['dvfs.frequency.mean']).toBeCloseTo(1e9, 0);
  expect(warnings).toEqual([expect.stringContaining('floor')]);
  expect((simulation.run().metrics.energy - before.energy) / 0.1).toBeGreaterThan(0.97 * 60);
});

test('with no budget it stays at full speed', () => {
  expect(chip(mix, undefined).run().metrics['dvfs.transitions']).toBe(0);
});

test('threads of a large and of a small application get the same speed, unless one is weighted', () => {
  const ratio = (weights) => {
    const { metrics } = chip([endless('large', 8), endless('small', 1)], '40%', {
      options: { weights },
    }).run();
    return metrics['app.small.instructions'] / (metrics['app.large.instructions'] / 8);
  };
  expect(ratio({})).toBeCloseTo(1, 1);
  expect(ratio({ small: 1.3 })).toBeGreaterThan(1.29);
  expect(() => ratio({ smal: 2 })).toThrow(/Did you mean "small"/);
});

test('the thread with more misses gets more cycles', () => {
  const threads = [0.01, 0.012].map((l1Misses) => ({ phases: [{ instructions: 1e12, l1Misses }] }));
  const simulation = chip([{ threads }], '60%');
  simulation.run();
  const [fewer, more] = simulation.get(Cores).read().cycles;
  expect(more / fewer).toBeGreaterThan(1.19);
});
