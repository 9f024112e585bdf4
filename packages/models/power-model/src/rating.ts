import {
  instructionTime,
  workOf,
  type Application,
  type Level,
  type PowerRating,
} from '@wattloom/contracts';
import type { CorePower } from './core-power.js';

/** Hotter phases that together take less than this share of the time are not rated for. */
const BURSTS = 0.01;

function ratedDynamic(law: CorePower, level: Level, apps: readonly Application[]): number {
  const loads = apps.flatMap(workOf).map((phase) => {
    const each = instructionTime(phase, level.frequency);
    return { watts: law.dynamic(level, phase, 1 / each), time: phase.instructions * each };
  });
  let skipped = BURSTS * loads.reduce((sum, { time }) => sum + time, 0);
  for (const { watts, time } of loads.sort((a, b) => b.watts - a.watts)) {
    if ((skipped -= time) < 0) return watts;
  }
  return law.dynamic(level, { activity: 1 }, 0);
}

/** The data sheet of a chip that is built for this workload. */
export function ratingOf(
  laws: readonly CorePower[],
  uncore: number,
  gatedLeakage: number,
  apps: readonly Application[],
): PowerRating {
  const known = new Map(laws.map((law) => [law, new Map<Level, number>()]));
  const drawn = (law: CorePower, level: Level, dynamic: number) =>
    (law.leakage(level) + dynamic) / level.efficiency;
  return {
    uncore,
    idle: (core, level) => drawn(laws[core], level, laws[core].dynamic(level, undefined, 0)),
    gated: (core, level) => gatedLeakage * drawn(laws[core], level, 0),
    under: (core, level, load, rate) =>
      drawn(laws[core], level, laws[core].dynamic(level, load, rate)),
    busy(core, level) {
      const law = laws[core];
      const watts = known.get(law)?.get(level) ?? drawn(law, level, ratedDynamic(law, level, apps));
      known.get(law)?.set(level, watts);
      return watts;
    },
  };
}
