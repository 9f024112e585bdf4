import { successors } from './enumeration.js';
import type { Profile } from './profile.js';
import { Cluster, type Goal, type Tuple } from './schedule.js';

const { min, max } = Math;

/** Each tuple with the cheapest that is at most `seconds` behind it, unless that makes too many groups. */
function grouped(tuples: readonly Tuple[], seconds: number, most: number): Tuple[][] | undefined {
  const groups: Tuple[][] = [];
  for (const tuple of tuples) {
    const { marks } = tuple;
    let [nearest, least] = [-1, seconds];
    for (let group = groups.length - 1; group >= 0 && least > 0; group--) {
      const others = groups[group][0].marks;
      let lead = 0;
      for (let core = 0; core < marks.length && lead <= least; core++)
        lead = max(lead, marks[core] - others[core]);
      if (lead <= least) [nearest, least] = [group, lead];
    }
    if (nearest >= 0) groups[nearest].push(tuple);
    else if (groups.push([tuple]) > most) return undefined;
  }
  return groups;
}

/** A tuple that dominates all of a group. */
function bestOf([first, ...others]: readonly Tuple[]): Tuple {
  for (const { positions, marks, joules } of others) {
    for (let core = 0; core < marks.length; core++) {
      first.positions[core] = max(first.positions[core], positions[core]);
      first.marks[core] = max(first.marks[core], marks[core]);
      first.joules[core] = min(first.joules[core], joules[core]);
    }
  }
  return first;
}

/**
 * A cost that no schedule is below, wherever dominance holds. It is the enumeration with near
 * tuples merged into one that has the progress of the furthest and the energy of the cheapest, and
 * with no transitions. So it shows how much a bounded front can have lost.
 */
export function lowerBound(profiles: readonly Profile[], goal: Goal, most: number): number {
  const cluster = new Cluster(profiles, { ...goal, transition: 0 });
  let front = [cluster.first()];
  let seconds = 1e-4 * cluster.step;
  for (let left = goal.steps - 1; left > 0; left--) {
    const tuples = successors(cluster, front, left).sort((a, b) => a.total - b.total);
    // Under a hard deadline only the sum counts, and the cheapest tuple's is already the least.
    if (!goal.soft) for (const { joules, total } of tuples) joules.fill(0)[0] = total;
    if (tuples.length <= most) {
      front = tuples;
      continue;
    }
    let groups;
    for (seconds /= 1.5; !(groups = grouped(tuples, seconds, most));)
      seconds = max(1.5 * seconds, 1e-4 * cluster.step);
    front = groups.map(bestOf);
  }
  return successors(cluster, front, 0).reduce(
    (least, tuple) => min(least, cluster.cost(tuple)),
    Infinity,
  );
}
