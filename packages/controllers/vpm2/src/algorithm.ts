import { evaluate, quickest } from './evaluation.js';
import { GreedyPass } from './greedy-pass.js';
import {
  allSupplies,
  executionOf,
  ROUNDING,
  routerFrequencies,
  tileCount,
  type Mapping,
  type Problem,
} from './problem.js';
import { withKnownRoutes } from './routes.js';

/** A delay that no mapping beats at a level of the cores: that of its fastest tiles, with no communication. */
function leastDelay(problem: Problem, coreLevel: number): number {
  const falling = problem.coreLevels[coreLevel].frequency.toSorted((a, b) => b - a);
  const times = falling
    .slice(0, problem.graph.tasks.length)
    .map((each) => problem.taskCycles / each);
  return problem.executionWeight * executionOf(problem, times);
}

function* passes(problem: Problem, candidates: number): Generator<Mapping | undefined> {
  const pass = new GreedyPass(problem);
  let least = Infinity;
  for (const { coreLevel, routerLevel } of allSupplies(problem)) {
    if (leastDelay(problem, coreLevel) > least * (1 + ROUNDING)) continue;
    for (const routerFrequency of routerFrequencies(problem, routerLevel)) {
      const setting = { coreLevel, routerLevel, routerFrequency };
      const first = pass.run(setting, { firstRank: 0, choices: 1 });
      if (first) least = Math.min(least, evaluate(problem, first).delay);
      yield first;
      for (let rank = 1; rank < candidates; rank++) {
        yield pass.run(setting, { firstRank: rank, choices: 1 });
        yield pass.run(setting, { firstRank: 0, choices: rank + 1 });
      }
    }
  }
}

/**
 * Algorithm 1, or `undefined` where no pass fits. `candidates` is the k of section IV-B. It only adds
 * passes, so a larger one is never worse.
 */
export function mapVpm2(problem: Problem, candidates = 1): Mapping | undefined {
  if (problem.graph.tasks.length > tileCount(problem)) return undefined;
  const known = withKnownRoutes(problem);
  return quickest(known, passes(known, candidates));
}
