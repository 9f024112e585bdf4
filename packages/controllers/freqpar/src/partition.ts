import { Partitioner } from './partitioner.js';

/** The cores that host one application. Each list has one entry for each of them. */
export interface Group {
  /** Relative instructions a second per watt, summed over its cores and times its weight. */
  readonly efficiency: number;
  readonly criticalities: readonly number[];
  /** The range of normalised frequencies. */
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}

/**
 * Shares the quota among groups by efficiency (equation 4), and within each group by criticality
 * (equation 6). Returns the normalised frequency of each core of each group.
 */
export function partition(quota: number, groups: readonly Group[]): number[][] {
  const size = groups.reduce((sum, { lows }) => sum + lows.length, 0);
  const [lows, highs, targets] = [0, 1, 2].map(() => new Float64Array(size));
  const groupOf = new Int32Array(size);
  const partitioner = new Partitioner(groups.length, lows, highs);
  let core = 0;
  groups.forEach((group, index) => {
    partitioner.efficiencies[index] = group.efficiency;
    for (let rank = 0; rank < group.lows.length; rank++, core++) {
      groupOf[core] = index;
      partitioner.criticalities[core] = group.criticalities[rank];
      lows[core] = group.lows[rank];
      highs[core] = group.highs[rank];
    }
  });
  partitioner.share(quota, groupOf, targets);
  core = 0;
  return groups.map((group) => group.lows.map(() => targets[core++]));
}
