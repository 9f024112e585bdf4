import { fromSeconds, type ProfilingOracle, type Time } from '@wattloom/kernel';
import type { Pruning } from './enumeration.js';
import { Planner, withLevels, type Plan } from './planner.js';
import { play, shortfallOf, type Played } from './player.js';
import { probe } from './probe.js';
import { earliest, type Profile } from './profile.js';
import type { Goal } from './schedule.js';

const ATTEMPTS = 6;
/** The search for a deadline that leaves enough margin stops when it is known to within this share. */
const NEAR = 0.005;

/** A chip, and what its schedules must do. `limit` replaces the platform's duration. */
export interface Task {
  readonly profiles: readonly Profile[];
  readonly goal: Goal;
  readonly pruning: Pruning;
  readonly oracle: ProfilingOracle;
  readonly limit: Time | undefined;
}

function shortfallOfPlaying(plan: Plan, { profiles, goal, oracle, limit }: Task): number {
  let played: Played = {};
  probe(oracle, limit, (context) => {
    played = play(context, plan, fromSeconds(goal.deadline));
  });
  return shortfallOf(played, profiles, goal);
}

/**
 * A profile cannot know how cores at different levels hold each other up. So the plan is first tried
 * in a profiling run, and if it misses its goal, the levels of a plan for an earlier deadline replace it.
 * That deadline is found by bisection, with the top level as the last resort.
 */
export function rehearsed(first: Plan, task: Task): Plan {
  if (first.cost === Infinity) return first;
  let short = shortfallOfPlaying(first, task);
  if (short === 0) return first;

  const { profiles, goal, pruning } = task;
  const { clusters } = first;
  const top = profiles[0].seconds.length - 1;
  let best = withLevels(first, task, () => new Array<number>(goal.steps).fill(top));
  let missed = goal.deadline;
  let met = Math.max(
    goal.steps * (goal.transition ?? 0),
    ...profiles.map((profile) => earliest(profile, goal.soft?.completion)),
  );
  for (let attempt = 0; attempt < ATTEMPTS && missed > met * (1 + NEAR); attempt++) {
    // Most misses are narrow, so the last one is a better guide than the middle.
    const guess = short > 0 ? missed / (1 + NEAR / 2 + 2 * short) : 0;
    const deadline = Math.max(guess, (met + missed) / 2);
    const { schedules } = new Planner(profiles, { ...goal, deadline }, pruning).plan(clusters);
    const plan = withLevels(first, task, (cluster) => schedules[cluster].levels);
    short = plan.cost < Infinity ? shortfallOfPlaying(plan, task) : Infinity;
    if (short > 0) missed = deadline;
    else [met, best] = [deadline, plan.cost < best.cost ? plan : best];
  }
  return best;
}
