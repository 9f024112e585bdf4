import { shareAmong } from './share-among.js';

/**
 * Shares `total` in proportion to `weights`, each share within its bounds. What the bounds cut off
 * goes to the others, so that the shares still add up. Those left with no weight share evenly.
 * The total must lie between the sums of the bounds.
 */
export function shareOut(
  total: number,
  weights: ArrayLike<number>,
  lows: ArrayLike<number>,
  highs: ArrayLike<number>,
): number[] {
  const shares = new Float64Array(weights.length);
  const all = Int32Array.from(shares.keys());
  shareAmong(total, { weights, lows, highs }, all, 0, all.length, shares);
  return [...shares];
}
