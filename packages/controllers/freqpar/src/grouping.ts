import type { Counters } from '@wattloom/contracts';
import type { ChipLoop } from './chip-loop.js';
import { criticality } from './criticality.js';
import { partition } from './partition.js';

export interface Observation {
  readonly counts: Counters;
  /** Estimated. */
  readonly coreWatts: Float64Array;
  /** For each application, its weight over the full-speed instructions a second of one of its cores. */
  readonly worth: readonly number[];
  readonly penaltyRatio: number;
  /** Otherwise an application's cores share evenly. */
  readonly byCriticality: boolean;
}

/**
 * The second and third layers on a chip's readings: writes each core's normalised frequency.
 * A group's efficiency is the sum of its cores' (section 2). Section 4.1.2 divides the sums
 * instead, which would give eight threads the quota of one.
 */
export function shareQuota(
  { hosted, lows, highs, quota }: ChipLoop,
  seen: Observation,
  targets: Float64Array,
): void {
  const { counts, coreWatts, worth, penaltyRatio, byCriticality } = seen;
  const all = worth.map(() => ({
    efficiency: 0,
    cores: [] as number[],
    criticalities: [] as number[],
    lows: [] as number[],
    highs: [] as number[],
  }));
  hosted.forEach((app, core) => {
    if (app < 0) return;
    const group = all[app];
    if (coreWatts[core] > 0)
      group.efficiency += (worth[app] * counts.instructions[core]) / coreWatts[core];
    group.cores.push(core);
    group.criticalities.push(
      byCriticality ? criticality(counts.l1Misses[core], counts.l2Misses[core], penaltyRatio) : 1,
    );
    group.lows.push(lows[core]);
    group.highs.push(highs[core]);
  });
  const groups = all.filter(({ cores }) => cores.length > 0);
  partition(quota, groups).forEach((shares, group) =>
    groups[group].cores.forEach((core, rank) => (targets[core] = shares[rank])),
  );
}
