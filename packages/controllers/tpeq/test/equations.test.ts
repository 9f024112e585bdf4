import {
  planTpeq,
  predictCpi,
  predictPower,
  progressOf,
  trainCpi,
  trainPower,
} from '@wattloom/tpeq';
import fc from 'fast-check';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const point = fc.tuple(fc.nat(9), fc.nat(9));

test('the optimizer equals brute force, with ties and points in any order, and never plans above the budget', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(point, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 }),
      fc.nat(40),
      (threads, budget) => {
        const plans = threads.reduce(
          (all, points) => all.flatMap((plan) => points.map((each) => [...plan, each])),
          [[]],
        );
        const wattsOf = (plan) => sum(plan.map(([watts]) => watts));
        const least = (plan) => Math.min(...plan.map(([, progress]) => progress));
        const prospects = threads.map((points) => ({
          watts: points.map(([watts]) => watts),
          progress: points.map(([, progress]) => progress),
        }));
        const found = planTpeq(prospects, budget).map((index, thread) => threads[thread][index]);
        const fitting = plans.filter((plan) => wattsOf(plan) <= budget);
        if (fitting.length === 0)
          return expect(wattsOf(found)).toBe(Math.min(...plans.map(wattsOf)));
        expect(wattsOf(found)).toBeLessThanOrEqual(budget);
        expect(least(found)).toBe(Math.max(...fitting.map(least)));
      },
    ),
    { numRuns: 1000 },
  );
});

test('progress is equation 2: an epoch of 3.5 million cycles, at CPIs of 2 and 1', () => {
  expect(progressOf({ instructions: 5e6, weight: 4e6, rates: [3.5e9 / 2, 3.5e9] }, 1e-3)).toEqual([
    1.25 + 3.5 / 8,
    1.25 + 3.5 / 4,
  ]);
});

test('the trainers find the coefficients that made their samples', () => {
  const stacks = Array.from({ length: 30 }, (_, i) => [
    0.3 + (i % 3) / 4,
    (i % 5) / 10,
    (i % 7) / 10,
    (i % 4) / 2,
  ]);
  const alphas = [1.8, 0.9, 1.2, 1.5];
  trainCpi(
    stacks,
    stacks.map((stack) => predictCpi(alphas, stack)),
  ).forEach((alpha, part) => expect(alpha).toBeCloseTo(alphas[part], 4));
  const cpis = stacks.map(sum).map((cpi) => cpi / 1.5 + 0.3);
  const betas = [2.8, 4.17, -0.86];
  trainPower(
    cpis,
    cpis.map((cpi) => 2.8 + 4.17 / cpi - 0.86 / cpi ** 2),
  ).forEach((beta, i) => expect(beta).toBeCloseTo(betas[i], 1));
});

test("configuration 2's power does not fall past the top of its parabola", () => {
  const top = 2.03 + 4.65 ** 2 / (4 * 1.17);
  for (const ipc of [2, 3, 8])
    expect(predictPower([2.03, 4.65, -1.17], 1 / ipc)).toBeCloseTo(top, 9);
});
