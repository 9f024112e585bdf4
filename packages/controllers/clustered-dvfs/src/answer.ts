import { sum } from '@wattloom/kernel';
import { consecutive, type Clusters } from './groupings.js';
import { withLevels, type Plan, type Planner } from './planner.js';
import { rehearsed, type Task } from './rehearsal.js';
import { lowerBound } from './relaxation.js';
import { ROUNDING } from './schedule.js';

/** The plan for some clusters, and the costs that it is judged by. */
export interface Answer {
  readonly plan: Plan;
  /**
   * The cost with a regulator for each core. Absent if the cores delay each other and the chip
   * lacks the regulators to measure by how much.
   */
  readonly perCore: number | undefined;
  /** The cost with one regulator. Absent where one clock for all cores is too slow for the deadline. */
  readonly perChip: number | undefined;
  /** The most by which pruning can have raised the cost, as a share. */
  readonly pruningLoss: number | undefined;
}

/** How much more one cost is than another, as a share. Sums in another order differ by rounding, which is none. */
export function excess(cost: number, base: number | undefined): number | undefined {
  if (!base || base === Infinity) return undefined;
  return cost > base * (1 + ROUNDING) ? cost / base - 1 : 0;
}

/**
 * All three plans are rehearsed, so that none is cheap only by missing the deadline. More regulators
 * can always play the plan of fewer, and do so where that is cheaper.
 */
export function answerFor(
  clusters: Clusters,
  planner: Planner,
  task: Task,
  hasOwnRegulators: boolean,
): Answer {
  const { profiles, goal, pruning } = task;
  const profilesOf = (cores: readonly number[]) => cores.map((core) => profiles[core]);
  const count = profiles.length;

  const perChip = rehearsed(planner.plan(consecutive(count, 1)), task);
  const first = planner.plan(clusters, perChip);
  let plan = clusters.length === 1 ? perChip : rehearsed(first, task);
  if (perChip.cost < plan.cost) plan = withLevels(first, task, () => perChip.schedules[0].levels);

  let perCore: number | undefined = plan.cost;
  if (clusters.length < count) {
    const finest = planner.plan(consecutive(count, count), plan);
    if (hasOwnRegulators) perCore = Math.min(plan.cost, rehearsed(finest, task).cost);
    else perCore = plan.cost > first.cost ? undefined : finest.cost;
  }
  const bounds = clusters.map((cores) =>
    lowerBound(profilesOf(cores), goal, pruning.front ?? Infinity),
  );
  return {
    plan,
    perCore,
    perChip: perChip.cost < Infinity ? perChip.cost : undefined,
    pruningLoss: excess(first.cost, sum(bounds)),
  };
}
