import { footprint, missRatio, windowOf, type Reuse } from './reuse.js';

/** Five slices of a normal distribution: the mean of each, and its probability. */
const SLICES = [
  [-2.37, 0.023],
  [-1.38, 0.136],
  [-0.46, 0.341],
  [0.46, 0.341],
  [1.53, 0.159],
];

/**
 * A set-associative cache as a blend of fully associative ones. A line is evicted when `ways`
 * others have fallen into its set, so the lines that it outlasts follow a gamma distribution, here
 * by the approximation of Wilson and Hilferty. `scale` multiplies the capacity.
 */
export function capacityBlend(ways: number): { scale: number; weight: number }[] {
  const raw = SLICES.map(
    ([z]) => Math.max(0.2, 1 - 1 / (9 * ways) + z / (3 * Math.sqrt(ways))) ** 3,
  );
  const mean = raw.reduce((sum, scale, index) => sum + scale * SLICES[index][1], 0);
  return raw.map((scale, index) => ({ scale: scale / mean, weight: SLICES[index][1] }));
}

/** The miss-ratio curve: a stream's miss ratio alone in a warm LRU cache of so many lines. */
export function steadyMissRatio(reuse: Reuse, lines: number, ways: number): number {
  return capacityBlend(ways).reduce(
    (sum, { scale, weight }) => sum + weight * missRatio(reuse, windowOf(reuse, scale * lines)),
    0,
  );
}

/** The misses of a stream's first `accesses`, alone in such a cache that starts empty. */
export function coldMisses(reuse: Reuse, accesses: number, lines: number, ways: number): number {
  return capacityBlend(ways).reduce((sum, { scale, weight }) => {
    const filling = Math.min(accesses, windowOf(reuse, scale * lines));
    const later = (accesses - filling) * missRatio(reuse, filling);
    return sum + weight * (footprint(reuse, filling) + later);
  }, 0);
}
