import type { Cycles } from '@wattloom/contracts';
import type { Random } from '@wattloom/kernel';

/** A function that gives the cycles of each firing in turn. */
export function cycleSource(cycles: Cycles, random: Random): () => number {
  let firing = 0;
  if (typeof cycles === 'number') return () => cycles;
  if (!('mean' in cycles)) return () => cycles[firing++ % cycles.length];
  const { mean, spread, correlation, pattern, hold } = cycles;
  // The logarithm is a first-order autoregressive process of this variance.
  const variance = Math.log(1 + spread ** 2);
  const kept = Math.exp(-1 / correlation);
  let state = random.normal();
  return () => {
    state = kept * state + Math.sqrt(1 - kept ** 2) * random.normal();
    const factor = pattern[Math.floor(firing++ / hold) % pattern.length];
    return factor * mean * Math.exp(Math.sqrt(variance) * state - variance / 2);
  };
}
