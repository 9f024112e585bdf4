import { Admission, Dvfs, Jobs, Network, startInOrder } from '@wattloom/contracts';
import { definePlugin, optional, share } from '@wattloom/kernel';
import { budgetingNeeds, budgetingOptions, keepBudgets } from './budgeting.js';
import { Mapping, sharedBudgets, type HeatModel } from './safe-power.js';

/** Some cores for a job, with the safe power that they leave, and the farthest one's distance. */
export interface Candidate {
  readonly cores: readonly number[];
  readonly watts: number;
  readonly distance: number;
}

/** Each tile's mean Manhattan distance to all tiles, which its latency in a distributed cache follows. */
export function meanDistances(width: number, height: number): number[] {
  const along = (at: number, size: number) =>
    (at * (at + 1) + (size - 1 - at) * (size - at)) / 2 / size;
  return Array.from(
    { length: width * height },
    (_, tile) => along(tile % width, width) + along(Math.floor(tile / width), height),
  );
}

/**
 * For each bound on the distance, from the nearest on, the free cores that keep the safe power
 * highest, chosen one by one. A wider bound counts only if it gives more power.
 */
export function paretoMappings(
  model: HeatModel,
  chip: { active: readonly boolean[]; idle: ArrayLike<number>; distances: readonly number[] },
  free: readonly number[],
  count: number,
): Candidate[] {
  const { active, idle, distances } = chip;
  const front: Candidate[] = [];
  for (const distance of new Set(free.map((core) => distances[core]).sort((a, b) => a - b))) {
    const near = free.filter((core) => distances[core] <= distance);
    if (near.length < count) continue;
    const mapping = new Mapping(model, active, idle);
    const cores = Array.from({ length: count }, () => {
      const powers = near.map((core) => mapping.safePower(core));
      const [best] = near.splice(powers.indexOf(Math.max(...powers)), 1);
      mapping.activate(best);
      return best;
    });
    const watts = mapping.safePower();
    if (watts > (front.at(-1)?.watts ?? -Infinity)) front.push({ cores, watts, distance });
  }
  return front;
}

/** The candidate that lies farthest above the line from the first to the last, or else the first. */
export function knee(front: readonly Candidate[]): Candidate {
  const [first, last] = [front[0], front[front.length - 1]];
  const slope = (last.watts - first.watts) / (last.distance - first.distance);
  const lead = ({ watts, distance }: Candidate) =>
    watts - first.watts - slope * (distance - first.distance);
  return front.slice(1, -1).reduce((best, each) => (lead(each) > lead(best) ? each : best), first);
}

export const paretoMapping = definePlugin({
  name: 'pareto-mapping',
  description:
    'Places each job so as to balance a high thermally safe power against a short distance to the cache, and gives unused budget to the threads that can use it',
  options: budgetingOptions.extend({
    slack: share('5%').describe(
      'The margin above its predicted power that a thread keeps when it gives unused budget to others',
    ),
  }),
  problem: ['limit'],
  needs: { ...budgetingNeeds, jobs: Jobs, network: optional(Network) },
  drives: { dvfs: Dvfs, admission: Admission },
  start(context, options) {
    const { cores, threads, jobs, network, admission } = context;
    const survey = keepBudgets(context, options, ({ model, needs, idle }) =>
      sharedBudgets(
        model,
        needs().map((watts) => watts && watts * (1 + options.slack)),
        idle(),
      ),
    );
    // Without a mesh, no core is farther from the cache than another.
    const distances = network
      ? meanDistances(network.width, network.height)
      : Array<number>(cores.count).fill(0);
    function choose(count: number, free: readonly number[]): readonly number[] {
      const active = Array.from({ length: cores.count }, (_, core) => !!threads.on(core));
      const chip = { active, idle: survey.idle(), distances };
      return knee(paretoMappings(survey.model, chip, free, count)).cores;
    }
    admission.govern(() => startInOrder(jobs, admission, cores.count, choose));
  },
});
