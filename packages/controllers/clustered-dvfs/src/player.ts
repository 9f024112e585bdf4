import type { Dvfs } from '@wattloom/contracts';
import { toSeconds, type Time } from '@wattloom/kernel';
import type { Plan } from './planner.js';
import { lastOf, type Profile } from './profile.js';
import { energyMeter, watchCores, type Instruments } from './recorder.js';
import type { Goal } from './schedule.js';

/** Times are whole picoseconds, so a played core may fall this far short. */
const ROUNDING = 1e-7;

/** What a plan did on the chip. It changes in place. */
export interface Played {
  /** Seconds at the last instruction, once every thread has finished. */
  readonly finish?: number;
  /** The cores' energy and each one's instructions, once the deadline has come. */
  atDeadline?: { readonly joules: number; readonly instructions: Float64Array };
}

/** Sets the levels step by step, and keeps the run going until the deadline. After it, the last levels stay. */
export function play(
  context: Instruments & { readonly dvfs: Dvfs },
  { clusters, schedules }: Plan,
  deadline: Time,
): Played {
  const { sim, cores, threads, dvfs } = context;
  let worked = 0;
  const played: Played = {
    get finish() {
      return threads.all.every(({ state }) => state === 'finished') ? worked : undefined;
    },
  };
  const { length } = schedules[0].levels;
  const apply = (step: number) =>
    clusters.forEach((members, cluster) => {
      for (const core of members) dvfs.set(dvfs.domainOf(core), schedules[cluster].levels[step]);
    });
  watchCores(context, (_, { mode }) => {
    if (mode === 'running') worked = toSeconds(sim.now);
  });
  dvfs.tie?.(clusters);
  apply(0);
  for (let step = 1; step < length; step++)
    sim.at(Math.round((deadline * step) / length), () => apply(step));
  const release = sim.hold(() => 'the deadline has not come');
  const joulesOf = energyMeter(context);
  sim.at(deadline, () => {
    const { instructions } = cores.read();
    played.atDeadline = {
      instructions,
      joules: instructions.reduce((sum, _, core) => sum + joulesOf(core), 0),
    };
    release();
  });
  return played;
}

/** By what share of the deadline the workload ended after it. */
const lateness = ({ finish = Infinity }: Played, { deadline }: Goal) => finish / deadline - 1;

/** The least η of a core at the deadline. Threads may move, so work that has ended is not counted by core. */
export function completionOf(played: Played, profiles: readonly Profile[], goal: Goal): number {
  if (lateness(played, goal) <= ROUNDING) return 1;
  const done = played.atDeadline?.instructions;
  return profiles.reduce(
    (least, { instructions }, core) =>
      lastOf(instructions) > 0
        ? Math.min(least, (done?.[core] ?? 0) / lastOf(instructions))
        : least,
    1,
  );
}

/** By what share a played plan was too slow for its goal. It is 0 if the goal was met. */
export function shortfallOf(played: Played, profiles: readonly Profile[], goal: Goal): number {
  const short = goal.soft
    ? goal.soft.completion - completionOf(played, profiles, goal)
    : lateness(played, goal);
  return short > ROUNDING ? short : 0;
}
