import { steepestDrop } from '@wattloom/baselines';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { checkPlatform, simulate, use } from '@wattloom/kernel';
import { optimumOf } from '@wattloom/optimum';
import { allot, pacer } from '@wattloom/pacer';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const modelsOf = (apps, power, levels = {}) => [
  use(workload, { apps }),
  use(coreModel),
  use(dvfs, { transition: '1 us', ...levels }),
  use(powerModel, power),
];
const under = (controller, models) => simulate({ models, controllers: [use(controller)] }).metrics;

const steady = [{ name: 'a', threads: 8, phases: [{ instructions: 6e7, cpi: 0.8 }] }];
const uneven = [
  {
    name: 'a',
    repeat: 30,
    threads: [1, 1, 1, 2, 2, 3].map((size) => ({
      phases: [{ instructions: size * 1e6 }, { barrier: 'b' }],
    })),
  },
];

test('it reads no oracle', () => {
  expect(Object.values(pacer.needs).filter(({ name }) => /Oracle/.test(name))).toEqual([]);
});

test('no other levels of the same power have less delay than those that it allots', () => {
  const offer = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }));
  const property = (sizes, budget) => {
    const offers = sizes.map(([power, work]) => ({
      watts: Float64Array.from([1, 2, 3], (clock) => power * clock * clock),
      delay: Float64Array.from([1, 2, 3], (clock) => work / clock),
    }));
    const total = (levels, what) => levels.reduce((sum, at, i) => sum + offers[i][what][at], 0);
    const chosen = allot(offers, budget);
    expect(total(chosen, 'watts')).toBeLessThanOrEqual(Math.max(budget, total([0, 0, 0], 'watts')));
    for (let code = 0; code < 27; code++) {
      const other = [...code.toString(3).padStart(3, '0')].map(Number);
      if (total(other, 'watts') <= total(chosen, 'watts'))
        expect(total(other, 'delay')).toBeGreaterThan(total(chosen, 'delay') - 1e-9);
    }
  };
  fc.assert(fc.property(fc.tuple(offer, offer, offer), fc.integer({ min: 0, max: 200 }), property));
});

test.each([
  ['even work', steady, {}],
  ['even work on one clock', steady, { domains: 'per-chip' }],
  ['uneven work between barriers', uneven, {}],
])('with no limiter, it keeps the budget on %s and nears the optimum', async (_, apps, levels) => {
  const models = modelsOf(apps, { budget: '55%' }, levels);
  const metrics = under(pacer, models);
  expect(metrics['budget.excess.share']).toBeLessThan(0.01);
  const { time } = await optimumOf(checkPlatform({ models }));
  expect(time / metrics.time).toBeGreaterThan(0.93);
});

test('it gives the budget to the thread that the others wait for', () => {
  const models = modelsOf(uneven, { budget: '50%', enforce: true });
  expect(under(pacer, models).time).toBeLessThan(0.95 * under(steepestDrop, models).time);
});

test('a noisy, late meter costs it little', () => {
  const exact = under(pacer, modelsOf(steady, { budget: '55%' }));
  const noisy = under(
    pacer,
    modelsOf(steady, { budget: '55%', meter: { noise: '3%', delay: '100 us' } }),
  );
  expect(noisy['budget.excess.share']).toBeLessThan(0.02);
  expect(noisy.time / exact.time).toBeLessThan(1.03);
});

test('with no budget, it runs at full speed', () => {
  const models = modelsOf(steady, {});
  expect(under(pacer, models).time).toBeCloseTo(simulate({ models }).metrics.time, 5);
});
