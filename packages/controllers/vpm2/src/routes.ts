import { realEdges, tileCount, type Problem } from './problem.js';

/** The problem with each route looked up once, for searches that ask for them millions of times. */
export function withKnownRoutes(problem: Problem): Problem {
  const tiles = tileCount(problem);
  const rows = new Array<(readonly number[] | undefined)[] | undefined>(tiles).fill(undefined);
  return {
    ...problem,
    route: (from, to) =>
      ((rows[from] ??= new Array(tiles).fill(undefined))[to] ??= problem.route(from, to)),
  };
}

export interface Link {
  readonly peer: number;
  readonly weight: number;
  readonly outgoing: boolean;
}

/** Each task's edges, in both directions. */
export function linksOf(problem: Problem): Link[][] {
  const links = problem.graph.tasks.map((): Link[] => []);
  for (const { from, to, weight } of realEdges(problem)) {
    links[from].push({ peer: to, weight, outgoing: true });
    links[to].push({ peer: from, weight, outgoing: false });
  }
  return links;
}
