import { sum, type Random } from '@wattloom/kernel';

export const PROCESSES = ['poisson', 'uniform', 'bursty'] as const;

/**
 * The seconds at which jobs arrive, `rate` a second in the long run. Uniform ones are evenly spaced
 * from time 0. Bursts are a Poisson process, and their sizes are geometric with a mean of `burst`.
 */
export function* arrivalTimes(
  process: (typeof PROCESSES)[number],
  rate: number,
  burst: number,
  random: Random,
): Generator<number, never> {
  if (process === 'uniform') for (let job = 0; ; job++) yield job / rate;
  const size = process === 'bursty' ? burst : 1;
  for (let time = 0; ;) {
    time += random.exponential(size / rate);
    do yield time;
    while (size > 1 && random.uniform() * size >= 1);
  }
}

/** An index, with a chance in proportion to its weight. */
export function pick(weights: readonly number[], random: Random): number {
  let left = random.uniform() * sum(weights);
  const index = weights.findIndex((weight) => (left -= weight) < 0);
  return index < 0 ? weights.length - 1 : index;
}
