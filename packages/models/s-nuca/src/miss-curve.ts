import { exp, pow } from '@wattloom/kernel';
import { footprint, missRatio, windowOf, type Reuse } from './reuse.js';

/** Five slices of a normal distribution: the mean of each, and its probability. */
const COARSE = [
  [-2.37, 0.023],
  [-1.38, 0.136],
  [-0.46, 0.341],
  [0.46, 0.341],
  [1.53, 0.159],
];

/** The same in 64 slices of equal width, with weights in proportion to their probabilities. */
const FINE = Array.from({ length: 64 }, (_, slice) => (slice - 31.5) / 10).map((z) => [
  z,
  exp((-z * z) / 2),
]);

/** Fully associative caches, each with a multiple of the capacity and a share of the accesses. */
export type Blend = readonly { readonly scale: number; readonly weight: number }[];

/** A loop goes from all hits to all misses at one capacity, so five slices would make a staircase of its curve. */
export const isLoop = ({ sets }: Reuse) =>
  sets.length === 1 && sets[0].cyclic && sets[0].lines < Infinity;

/**
 * A set-associative cache as a blend of fully associative ones, fine enough for these streams. A
 * line is evicted when `ways` others have fallen into its set, so the lines that it outlasts follow
 * a gamma distribution, here by the approximation of Wilson and Hilferty.
 */
export function capacityBlend(ways: number, streams: readonly Reuse[]): Blend {
  const slices = streams.some(isLoop) ? FINE : COARSE;
  const total = slices.reduce((sum, [, weight]) => sum + weight, 0);
  const raw = slices.map(([z, weight]) => ({
    scale: pow(Math.max(0.2, 1 - 1 / (9 * ways) + z / (3 * Math.sqrt(ways))), 3),
    weight: weight / total,
  }));
  const mean = raw.reduce((sum, { scale, weight }) => sum + scale * weight, 0);
  return raw.map(({ scale, weight }) => ({ scale: scale / mean, weight }));
}

/** The miss-ratio curve: a stream's miss ratio alone in a warm LRU cache of so many lines. */
export function steadyMissRatio(reuse: Reuse, lines: number, ways: number): number {
  return capacityBlend(ways, [reuse]).reduce(
    (sum, { scale, weight }) => sum + weight * missRatio(reuse, windowOf(reuse, scale * lines)),
    0,
  );
}

/** The misses of a stream's first `accesses`, alone in such a cache that starts empty. */
export function coldMisses(reuse: Reuse, accesses: number, lines: number, blend: Blend): number {
  return blend.reduce((sum, { scale, weight }) => {
    const filling = Math.min(accesses, windowOf(reuse, scale * lines));
    const later = (accesses - filling) * missRatio(reuse, filling);
    return sum + weight * (footprint(reuse, filling) + later);
  }, 0);
}
