import { mean, square, sum } from '@wattloom/kernel';
import { eventPower, leakageFactor, leakagePower } from '@wattloom/power-model';
import type { Measurement } from './measurements.js';
import { dot, nonNegativeFit } from './non-negative.js';

/** The coefficients of power-model, in SI base units. All but `uncore` are those of one core. */
export interface PowerFit {
  readonly cores: number;
  readonly uncore: number;
  readonly leakage: number;
  readonly leakageExponent: number;
  readonly leakageGrowth: number;
  readonly leakageTemperature: number;
  /** Of the clock, and then of each counter. */
  readonly capacitances: readonly number[];
}

/** The grid for the two coefficients that are not linear. The first of each wins a tie. */
const EXPONENTS = [2, 1, 1.5, 2.5, 3, 3.5, 4, 5, 6];
const GROWTHS = [0.02, 0, 0.005, 0.01, 0.015, 0.025, 0.03, 0.04, 0.05];

/** What power-model draws under the conditions of a measurement. */
export function powerOf(
  fit: PowerFit,
  { voltage, frequency, temperature, rates }: Measurement,
): number {
  const warmth = leakageFactor(fit.leakageGrowth, temperature - fit.leakageTemperature);
  const leakage = leakagePower(fit.leakage, fit.leakageExponent, voltage) * warmth;
  return (
    fit.uncore +
    fit.cores * (leakage + eventPower(fit.capacitances, [frequency, ...rates], voltage))
  );
}

/** The coefficients, none of them negative, with the least squared relative error. */
export function fitPower(measurements: readonly Measurement[], cores = 1): PowerFit {
  const leakageTemperature = mean(measurements.map((each) => each.temperature));
  const ones = measurements.map(() => 1);
  const dynamic = measurements.map(({ frequency, rates, voltage, watts }) =>
    [frequency, ...rates].map((rate) => (cores * eventPower([1], [rate], voltage)) / watts),
  );
  const candidates = EXPONENTS.flatMap((leakageExponent) =>
    GROWTHS.map((leakageGrowth) => {
      const rows = measurements.map(({ voltage, temperature, watts }, row) => {
        const leaked =
          leakagePower(cores, leakageExponent, voltage) *
          leakageFactor(leakageGrowth, temperature - leakageTemperature);
        return [1 / watts, leaked / watts].concat(dynamic[row]);
      });
      const found = nonNegativeFit(rows, ones);
      const [uncore, leakage, ...capacitances] = found;
      const squares = sum(rows.map((row) => square(dot(row, found) - 1)));
      return {
        squares,
        fit: {
          cores,
          uncore,
          leakage,
          leakageExponent,
          leakageGrowth,
          leakageTemperature,
          capacitances,
        },
      };
    }),
  );
  return candidates.reduce((best, each) =>
    each.squares < best.squares * (1 - 1e-6) - 1e-14 ? each : best,
  ).fit;
}
