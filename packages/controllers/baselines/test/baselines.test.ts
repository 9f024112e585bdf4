import {
  improvedPriority,
  ondemand,
  ondemandLevel,
  performance,
  planSteepestDrop,
  powersave,
  priority,
  priorityStep,
  steepestDrop,
} from '@wattloom/baselines';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { simulate, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const steady = [{ threads: 4, phases: [{ instructions: 1e12, memoryTime: '0.1 ns' }] }];

function metricsOf(controller, { apps = steady, start = '2 GHz', budget = '60%' } = {}) {
  const models = [
    use(workload, { apps }),
    use(coreModel, { cores: 4 }),
    use(dvfs, { start }),
    use(powerModel, { budget }),
  ];
  return simulate({ duration: '200 ms', models, controllers: [use(controller)] }).metrics;
}

test('performance and powersave hold the ends of the table', () => {
  expect(metricsOf(performance)['dvfs.frequency.mean']).toBe(4e9);
  expect(metricsOf(powersave)['dvfs.frequency.mean']).toBe(1e9);
});

test('ondemand follows the load', () => {
  const levels = [1, 2, 3, 4].map((frequency) => ({ frequency }));
  expect([0, 0.3, 0.7, 0.81].map((load) => ondemandLevel(levels, load, 0.8))).toEqual([0, 1, 2, 3]);
  const apps = [{ phases: [{ instructions: 1e12 }] }];
  expect(metricsOf(ondemand, { apps })['dvfs.frequency.mean']).toBeCloseTo(
    (2e9 + 199 * 1.75e9) / 200,
    0,
  );
});

test('Priority raises the first domain that can rise, and lowers the last that can fall', () => {
  const step = (watts) => priorityStep([2, 1, 1, 0], [2, 2, 2, 2], [0, 1, 2, 3], watts, 10);
  expect([step(9), step(11)]).toEqual([
    { domain: 1, by: 1 },
    { domain: 2, by: -1 },
  ]);
});

test("Priority's mean lies above some budgets, and Improved Priority's close below all", () => {
  const uses = (controller) =>
    [60, 61, 62, 63, 64, 65].map(
      (percent) => metricsOf(controller, { start: '3 GHz', budget: `${percent}%` })['budget.use'],
    );
  const improved = uses(improvedPriority);
  expect(Math.max(...uses(priority))).toBeGreaterThan(1.01);
  expect(Math.max(...improved)).toBeLessThanOrEqual(1);
  expect(Math.min(...improved)).toBeGreaterThan(0.9);
});

test('Steepest Drop on a steady load is over the budget only before its first decision', () => {
  const metrics = metricsOf(steepestDrop, { start: 'highest' });
  expect(metrics['budget.exceeded']).toBe(0.001);
  expect(metrics['budget.use']).toBeGreaterThan(0.93);
});

test('with convex power, no plan of at most the same power beats that of Steepest Drop', () => {
  const domain = fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(9)).map(([power, speed]) => ({
    watts: [1, 2, 3, 4].map((level) => power * level ** 3),
    instructions: [1, 2, 3, 4].map((level) => speed * level),
  }));
  fc.assert(
    fc.property(
      fc.array(domain, { minLength: 1, maxLength: 4 }),
      fc.nat(1500),
      (forecasts, budget) => {
        const total = (plan, key) =>
          plan.reduce((sum, level, index) => sum + forecasts[index][key][level], 0);
        const plans = forecasts.reduce(
          (all) => all.flatMap((plan) => [0, 1, 2, 3].map((level) => [...plan, level])),
          [[]],
        );
        const plan = planSteepestDrop(forecasts, budget);
        const rivals = plans.filter((each) => total(each, 'watts') <= total(plan, 'watts'));
        expect(total(plan, 'watts')).toBeLessThanOrEqual(
          Math.max(budget, total(plans[0], 'watts')),
        );
        expect(total(plan, 'instructions')).toBe(
          Math.max(...rivals.map((each) => total(each, 'instructions'))),
        );
      },
    ),
  );
});
