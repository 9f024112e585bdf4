import { countCycles } from '@wattloom/wear';
import fc from 'fast-check';

const byRange = (cycles) => {
  const counts = {};
  for (const { low, high, count } of cycles) counts[high - low] = (counts[high - low] ?? 0) + count;
  return counts;
};

test('rainflow counting gives the worked example of ASTM E1049', () => {
  const expected = { 3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5 };
  expect(byRange(countCycles([-2, 1, -3, 5, -1, 3, -4, 4, -2]))).toEqual(expected);
  const sampled = [-2, -2, 0, 1, 1, -3, 0, 2, 5, -1, 3, 2, 2, -4, 4, 3, -2];
  expect(byRange(countCycles(sampled))).toEqual(expected);
});

test('the cycles cover the whole path, and the largest spans the whole range', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 }), (values) => {
      const cycles = countCycles(values);
      const path = values.slice(1).reduce((sum, to, at) => sum + Math.abs(to - values[at]), 0);
      expect(cycles.reduce((sum, c) => sum + 2 * c.count * (c.high - c.low), 0)).toBe(path);
      expect(Math.max(0, ...cycles.map(({ low, high }) => high - low))).toBe(
        Math.max(...values) - Math.min(...values),
      );
    }),
  );
});
