import type { Counters } from '@wattloom/contracts';
import type { ChipLoop } from './chip-loop.js';
import { criticality } from './criticality.js';
import type { Partitioner } from './partitioner.js';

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
  { hosted, quota }: ChipLoop,
  partitioner: Partitioner,
  seen: Observation,
  targets: Float64Array,
): void {
  const { coreWatts, worth, penaltyRatio, byCriticality } = seen;
  const { instructions, l1Misses, l2Misses } = seen.counts;
  const { efficiencies, criticalities } = partitioner;
  efficiencies.fill(0);
  for (let core = 0; core < hosted.length; core++) {
    const app = hosted[core];
    if (app < 0) continue;
    if (coreWatts[core] > 0)
      efficiencies[app] += (worth[app] * instructions[core]) / coreWatts[core];
    criticalities[core] = byCriticality
      ? criticality(l1Misses[core], l2Misses[core], penaltyRatio)
      : 1;
  }
  partitioner.share(quota, hosted, targets);
}
