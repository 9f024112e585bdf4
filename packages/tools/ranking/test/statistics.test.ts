import { Random } from '@wattloom/kernel';
import fc from 'fast-check';
import { estimateMean, estimateRatio } from '../src/statistics.js';

const [VALUES, BASES] = [
  [3.1, 2.7, 3.6, 3.0, 2.5],
  [4.0, 3.9, 5.1, 4.2, 3.1],
];
const near = (value, low, high) => ({
  value: expect.closeTo(value, 6),
  low: expect.closeTo(low, 6),
  high: expect.closeTo(high, 6),
});

test("a mean has the interval of SciPy's t.interval", () => {
  expect(estimateMean(VALUES, 0.95)).toEqual(near(2.98, 2.45761497, 3.50238503));
  expect(estimateMean(VALUES.slice(0, 2), 0.99)).toEqual(near(2.9, -9.83134823, 15.63134823));
});

test("a ratio's interval ends where SciPy's ttest_1samp of values - r × bases gives p = 0.05", () => {
  expect(estimateRatio(VALUES, BASES, 0.95)).toEqual(near(0.73399015, 0.68538592, 0.80028575));
});

test('90% intervals hold the truth in 90% of 20,000 experiments of four seeds', () => {
  const random = new Random(1);
  const hits = [0, 0];
  for (let trial = 0; trial < 20_000; trial++) {
    const bases = Array.from({ length: 4 }, () => random.normal(10, 1));
    const values = bases.map((base) => 2 + 0.5 * base + random.normal(0, 0.3));
    const [mean, ratio] = [estimateMean(values, 0.9), estimateRatio(values, bases, 0.9)];
    hits[0] += mean.low <= 7 && 7 <= mean.high;
    hits[1] += ratio.low <= 0.7 && 0.7 <= ratio.high;
  }
  for (const count of hits) expect(Math.abs(count / 20_000 - 0.9)).toBeLessThan(0.007);
});

test('what cannot be known is left out', () => {
  expect(estimateMean([3], 0.95)).toEqual({ value: 3 });
  expect(estimateRatio([3], [2], 0.95)).toEqual({ value: 1.5 });
  expect(estimateRatio([1, 2], [0, 0], 0.95)).toBeUndefined();
  expect(estimateRatio([1, 2], [0, 3], 0.95)).toEqual({ value: 1 });
});

test('equal values are their own mean, and a baseline is exactly 1', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-12, max: 1e12, noNaN: true }), (value) => {
      expect(estimateMean(Array(7).fill(value), 0.95)).toEqual({ value, low: value, high: value });
    }),
  );
  expect(estimateRatio(BASES, BASES, 0.95)).toEqual({ value: 1, low: 1, high: 1 });
});
