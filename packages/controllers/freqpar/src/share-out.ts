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
  const shares: number[] = [];
  const free: number[] = [];
  for (let index = 0; index < weights.length; index++) {
    shares.push(lows[index]);
    free.push(index);
  }
  let rest = total;
  while (free.length > 0) {
    let sum = 0;
    for (const index of free) sum += weights[index];
    const fairShare = (index: number, of: number) =>
      sum > 0 ? of * (weights[index] / sum) : of / count;
    const [before, count] = [rest, free.length];
    let cutOff = 0;
    for (const index of free) {
      const fair = fairShare(index, before);
      shares[index] = Math.max(lows[index], Math.min(highs[index], fair));
      cutOff += fair - shares[index];
    }
    // If more was cut off than added, the others' shares will only grow, so those at their upper
    // bound are final. Otherwise those at their lower bound are (Bitran and Hax).
    let kept = 0;
    for (const index of free) {
      if (shares[index] === (cutOff > 0 ? highs[index] : lows[index])) rest -= shares[index];
      else free[kept++] = index;
    }
    free.length = cutOff === 0 || kept === count ? 0 : kept;
  }
  return shares;
}
