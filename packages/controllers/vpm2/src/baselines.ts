import { violations } from './constraints.js';
import { evaluate, quickest, routersFor } from './evaluation.js';
import {
  allSupplies,
  coreWatts,
  indices,
  routerFrequencies,
  routerWatts,
  taskOrder,
  tileCount,
  type Mapping,
  type Problem,
  type Supplies,
} from './problem.js';
import { withKnownRoutes } from './routes.js';

/** Gives the tasks, by falling volume, the tiles of least `rank`, at each clock that their routers reach. */
function inOrder(problem: Problem, supplies: Supplies, rank: (tile: number) => number): Mapping[] {
  const free = indices(tileCount(problem))
    .filter((tile) => !problem.pinned?.includes(tile))
    .sort((a, b) => rank(a) - rank(b));
  const tiles = problem.graph.tasks.map(() => -1);
  let taken = 0;
  for (const task of taskOrder(problem)) tiles[task] = problem.pinned?.[task] ?? free[taken++];
  const routers = routersFor(problem, tiles);
  const tops = problem.routerLevels[supplies.routerLevel].frequency;
  const slowest = Math.min(...routers.map((tile) => tops[tile]));
  return routerFrequencies(problem, supplies.routerLevel)
    .filter((frequency) => frequency <= slowest)
    .map((routerFrequency) => ({ ...supplies, tiles, routers, routerFrequency }));
}

/** A baseline is given VPM2's freedom of supplies and clock. Where none fits, it draws the least. */
function atBestSetting(
  problem: Problem,
  rank: (supplies: Supplies, tile: number, tileWatts: number) => number,
): Mapping {
  const known = withKnownRoutes(problem);
  const choices = allSupplies(problem).map((supplies) => {
    const cores = problem.coreLevels[supplies.coreLevel];
    const routers = problem.routerLevels[supplies.routerLevel];
    const slowest = Math.min(...routers.frequency);
    const ranks = indices(tileCount(problem)).map((tile) => {
      const watts = coreWatts(cores, tile) + routerWatts(routers, tile, slowest);
      return rank(supplies, tile, watts) + (watts > problem.density ? TOO_DENSE : 0);
    });
    return inOrder(known, supplies, (tile) => ranks[tile]);
  });
  const fitting = choices.map((falling) =>
    falling.find((mapping) => violations(known, mapping).length === 0),
  );
  const frugal = choices.map((falling) => falling[falling.length - 1]);
  const watts = frugal.map((mapping) => evaluate(known, mapping).watts);
  return quickest(known, fitting) ?? frugal[watts.indexOf(Math.min(...watts))];
}

/** Added to a rank in watts, these put a tile behind all the others. */
const TOO_DENSE = 1e5;
const OUTSIDE = 1e6;

export const mapLowestPowerFirst = (problem: Problem): Mapping =>
  atBestSetting(problem, ({ coreLevel }, tile) => coreWatts(problem.coreLevels[coreLevel], tile));

/** Takes the tiles of least power in the smallest square that holds the tasks, cut to the mesh. */
export function mapTopLeftCorner(problem: Problem): Mapping {
  const { width, height, graph } = problem;
  const holds = (side: number) => Math.min(side, width) * Math.min(side, height);
  let side = 1;
  while (holds(side) < Math.min(graph.tasks.length, width * height)) side++;
  const outside = (tile: number) => tile % width >= side || tile >= side * width;
  return atBestSetting(problem, (_, tile, watts) => watts + (outside(tile) ? OUTSIDE : 0));
}

/** Takes the fastest cores at the highest supplies, whatever they draw. */
export function mapFastestFirst(problem: Problem): Mapping {
  const [highest] = allSupplies(problem);
  const { frequency } = problem.coreLevels[highest.coreLevel];
  return inOrder(problem, highest, (tile) => -frequency[tile])[0];
}
