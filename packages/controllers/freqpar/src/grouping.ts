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
  /** 1 for an application whose threads queue for cores. Its cores all serve that queue, so they share evenly. */
  readonly queued: Uint8Array;
  readonly efficiency: 'per-core' | 'per-application';
}

function wattsByGroup(hosted: Int32Array, { coreWatts, worth }: Observation): Float64Array {
  const watts = new Float64Array(worth.length);
  hosted.forEach((app, core) => {
    if (app >= 0) watts[app] += coreWatts[core];
  });
  return watts;
}

/**
 * The second and third layers on a chip's readings: writes each core's normalised frequency.
 * By section 2, a group's efficiency is the sum of its cores'. Section 4.1.2 divides the sums
 * instead, which gives eight threads the quota of one.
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
  const groupWatts = seen.efficiency === 'per-application' ? wattsByGroup(hosted, seen) : undefined;
  for (let core = 0; core < hosted.length; core++) {
    const app = hosted[core];
    if (app < 0) continue;
    const watts = groupWatts ? groupWatts[app] : coreWatts[core];
    if (watts > 0) efficiencies[app] += (worth[app] * instructions[core]) / watts;
    criticalities[core] =
      byCriticality && !seen.queued[app]
        ? criticality(l1Misses[core], l2Misses[core], penaltyRatio)
        : 1;
  }
  partitioner.share(quota, hosted, targets);
}
