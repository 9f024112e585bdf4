import { exp, log } from '@wattloom/kernel';
import { steadyMissRatio } from './miss-curve.js';
import type { Reuse, WorkingSet } from './reuse.js';

export const PATTERNS = ['streaming', 'hot-set', 'gaining', 'oversized', 'loop'] as const;
export type Pattern = (typeof PATTERNS)[number];

const MIB = 2 ** 20;

/** The size of each pattern's largest working set, in bytes. */
export const DEFAULT_SIZES: Readonly<Record<Pattern, number>> = {
  streaming: Infinity,
  'hot-set': MIB / 4,
  gaining: 16 * MIB,
  oversized: 64 * MIB,
  loop: MIB,
};

/** Five working sets up to `largest`, each four times the one before. */
const ladder = (largest: number) =>
  [256, 64, 16, 4, 1].map((part) => Math.max(1, Math.round(largest / part)));

function mixture(sizes: readonly number[], weightOf: (rank: number) => number): WorkingSet[] {
  const total = sizes.reduce((sum, _, rank) => sum + weightOf(rank), 0);
  return sizes.map((lines, rank) => ({
    lines,
    share: weightOf(rank) / total,
    cyclic: lines === Infinity,
  }));
}

/** The reuse of a synthetic stream whose largest working set has so many lines. */
export function patternReuse(pattern: Pattern, lines: number, writes = 0): Reuse {
  if (pattern === 'loop') return { sets: [{ lines, share: 1, cyclic: true }], writes };
  const sizes =
    pattern === 'gaining' ? ladder(lines) : [pattern === 'streaming' ? Infinity : lines];
  return { sets: mixture(sizes, () => 1), writes };
}

/**
 * A reuse that has the given miss ratio in a cache of `lines`, and more misses in a smaller one. Its
 * working sets run from 1/64 of that cache to four times it, then come lines that are never reused.
 * Their shares form a geometric series, whose factor is solved for.
 */
export function matchingReuse(ratio: number, lines: number, ways: number, writes = 0): Reuse {
  const sizes = [...ladder(4 * lines), Infinity];
  const reuseAt = (slope: number) => ({
    sets: mixture(sizes, (rank) => exp(slope * rank)),
    writes,
  });
  const logit = (share: number) => log(share / (1 - share));
  const missBy = (slope: number) =>
    logit(Math.min(1 - 1e-12, Math.max(1e-12, steadyMissRatio(reuseAt(slope), lines, ways)))) -
    logit(ratio);
  // The log of the odds of a miss is nearly linear in the slope, so secants find it in a few steps.
  let [low, high] = [-8, 12];
  let [slope, last, lastMiss] = [logit(ratio) / 2 + 0.5, NaN, NaN];
  for (let step = 0; step < 30; step++) {
    if (!(slope > low && slope < high)) slope = (low + high) / 2;
    const miss = missBy(slope);
    if (Math.abs(miss) < 1e-3) break;
    if (miss < 0) low = slope;
    else high = slope;
    const gradient = step === 0 ? 2 : (miss - lastMiss) / (slope - last);
    [last, lastMiss, slope] = [slope, miss, slope - miss / gradient];
  }
  return reuseAt(Math.max(low, Math.min(high, slope || low)));
}
