import { createRequire } from 'node:module';
import { exp, log } from '@wattloom/kernel';

/** A figure, with the ends of its confidence interval where it has one. */
export interface Estimate {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
}

interface JStat {
  readonly studentt: { inv(probability: number, freedom: number): number };
}

const quantiles = new Map<string, number>();

/** The square of Student's t for a two-sided interval, over the count. */
function spreadFactor(count: number, confidence: number): number {
  const id = `${count} ${confidence}`;
  const t =
    quantiles.get(id) ??
    (createRequire(import.meta.url)('jstat') as JStat).studentt.inv(
      (1 + confidence) / 2,
      count - 1,
    );
  quantiles.set(id, t);
  return (t * t) / count;
}

/** Summed from the first value, so that the mean of equal values is exactly that value. */
const meanOf = (values: readonly number[]) =>
  values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;

function covariance(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [meanOf(a), meanOf(b)];
  return a.reduce((sum, each, at) => sum + (each - meanA) * (b[at] - meanB), 0) / (a.length - 1);
}

/** The mean, with Student's interval. A single value has no interval. */
export function estimateMean(values: readonly number[], confidence: number): Estimate {
  const value = meanOf(values);
  if (values.length < 2) return { value };
  const half = Math.sqrt(spreadFactor(values.length, confidence) * covariance(values, values));
  return { value, low: value - half, high: value + half };
}

/**
 * The ratio of the means of paired values, with Fieller's interval: the ratios r for which the mean
 * of `values - r × bases` does not differ from zero by Student's test. That set is unbounded where
 * the bases' own mean cannot be told from zero, and then there is no interval.
 */
export function estimateRatio(
  values: readonly number[],
  bases: readonly number[],
  confidence: number,
): Estimate | undefined {
  const base = meanOf(bases);
  const value = meanOf(values) / base;
  if (!Number.isFinite(value)) return undefined;
  if (values.length < 2) return { value };
  const factor = spreadFactor(values.length, confidence);
  const certainty = base * base - factor * covariance(bases, bases);
  if (certainty <= 0) return { value };
  // Solved for the distance from the estimate, so that nothing large cancels.
  const residuals = values.map((each, at) => each - value * bases[at]);
  const lean = factor * covariance(residuals, bases);
  const reach = Math.sqrt(lean * lean + certainty * factor * covariance(residuals, residuals));
  return {
    value,
    low: value - (lean + reach) / certainty,
    high: value - (lean - reach) / certainty,
  };
}

/** The geometric mean of positive values, with Student's interval around the mean of their logarithms. */
export function estimateGeometric(values: readonly number[], confidence: number): Estimate {
  const { value, low, high } = estimateMean(values.map(log), confidence);
  if (low === undefined || high === undefined) return { value: values[0] };
  return { value: exp(value), low: exp(low), high: exp(high) };
}
