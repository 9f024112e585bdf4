import { heatBesideCores } from '@wattloom/contracts';
import { square } from '@wattloom/kernel';
import { violations } from '../constraints.js';
import { evaluate } from '../evaluation.js';
import type { Mapping, Problem } from '../problem.js';
import { coreLevelsOf, type Chip } from './chip.js';
import type { MapperOptions } from './options.js';

/** A mapping, and the problem as it is on the chip under that mapping. */
export interface Plan {
  readonly problem: Problem;
  readonly mapping: Mapping;
}

export type Solver = (problem: Problem) => Mapping | undefined;

/** Where cores share a clock, so many bounds on the slowest core are tried. */
const THRESHOLDS = 5;
/** Watts that keep a tile out of every mapping. */
const EXCLUDED = 1e9;
const HEAT = { rounds: 5, settled: 0.5 };

/** The problem on ever fewer and faster cores, since the slowest that is on sets a shared clock. */
function narrowings(problem: Problem): Problem[] {
  const { coreLevels, graph, pinned = [] } = problem;
  const { frequency } = coreLevels[coreLevels.length - 1];
  const falling = frequency.toSorted((a, b) => b - a).slice(graph.tasks.length - 1);
  const ranks = Array.from({ length: THRESHOLDS }, (_, step) => square(step / THRESHOLDS));
  return [...new Set(ranks.map((rank) => falling[Math.floor(rank * falling.length)]))].map(
    (least) => ({
      ...problem,
      density: Math.min(problem.density, EXCLUDED / 2),
      coreLevels: coreLevels.map((level) => ({
        ...level,
        leakage: level.leakage.map((watts, tile) =>
          frequency[tile] < least && !pinned.includes(tile) ? EXCLUDED : watts,
        ),
      })),
    }),
  );
}

function planAt(
  chip: Chip,
  options: MapperOptions,
  cold: Problem,
  solve: Solver,
  narrows: boolean,
  kelvin?: number,
): Plan | undefined {
  const warmth = (kelvin && chip.leakage?.factorAt(kelvin)) ?? 1;
  const problem = {
    ...cold,
    coreLevels: coreLevelsOf(chip, options, [], kelvin),
    routerLevels: cold.routerLevels.map((level) => ({
      ...level,
      leakage: level.leakage.map((watts) => watts * warmth),
    })),
  };
  const isShared = chip.variation && chip.levels?.domains.some(({ cores }) => cores.length > 1);
  const variants = [
    problem,
    ...(isShared && narrows && options.gateCores ? narrowings(problem) : []),
  ];
  const plans = variants.flatMap((variant) => {
    const mapping = solve(variant);
    if (!mapping) return [];
    const hosts = options.gateCores ? mapping.tiles : [...problem.coreLevels[0].frequency.keys()];
    return {
      mapping,
      problem: isShared
        ? { ...problem, coreLevels: coreLevelsOf(chip, options, hosts, kelvin) }
        : problem,
    };
  });
  const delayOf = (plan: Plan) => evaluate(plan.problem, plan.mapping).delay;
  return plans.sort((a, b) => delayOf(a) - delayOf(b)).at(0);
}

/**
 * Solves the problem for the chip that will run it. With a model of heat, all tiles are taken to leak as
 * at the steady temperature of the hottest, which depends on the mapping in turn.
 */
export function planFor(
  chip: Chip,
  options: MapperOptions,
  problem: Problem,
  solve: Solver,
  narrows: boolean,
): Plan | undefined {
  const { response, rating } = chip;
  let plan = planAt(chip, options, problem, solve, narrows);
  const isLimited = problem.tdp < Infinity || problem.density < Infinity;
  if (!isLimited || !chip.cores || response?.count !== problem.width * problem.height) return plan;
  // The routers' power is part of each tile's.
  const beside = rating && heatBesideCores(rating, response, 'network');
  for (let [round, kelvin] = [0, 0]; plan && round < HEAT.rounds; round++) {
    const { tileWatts } = evaluate(plan.problem, plan.mapping);
    const hottest = Math.max(...response.steady(tileWatts, beside));
    if (hottest < kelvin + HEAT.settled) break;
    kelvin = hottest;
    const warm = planAt(chip, options, problem, solve, narrows, kelvin);
    // Keep the cooler plan, since the run may end before the chip is that hot. `overdraftOf` warns if not.
    if (!warm || violations(warm.problem, warm.mapping).length > 0) break;
    plan = warm;
  }
  return plan;
}
