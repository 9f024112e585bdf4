import { CoreGating, Dvfs, Placement, Routers, RouterSupply } from '@wattloom/contracts';
import {
  InputError,
  MICROSECOND,
  optional,
  when,
  type PluginContext,
  type Services,
} from '@wattloom/kernel';
import { violations } from '../constraints.js';
import { diagnose } from '../diagnosis.js';
import { indices, tileCount, type Mapping, type Problem } from '../problem.js';
import { checkTiles, coreLevelsOf, needs, tdpOf, type Chip } from './chip.js';
import { metrics, publish, signals } from './findings.js';
import type { MapperOptions } from './options.js';
import { gateOthers, seat, tasksOf, type Tasks } from './tasks.js';

const MAX_MAPPED_TILES = 1024;
/** How long a graph's traffic runs, where nothing else would end the run. */
const DEFAULT_RUN = 10 * MICROSECOND;

const drives = {
  routers: Routers,
  supply: when(RouterSupply, ({ setRouterLevel }: MapperOptions) => setRouterLevel),
  placement: optional(Placement),
  gating: optional(CoreGating),
  dvfs: when(optional(Dvfs), ({ setLevels }: MapperOptions) => setLevels),
};

const PROBLEM = [
  ...['graph', 'activities', 'tdp', 'density', 'coreLevels', 'gatedLeakage'],
  ...['communicationWeight', 'executionWeight', 'taskCycles', 'execution'],
];

/** What VPM2 and its baselines declare alike. */
export const manifest = { problem: PROBLEM, needs, drives, metrics, signals };

type Context = PluginContext & Chip & Services<typeof drives>;

function problemOf(context: Context, settings: MapperOptions, { graph, pinned }: Tasks): Problem {
  const { network, routers } = context;
  const { activities, communicationWeight, executionWeight, taskCycles, execution } = settings;
  const tiles = indices(network.width * network.height);
  if (tiles.length > MAX_MAPPED_TILES)
    throw new InputError(`it maps onto up to ${MAX_MAPPED_TILES} tiles, not ${tiles.length}.`);
  if (activities && activities.length !== graph.tasks.length) {
    throw new InputError(`these are ${activities.length} for ${graph.tasks.length} tasks.`, [
      'activities',
    ]);
  }
  if (communicationWeight + executionWeight < 1)
    throw new InputError('it and executionWeight must add up to at least 1.', [
      'communicationWeight',
    ]);
  return {
    ...{ graph, pinned, activities, communicationWeight, executionWeight, taskCycles, execution },
    width: network.width,
    height: network.height,
    route: (from, to) => routers.route(from, to),
    coreLevels: coreLevelsOf(context, settings),
    routerLevels: routers.levels,
    reserved: settings.gateRouters ? routers.needed() : tiles,
    tdp: tdpOf(context, settings, graph.tasks.length),
    density: settings.density ?? Infinity,
  };
}

function apply(context: Context, problem: Problem, mapping: Mapping, tasks: Tasks): void {
  const { sim, routers, supply, threads, workload, placement, gating, dvfs } = context;
  for (const tile of mapping.routers) routers.wake(tile);
  routers.place(problem.graph, mapping.tiles);
  const on = new Set(mapping.routers);
  for (const tile of indices(tileCount(problem))) if (!on.has(tile)) routers.gate(tile);
  supply?.setLevel(mapping.routerLevel, mapping.routerFrequency);

  if (threads && placement) {
    const seatAll = () => seat(threads, placement, tasks.threads, mapping.tiles);
    seatAll();
    for (const arrival of new Set(workload?.apps.map((app) => app.arrival)))
      if (arrival > 0) sim.at(arrival, seatAll);
  }
  if (gating) gateOthers(gating, tileCount(problem), mapping.tiles);
  dvfs?.domains.forEach(({ levels }, domain) =>
    dvfs.set(domain, Math.min(mapping.coreLevel, levels.length - 1)),
  );
}

/**
 * Maps once, at time 0, and sets the chip up accordingly. Only a baseline may return a mapping
 * that is over a power limit, which then runs with a warning.
 */
export function runMapper(
  context: Context,
  settings: MapperOptions,
  solve: (problem: Problem) => Mapping | undefined,
  { baseline }: { readonly baseline: boolean },
): void {
  const { sim, routers, warn } = context;
  checkTiles(context);
  const tasks = tasksOf(context, settings.graph?.data ?? routers.application);
  const problem = problemOf(context, settings, tasks);
  const mapping = tasks.graph.tasks.length > tileCount(problem) ? undefined : solve(problem);
  if (!mapping) throw new InputError(`no mapping fits, since ${diagnose(problem).message}.`);
  const broken = violations(problem, mapping);
  const fault = broken.find(
    ({ constraint }) => !baseline || (constraint !== 5 && constraint !== 6),
  );
  if (fault) throw new Error(`its mapping breaks constraint ${fault.constraint}: ${fault.message}`);
  if (broken.length > 0) warn(`its mapping is infeasible: ${broken[0].message}.`);
  apply(context, problem, mapping, tasks);
  publish(context, problem, mapping, broken.length === 0);
  if (sim.duration === undefined && tasks.threads.length === 0)
    sim.after(
      DEFAULT_RUN,
      sim.hold(() => 'the application is running'),
    );
}
