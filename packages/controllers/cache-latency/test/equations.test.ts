import {
  apportion,
  fitModel,
  fitPower,
  isStable,
  judgeModel,
  LATENCY_GAINS,
  latencyPoles,
  nextOutput,
  rmseByOrder,
  settlingPeriods,
  whiteNoise,
} from '@wattloom/cache-latency';
import { Random } from '@wattloom/kernel';
import fc from 'fast-check';
import { boundedShares } from '../src/modulator.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const past = (values, weights) =>
  sum(weights.map((weight, lag) => weight * (values.at(-1 - lag) ?? 0)));

test('the power loop settles in 21 periods, in 3 without K2, and not at all past its range', () => {
  expect(settlingPeriods(60, 40)).toBe(21);
  expect(settlingPeriods(60, 40, 0.24, { gain: 3, zero: 0 })).toBe(3);
  expect(settlingPeriods(60, 40, 0.39)).toBe(Infinity);
});

test('the poles of a model of any order say whether its loop converges', () => {
  const weights = (minLength) =>
    fc.array(
      fc.integer({ min: -12, max: 12 }).map((value) => value / 10),
      { minLength, maxLength: 3 },
    );
  fc.assert(
    fc.property(weights(0), weights(1), (a, b) => {
      const poles = latencyPoles({ a, b });
      fc.pre(Math.abs(Math.hypot(poles[0].real, poles[0].imaginary) - 1) > 0.02);
      const [inputs, outputs] = [[0], [0]];
      let [error, lastError] = [1, 0];
      for (let period = 0; period < 1000; period++) {
        inputs.push(nextOutput(inputs.at(-1), error, lastError, LATENCY_GAINS));
        outputs.push(past(outputs, a) + past(inputs, b));
        [error, lastError] = [1 - outputs.at(-1), error];
      }
      expect(Math.abs(error) < 1e-3).toBe(isStable(poles));
    }),
  );
});

test('least squares recovers a model from white noise, and shows its order', () => {
  const model = { a: [0.6, -0.2], b: [0.9, 0.3] };
  const excite = (seed) => {
    const random = new Random(seed);
    const [inputs, outputs] = [whiteNoise(random, 1000, 0.5, 2), []];
    inputs.forEach((_, period) =>
      outputs.push(
        1 +
          past(outputs, model.a) +
          past(inputs.slice(0, period), model.b) +
          random.normal(0, 0.01),
      ),
    );
    return [inputs, outputs];
  };
  const fit = fitModel(...excite(1), 2, 2);
  [...fit.a, ...fit.b].forEach((value, index) =>
    expect(value).toBeCloseTo([...model.a, ...model.b][index], 1),
  );
  expect(judgeModel(fit, ...excite(2)).rmse).toBeCloseTo(0.01, 2);
  const table = rmseByOrder(...excite(1));
  expect(table[0][1]).toBeGreaterThan(5 * table[1][2]);
  expect(table[2][3]).toBeGreaterThan(0.95 * table[1][2]);
  expect(() => fitModel([1, 2], [1, 2])).toThrow(/too few/);
});

test('the fit of power is the line through its points', () => {
  const { slope, rest } = fitPower([10, 50, 20, 90], [2.9, 12.5, 5.3, 22.1]);
  expect([slope, rest]).toEqual([expect.closeTo(0.24, 9), expect.closeTo(0.5, 9)]);
});

test('the modulator hands out every bank, and keeps each floor', () => {
  const group = fc.tuple(fc.integer({ min: 1, max: 1000 }), fc.integer({ min: 4, max: 60 }));
  fc.assert(
    fc.property(
      fc.array(group, { minLength: 1 }),
      fc.nat(200),
      fc.nat(3),
      (groups, spare, slack) => {
        const total = 4 * groups.length + spare;
        const shares = boundedShares(
          total,
          groups.map(([weight]) => weight),
          groups.map(() => 4),
        );
        const banks = apportion(
          shares,
          groups.map(([, holds]) => holds),
          slack,
        );
        expect(sum(banks)).toBe(total);
        expect(Math.min(...banks)).toBeGreaterThanOrEqual(4);
        banks.forEach((count, index) =>
          expect(Math.abs(count - shares[index])).toBeLessThanOrEqual(Math.max(1, slack)),
        );
      },
    ),
  );
});
