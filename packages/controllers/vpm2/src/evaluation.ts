import { sum } from '@wattloom/kernel';
import {
  coreWatts,
  executionOf,
  realEdges,
  routerWatts,
  tileCount,
  type Mapping,
  type Problem,
} from './problem.js';

export interface Evaluation {
  /** The sum of weight × hops. */
  readonly cost: number;
  readonly meanHops: number;
  /** In seconds: Eq. 3, the time of execution, and their weighted sum (Eq. 4). */
  readonly communication: number;
  readonly execution: number;
  readonly delay: number;
  readonly watts: number;
  readonly tileWatts: readonly number[];
}

export function evaluate(problem: Problem, mapping: Mapping): Evaluation {
  const { tiles, routerFrequency } = mapping;
  const cores = problem.coreLevels[mapping.coreLevel];
  const routers = problem.routerLevels[mapping.routerLevel];
  let [cost, volume] = [0, 0];
  for (const { from, to, weight } of realEdges(problem)) {
    cost += weight * (problem.route(tiles[from], tiles[to]).length - 1);
    volume += weight;
  }
  const meanHops = volume > 0 ? cost / volume : 0;
  const communication = meanHops / routerFrequency;
  const times = tiles.map((tile) => problem.taskCycles / cores.frequency[tile]);
  const execution = executionOf(problem, times);
  const tileWatts = new Array<number>(tileCount(problem)).fill(0);
  tiles.forEach(
    (tile, task) => (tileWatts[tile] += coreWatts(cores, tile, problem.activities?.[task])),
  );
  for (const tile of mapping.routers)
    tileWatts[tile] += routerWatts(routers, tile, routerFrequency);
  return {
    cost,
    meanHops,
    communication,
    execution,
    delay: problem.communicationWeight * communication + problem.executionWeight * execution,
    watts: sum(tileWatts),
    tileWatts,
  };
}

/** The routers that must be on: those of the tasks, of their routes and of other traffic. */
export function routersFor(
  problem: Pick<Problem, 'graph' | 'route' | 'reserved'>,
  tiles: readonly number[],
): number[] {
  const on = new Set([...tiles, ...(problem.reserved ?? [])]);
  for (const { from, to } of realEdges(problem))
    for (const tile of problem.route(tiles[from], tiles[to])) on.add(tile);
  return [...on].sort((a, b) => a - b);
}

/** The mapping of least delay, and the first of equals. */
export function quickest(
  problem: Problem,
  mappings: Iterable<Mapping | undefined>,
): Mapping | undefined {
  let [best, least]: [Mapping | undefined, number] = [undefined, Infinity];
  for (const mapping of mappings) {
    const delay = mapping ? evaluate(problem, mapping).delay : Infinity;
    if (delay < least) [best, least] = [mapping, delay];
  }
  return best;
}
