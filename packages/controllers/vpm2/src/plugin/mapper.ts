import { CoreGating, Dvfs, Placement, Routers, RouterSupply } from '@wattloom/contracts';
import {
  atStart,
  formatQuantity,
  InputError,
  MICROSECOND,
  optional,
  when,
  type PluginContext,
  type Services,
} from '@wattloom/kernel';
import { violations } from '../constraints.js';
import { diagnose } from '../diagnosis.js';
import { indices, tileCount, type Problem } from '../problem.js';
import { checkTiles, coreLevelsOf, needs, tdpOf, unusedWatts, type Chip } from './chip.js';
import { metrics, publish, signals } from './findings.js';
import type { MapperOptions } from './options.js';
import { overdraftOf } from './overdraft.js';
import { planFor, type Plan, type Solver } from './planning.js';
import { seat, tasksOf, type Tasks } from './tasks.js';

const MAX_MAPPED_TILES = 1024;
/** How long a graph's traffic runs, where nothing else would end the run. */
const DEFAULT_RUN = 10 * MICROSECOND;

const drives = {
  routers: Routers,
  supply: when(RouterSupply, ({ setRouterLevel }: MapperOptions) => setRouterLevel),
  placement: atStart(optional(Placement)),
  gating: atStart(optional(CoreGating)),
  dvfs: when(optional(Dvfs), ({ setLevels }: MapperOptions) => setLevels),
};

const PROBLEM = [
  ...['graph', 'activities', 'tdp', 'density', 'coreLevels', 'gatedLeakage'],
  ...['communicationWeight', 'executionWeight', 'taskCycles', 'execution'],
];

/** What VPM2 and its baselines declare alike. */
export const manifest = { problem: PROBLEM, needs, drives, metrics, signals };

type Context = PluginContext & Chip & Services<typeof drives>;

function problemOf(
  context: Context,
  settings: MapperOptions,
  { graph, pinned }: Tasks,
  unused: number,
): Problem {
  const { network, routers } = context;
  const { activities, communicationWeight, executionWeight, taskCycles, execution } = settings;
  const tiles = indices(network.width * network.height);
  if (tiles.length > MAX_MAPPED_TILES)
    throw new InputError(`it maps onto up to ${MAX_MAPPED_TILES} tiles, not ${tiles.length}.`);
  if (activities && activities.length !== graph.tasks.length) {
    throw new InputError(
      `give one activity for each of the ${graph.tasks.length} tasks, not ${activities.length}.`,
      ['activities'],
    );
  }
  if (communicationWeight + executionWeight < 1)
    throw new InputError('this weight and executionWeight must add up to at least 1.', [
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
    tdp: tdpOf(context, settings, unused),
    density: settings.density ?? Infinity,
  };
}

function apply(
  context: Context,
  { problem, mapping }: Plan,
  tasks: Tasks,
  { gateCores }: MapperOptions,
): void {
  const { routers, supply, threads, placement, gating, dvfs } = context;
  const tiles = indices(tileCount(problem));
  const [hosts, on] = [new Set(mapping.tiles), new Set(mapping.routers)];
  for (const tile of hosts) gating?.wake(tile);
  if (threads && placement) seat(threads, placement, tasks, mapping.tiles);
  for (const tile of tiles) if (gateCores && !hosts.has(tile)) gating?.gate(tile);
  for (const tile of on) routers.wake(tile);
  routers.place(problem.graph, mapping.tiles);
  for (const tile of tiles) if (!on.has(tile)) routers.gate(tile);
  supply?.setLevel(mapping.routerLevel, mapping.routerFrequency);
  // The threads' waits depend on the routers' clock.
  if (supply && tasks.threads.length > 0) routers.place(problem.graph, mapping.tiles);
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
  solve: Solver,
  { baseline }: { readonly baseline: boolean },
): void {
  const { sim, routers, warn } = context;
  checkTiles(context);
  const tasks = tasksOf(
    context,
    settings.graph?.data ?? (context.dataflow ? undefined : routers.application),
  );
  const unused = unusedWatts(context, settings, tasks.graph.tasks.length);
  const stated = problemOf(context, settings, tasks, context.levels ? unused : 0);
  const planOf = (problem: Problem) => planFor(context, settings, problem, solve, !baseline);

  /** Without dvfs there is no lower level to go to, so the unused cores alone never cause a refusal. */
  function planAtOneLevel(): Plan | undefined {
    if (settings.tdp !== undefined || stated.tdp === Infinity || unused === 0)
      return planOf(stated);
    const within = stated.tdp > unused && planOf({ ...stated, tdp: stated.tdp - unused });
    if (within) return within;
    warn(
      `no mapping leaves room in the budget for the ${formatQuantity(unused, 'W')} that the unused cores may draw, so the chip may exceed it. Raise the budget, or add dvfs.`,
    );
    return planOf(stated);
  }

  const isUnused = settings.coreLevels && context.cores;
  const remark = isUnused
    ? `coreLevels cannot change the cores, which keep their one level${context.rating ? " and power-model's watts" : ''}. For a choice of levels, add dvfs.`
    : '';
  const plan =
    tasks.graph.tasks.length > tileCount(stated)
      ? undefined
      : context.levels
        ? planOf(stated)
        : planAtOneLevel();
  if (!plan)
    throw new InputError(`no mapping fits, since ${diagnose(stated).message}. ${remark}`.trim());
  if (remark) warn(remark);
  const { problem, mapping } = plan;
  const broken = violations(problem, mapping);
  const fault = broken.find(
    ({ constraint }) => !baseline || (constraint !== 5 && constraint !== 6),
  );
  if (fault) throw new Error(`its mapping breaks constraint ${fault.constraint}: ${fault.message}`);
  if (broken.length > 0) warn(`its mapping is infeasible: ${broken[0].message}.`);
  apply(context, plan, tasks, settings);
  if (context.cores && (context.dvfs || !context.levels)) {
    context.onEnd(() => {
      const overdraft = overdraftOf(context, plan, sim.now);
      if (overdraft) warn(overdraft);
    });
  }
  publish(context, problem, mapping, broken.length === 0);
  if (sim.duration === undefined && tasks.threads.length === 0)
    sim.after(
      DEFAULT_RUN,
      sim.hold(() => 'the application is running'),
    );
}
