import { formatQuantity, sum } from '@wattloom/kernel';
import { mapVpm2 } from './algorithm.js';
import { evaluate } from './evaluation.js';
import {
  allSupplies,
  coreWatts,
  indices,
  routerWatts,
  tileCount,
  type Problem,
  type Supplies,
} from './problem.js';

export interface Diagnosis {
  readonly limit: 'tiles' | 'density' | 'tdp';
  readonly message: string;
}

const watts = (value: number) => formatQuantity(value, 'W');

/** Bounds that no mapping beats: the tiles within the density limit, and the power of the cheapest. */
export function floorAt(problem: Problem, supplies: Supplies): { usable: number; watts: number } {
  const cores = problem.coreLevels[supplies.coreLevel];
  const routers = problem.routerLevels[supplies.routerLevel];
  const slowest = Math.min(...routers.frequency);
  const router = (tile: number) => routerWatts(routers, tile, slowest);
  const activity = problem.activities ? Math.min(...problem.activities) : 1;
  const reserved = new Set(problem.reserved);
  const added = indices(tileCount(problem))
    .filter((tile) => coreWatts(cores, tile, activity) + router(tile) <= problem.density * 1.000001)
    .map((tile) => coreWatts(cores, tile, activity) + (reserved.has(tile) ? 0 : router(tile)))
    .sort((a, b) => a - b);
  return {
    usable: added.length,
    watts: sum([...reserved].map(router)) + sum(added.slice(0, problem.graph.tasks.length)),
  };
}

/** Which limit binds, in a problem for which no mapping was found. */
export function diagnose(problem: Problem): Diagnosis {
  const [tasks, tiles] = [problem.graph.tasks.length, tileCount(problem)];
  if (tasks > tiles)
    return { limit: 'tiles', message: `there are ${tasks} tasks, but only ${tiles} tiles` };
  const floors = allSupplies(problem).map((supplies) => floorAt(problem, supplies));
  const usable = Math.max(...floors.map((floor) => floor.usable));
  const density = `the density limit of ${watts(problem.density)} binds`;
  const tdp = `the TDP of ${watts(problem.tdp)} binds`;
  if (usable < tasks) {
    const message = `${density}: at most ${usable} tiles stay within it, and there are ${tasks} tasks`;
    return { limit: 'density', message };
  }
  const least = Math.min(...floors.flatMap((floor) => (floor.usable < tasks ? [] : floor.watts)));
  if (least > problem.tdp)
    return { limit: 'tdp', message: `${tdp}: ${tasks} tasks draw at least ${watts(least)}` };
  const lowest = {
    ...problem,
    tdp: Infinity,
    coreLevels: problem.coreLevels.slice(0, 1),
    routerLevels: problem.routerLevels.slice(0, 1),
  };
  const unlimited = mapVpm2(lowest);
  if (!unlimited)
    return {
      limit: 'density',
      message: `${density}: a route or a task needs a tile that is over it`,
    };
  const drawn = watts(evaluate(lowest, unlimited).watts);
  const message = `${tdp}: the cheapest tiles would fit, but with the routers between them VPM2's mapping draws ${drawn}`;
  return { limit: 'tdp', message };
}
