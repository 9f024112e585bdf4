import {
  criticality,
  designGain,
  nextQuota,
  partition,
  PowerEstimator,
  shareOut,
} from '@wattloom/freqpar';
import fc from 'fast-check';

function errorsOnLinearPlant(trueGain) {
  let quota = 100;
  return Array.from({ length: 60 }, () => {
    quota = nextQuota(quota, trueGain * quota, trueGain * 90, 1, -Infinity, Infinity);
    return Math.abs(quota - 90);
  });
}

test('on a linear plant the loop settles in one period at a, is stable at 1.9a and is not at 2.1a', () => {
  expect(errorsOnLinearPlant(1)[0]).toBe(0);
  expect(errorsOnLinearPlant(1.9).at(-1)).toBeCloseTo(10 * 0.9 ** 60, 9);
  expect(errorsOnLinearPlant(2.1).at(-1)).toBeCloseTo(10 * 1.1 ** 60, 4);
});

test("the gain is the data sheet's, unless a level is too steep for it", () => {
  const sheet = (...watts) =>
    watts.map((busy, step) => ({ frequency: (step + 1) / 4, idle: 1, busy }));
  expect(designGain(sheet(2, 4, 7, 10))).toBe(12);
  expect(designGain(sheet(2, 2.5, 4, 10))).toBe(16);
});

test('shares equal those found by bisection on the common factor', () => {
  const item = fc.record({
    weight: fc.integer({ min: 1, max: 1000 }),
    low: fc.nat(10),
    range: fc.nat(30),
  });
  fc.assert(
    fc.property(fc.array(item, { minLength: 1, maxLength: 20 }), fc.nat(100), (items, percent) => {
      const total = items.reduce((sum, { low, range }) => sum + low + (range * percent) / 100, 0);
      const at = (factor) =>
        items.map(({ weight, low, range }) =>
          Math.max(low, Math.min(low + range, factor * weight)),
        );
      let factor = 0;
      for (let step = 32; step > 1e-13; step /= 2)
        if (at(factor + step).reduce((a, b) => a + b) <= total + 1e-10) factor += step;
      const shares = shareOut(
        total,
        items.map(({ weight }) => weight),
        items.map(({ low }) => low),
        items.map(({ low, range }) => low + range),
      );
      at(factor).forEach((share, index) => expect(shares[index]).toBeCloseTo(share, 6));
    }),
    { numRuns: 500 },
  );
});

test('cores with no misses share evenly what the others leave', () => {
  expect(shareOut(2, [5, 0, 0], [0.25, 0.25, 0.25], [1, 1, 1])).toEqual([1, 0.5, 0.5]);
  expect(shareOut(1.5, [0, 0], [0.25, 0.25], [1, 1])).toEqual([0.75, 0.75]);
});

test('groups get quota by efficiency, and their cores by criticality', () => {
  const group = (efficiency, criticalities) => ({
    efficiency,
    criticalities,
    lows: criticalities.map(() => 0.1),
    highs: criticalities.map(() => 1),
  });
  expect(criticality(12, 2, 10)).toBe(30);
  expect(partition(1.5, [group(2, [30, 10]), group(1, [7])])).toEqual([[0.75, 0.25], [0.5]]);
});

test('the estimator finds W and C from a wrong data sheet', () => {
  const estimator = new PowerEstimator(1, 50, 4, 0.95);
  for (let period = 0; period < 100; period++)
    estimator.update(1 + (period % 4), 6 * (1 + (period % 4)) + 20);
  expect(estimator.coreWatts(0.5)).toBeCloseTo(6 * 0.5 + 20 / 4, 2);
});
