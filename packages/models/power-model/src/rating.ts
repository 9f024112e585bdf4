import {
  instructionTime,
  workOf,
  type Application,
  type Level,
  type Load,
  type Phase,
  type PowerRating,
} from '@wattloom/contracts';
import type { CorePower } from './core-power.js';
import type { Slices } from './slices.js';

/** Hotter phases that together take less than this share of the time are not rated for. */
const BURSTS = 0.01;

/** A chip that is known only by its measurements is rated on those of the applications that it starts with. */
export function measuredPhases(apps: readonly Application[]): Phase[] {
  const first = apps.reduce((least, { arrival }) => Math.min(least, arrival), Infinity);
  return apps
    .filter(({ arrival }) => arrival === first)
    .flatMap(workOf)
    .filter(({ switched }) => switched !== undefined);
}

function ratedDynamic(law: CorePower, level: Level, measured: readonly Phase[]): number {
  const loads = measured.map((phase) => {
    const each = instructionTime(phase, level.frequency);
    return { watts: law.dynamic(level, phase, 1 / each), time: phase.instructions * each };
  });
  let skipped = BURSTS * loads.reduce((sum, { time }) => sum + time, 0);
  for (const { watts, time } of loads.sort((a, b) => b.watts - a.watts)) {
    if ((skipped -= time) < 0) return watts;
  }
  return law.dynamic(level, { activity: 1 }, level.frequency);
}

/** The chip's data sheet. A core is rated at full activity, with one instruction in each cycle. */
export function ratingOf(
  laws: readonly CorePower[],
  uncore: number,
  gatedLeakage: number,
  measured: readonly Phase[],
  slices?: Slices,
): PowerRating {
  const known = new Map(laws.map((law) => [law, new Map<Level, number>()]));
  const drawn = (law: CorePower, level: Level, dynamic: number) =>
    (law.leakage(level) + dynamic) / level.efficiency;
  const beside = (level: Level, load?: Load, rate = 0) => slices?.watts(level, load, rate) ?? 0;
  return {
    uncore,
    idle: (core, level) =>
      drawn(laws[core], level, laws[core].dynamic(level, undefined, 0)) + beside(level),
    gated: (core, level) => gatedLeakage * drawn(laws[core], level, 0) + beside(level),
    under: (core, level, load, rate) =>
      drawn(laws[core], level, laws[core].dynamic(level, load, rate)) + beside(level, load, rate),
    busy(core, level) {
      const law = laws[core];
      const watts =
        known.get(law)?.get(level) ?? drawn(law, level, ratedDynamic(law, level, measured));
      known.get(law)?.set(level, watts);
      return watts + beside(level, { activity: 1 });
    },
  };
}
