import { Random } from '@wattloom/kernel';

export const range = (length) => Array.from({ length }, (_, index) => index);

function xyRoute(width, from, to) {
  const route = [from];
  let at = from;
  while (at % width !== to % width) route.push((at += Math.sign((to % width) - (at % width))));
  while (at !== to) route.push((at += width * Math.sign(to - at)));
  return route;
}

/** A varied chip with two supplies of each kind, and a random graph. */
export function randomProblem(seed, width, height, tasks, changes = {}) {
  const random = new Random(seed);
  const around = (value) => range(width * height).map(() => value * random.uniform(0.6, 1.4));
  const edges = range(tasks).flatMap((from) =>
    range(tasks).flatMap((to) =>
      from !== to && random.uniform() < 0.5 ? [{ from, to, weight: random.uniform(1, 10) }] : [],
    ),
  );
  return {
    width,
    height,
    route: (from, to) => xyRoute(width, from, to),
    coreLevels: [1, 2].map((step) => ({
      voltage: step,
      frequency: around(step * 1e9),
      leakage: around(0.3 * step),
      dynamic: around(0.2 * step),
    })),
    routerLevels: [1, 2].map((step) => ({
      voltage: step,
      frequency: around(step * 1e9),
      leakage: around(0.1 * step),
      joulesPerCycle: 5e-11 * step,
    })),
    graph: { tasks: range(tasks).map(String), edges },
    activities: range(tasks).map(() => random.uniform(0.5, 1)),
    tdp: tasks * random.uniform(0.5, 1.2),
    density: random.uniform(0.8, 1.8),
    communicationWeight: 1,
    executionWeight: 1,
    taskCycles: 2,
    execution: seed % 2 ? 'average' : 'worst',
    ...changes,
  };
}

/** The least delay over every placement, supply and router clock, straight from Eqs. 1 to 14. */
export function bruteForce(problem) {
  const { width, height, graph, activities, tdp, density } = problem;
  const placements = graph.tasks.reduce(
    (partial) =>
      partial.flatMap((tiles) =>
        range(width * height).flatMap((tile) => (tiles.includes(tile) ? [] : [[...tiles, tile]])),
      ),
    [[]],
  );
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  let least = Infinity;
  for (const tiles of placements) {
    const routes = graph.edges.map(({ from, to }) => xyRoute(width, tiles[from], tiles[to]));
    const on = [...new Set([...tiles, ...routes.flat()])];
    const weights = graph.edges.map(({ weight }) => weight);
    const hops =
      sum(routes.map((route, at) => weights[at] * (route.length - 1))) / (sum(weights) || 1);
    for (const cores of problem.coreLevels) {
      const times = tiles.map((tile) => problem.taskCycles / cores.frequency[tile]);
      const time = problem.execution === 'worst' ? Math.max(...times) : sum(times) / times.length;
      for (const routers of problem.routerLevels) {
        for (const clock of routers.frequency) {
          if (on.some((tile) => routers.frequency[tile] < clock)) continue;
          const watts = on.map((tile) => {
            const task = tiles.indexOf(tile);
            const core =
              task < 0 ? 0 : cores.leakage[tile] + activities[task] * cores.dynamic[tile];
            return core + routers.leakage[tile] + routers.joulesPerCycle * clock;
          });
          if (sum(watts) <= tdp && Math.max(...watts) <= density)
            least = Math.min(least, hops / clock + time);
        }
      }
    }
  }
  return least;
}
