import { shareOut } from './share-out.js';

/** The cores that host one application. Each list has one entry for each of them. */
export interface Group {
  /** Relative instructions a second per watt, summed over its cores and times its weight. */
  readonly efficiency: number;
  readonly criticalities: readonly number[];
  /** The range of normalised frequencies. */
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}

const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

/**
 * Shares the quota among groups by efficiency (equation 4), and within each group by criticality
 * (equation 6). Returns the normalised frequency of each core of each group.
 */
export function partition(quota: number, groups: readonly Group[]): number[][] {
  const quotas = shareOut(
    quota,
    groups.map(({ efficiency }) => efficiency),
    groups.map(({ lows }) => sum(lows)),
    groups.map(({ highs }) => sum(highs)),
  );
  return groups.map(({ criticalities, lows, highs }, group) =>
    lows.length === 1 ? [quotas[group]] : shareOut(quotas[group], criticalities, lows, highs),
  );
}
