/** Arrays with one entry for each party. */
export interface Claims {
  readonly weights: ArrayLike<number>;
  readonly lows: ArrayLike<number>;
  readonly highs: ArrayLike<number>;
}

/** `shareOut` among the parties in `free` from `start` to `end`, with no allocation. It overwrites those entries. */
export function shareAmong(
  total: number,
  { weights, lows, highs }: Claims,
  free: Int32Array,
  start: number,
  end: number,
  shares: Float64Array,
): void {
  for (let rest = total; end > start;) {
    let sum = 0;
    for (let place = start; place < end; place++) sum += weights[free[place]];
    let cutOff = 0;
    for (let place = start; place < end; place++) {
      const party = free[place];
      const fair = sum > 0 ? rest * (weights[party] / sum) : rest / (end - start);
      shares[party] = Math.max(lows[party], Math.min(highs[party], fair));
      cutOff += fair - shares[party];
    }
    if (cutOff === 0) return;
    // If more was cut off than added, the others' shares will only grow, so those at their upper
    // bound are final. Otherwise those at their lower bound are (Bitran and Hax).
    const bounds = cutOff > 0 ? highs : lows;
    let kept = start;
    for (let place = start; place < end; place++) {
      const party = free[place];
      if (shares[party] === bounds[party]) rest -= shares[party];
      else free[kept++] = party;
    }
    if (kept === end) return;
    end = kept;
  }
}
