import type { Random } from '@wattloom/kernel';
import { floorAt } from '../diagnosis.js';
import { evaluate, quickest } from '../evaluation.js';
import {
  allSupplies,
  indices,
  ROUNDING,
  tileCount,
  type Mapping,
  type Problem,
} from '../problem.js';
import { anneal, type Freedom } from './annealing.js';
import { Layout } from './layout.js';
import { Best, Scorer } from './scorer.js';

export interface SearchOptions {
  /** Multiplies the work, which at 1 takes a second or two. */
  readonly effort?: number;
  /** Up to so many placements, all are tried, and the answer is the optimum. */
  readonly exhaustiveUpTo?: number;
}

const WORK = 2.5e8;
/** Placements times tiles: five tasks on 4 x 4 tiles, six on 4 x 3, and any on 3 x 3. */
const EXHAUSTIVE_WORK = 2e7;
const MAX_ROUNDS = 100;
const HEAT = 0.25;

/** Visits every placement once, each by one trade from an earlier one. */
function eachPlacement(
  layout: Layout,
  { tasks, tiles }: Freedom,
  visit: () => void,
  done = 0,
): void {
  if (done === tasks.length) return visit();
  const here = layout.tileOf[tasks[done]];
  for (const there of tiles) {
    if (tasks.lastIndexOf(layout.taskOn[there], done) >= 0 && there !== here) continue;
    const { cost } = layout;
    if (there !== here) layout.trade(here, there, layout.rise(here, there));
    eachPlacement(layout, { tasks, tiles }, visit, done + 1);
    if (there !== here) layout.trade(here, there, 0);
    layout.cost = cost;
  }
}

/** Whether it can matter which routers are on. */
const routersMatter = ({ tdp, density, routerLevels }: Problem) =>
  Math.min(tdp, density) < Infinity ||
  routerLevels.some(({ frequency }) => new Set(frequency).size > 1);

/**
 * Looks for a quicker mapping than `start` under the same constraints, at every pair of supplies
 * that could hold one. It never returns a slower one, and may find one where there is no start.
 */
export function improve(
  problem: Problem,
  start: Mapping | undefined,
  random: Random,
  { effort = 1, exhaustiveUpTo = EXHAUSTIVE_WORK / tileCount(problem) }: SearchOptions = {},
): Mapping | undefined {
  const { graph, pinned = [] } = problem;
  const tasks = indices(graph.tasks.length).filter((task) => pinned[task] === undefined);
  const tiles = indices(tileCount(problem)).filter((tile) => !pinned.includes(tile));
  if (tasks.length > tiles.length) return start;
  const layout = new Layout(problem, routersMatter(problem));
  const scattered = () => {
    const order = random.shuffled(tiles).values();
    return graph.tasks.map((_, task) => pinned[task] ?? order.next().value ?? 0);
  };
  const bests = allSupplies(problem)
    .filter((supplies) => {
      const { usable, watts } = floorAt(problem, supplies);
      return usable >= graph.tasks.length && watts <= problem.tdp * (1 + 1e-9);
    })
    .map((supplies) => new Best(new Scorer(problem, supplies)));
  const startDelay = start ? evaluate(problem, start).delay : Infinity;
  const least = () => Math.min(startDelay, ...bests.map(({ delay }) => delay));
  const open = () => bests.filter(({ scorer }) => scorer.bound(layout) < least() * (1 - ROUNDING));

  const placements = tasks.reduce((count, _, placed) => count * (tiles.length - placed), 1);
  if (placements <= Math.max(1, exhaustiveUpTo)) {
    const candidates = open();
    layout.reset(scattered());
    eachPlacement(layout, { tasks, tiles }, () => {
      for (const best of candidates) best.consider(layout);
    });
  } else {
    const longest = 150 * tasks.length * tiles.length;
    const budget = WORK * effort;
    let [moved, moves] = [0, Math.min(longest, 2000)];
    const round = (best: Best, from: readonly number[], heat: number) => {
      layout.reset(from);
      anneal(layout, best, { tasks, tiles }, { moves, heat }, random);
      moved += moves;
    };
    // Short rounds at all supplies show which are worth more, and what a move costs.
    for (const best of open()) round(best, start?.tiles ?? scattered(), HEAT / 4);
    for (let done = 0; done < MAX_ROUNDS * effort && layout.work < budget; done++) {
      const ranked = open().sort((a, b) => a.delay - b.delay || 0);
      if (ranked.length === 0) break;
      const best = ranked[done % 2 === 0 ? 0 : ((done + 1) / 2) % ranked.length];
      moves = Math.min(longest, (budget * moved) / layout.work / 6);
      const known = done % 4 === 2 ? best.mapping : undefined;
      round(best, known?.tiles ?? scattered(), known ? HEAT / 3 : HEAT);
    }
  }
  return quickest(problem, [start, ...bests.map(({ mapping }) => mapping)]);
}
