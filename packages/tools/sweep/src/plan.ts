import { setImmediate } from 'node:timers/promises';
import {
  findMetric,
  isInputError,
  KERNEL_METRICS,
  optionError,
  suggest,
  type MetricSpec,
} from '@wattloom/kernel';
import {
  canGate,
  COMPARISON_METRICS,
  FAIR_SPEEDUP,
  Interrupted,
  located,
  prepare,
  type Assumption,
  type InputCache,
} from '@wattloom/runner';
import { platformsOf } from './file/cases.js';
import type { Sweep } from './file/sweep-file.js';
import type { Host } from './host.js';
import { rehearse } from './rehearse.js';
import { digestOf } from './runs/digest.js';
import { foreignMembers, identify, type PluginSource } from './runs/foreign.js';
import { RecipeWriter } from './runs/recipe.js';
import type { Spool } from './runs/spool.js';
import type { Task } from './runs/order.js';
import type { Store } from './store.js';
import { patternOf } from './table/patterns.js';

const FAIR_BOUNDS = ['optimum.speedup.fair', 'optimum.speedup.share'];

export interface Point extends Task {
  /** A hash of all that its result depends on. */
  readonly key: string;
}

/** A sweep whose cases have all been checked. */
export interface Plan {
  readonly sweep: Sweep;
  /** For each case, the digest of its recipe. Cases that come to the same run have the same. */
  readonly recipes: readonly string[];
  readonly sources: ReadonlyMap<string, readonly PluginSource[]>;
  readonly specs: Readonly<Record<string, MetricSpec>>;
  /** For each rival, how its problem differs from the others' in any case. */
  readonly handicaps: ReadonlyMap<string, ReadonlySet<string>>;
  /** Of the inputs of all cases. */
  readonly assumptions?: readonly Assumption[];
}

/** The `index`th of `count` equal parts, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const keyOf = (recipe: string, seed: number): string => digestOf(`${recipe}:${seed}`);

/** Each different run once. Shards take them in turn, so that each gets some of every kind. */
export function* pointsOf(
  { sweep: { seeds, timeLimit }, recipes, sources }: Plan,
  { index, count }: Shard = { index: 1, count: 1 },
): Generator<Point> {
  let turn = 0;
  for (const recipe of new Set(recipes)) {
    for (const seed of seeds)
      if (turn++ % count === index - 1)
        yield {
          key: keyOf(recipe, seed),
          recipe,
          seed,
          timeLimit,
          sources: sources.get(recipe) ?? [],
        };
  }
}

function checkMetrics({ metrics = [], goals }: Sweep, specs: Record<string, MetricSpec>): void {
  const named = [
    ...metrics.map((name, index) => ({ name, at: ['metrics', index] })),
    ...goals.map(({ metric, best }) => ({ name: metric, at: ['pareto', best] })),
  ];
  const known = Object.keys(specs);
  for (const { name, at } of named) {
    if (name.includes('*') || findMetric(specs, name)) continue;
    throw optionError(
      at,
      `: no plugin of this sweep has the metric "${name}". ${suggest(name, known)}`,
    );
  }
}

export interface PlanOptions {
  readonly signal?: AbortSignal;
  /** Gets how many cases have been checked. */
  readonly progress?: (cases: number) => void;
}

/** Checks every case, reads every input once, and leaves in the spool all that the runs need. */
export async function planSweep(
  sweep: Sweep,
  { catalogue, version }: Host,
  spool: Spool,
  store: Store,
  { signal, progress }: PlanOptions = {},
): Promise<Plan> {
  const { grid, seeds, metrics = [], goals } = sweep;
  const platformOf = await platformsOf(sweep, catalogue);
  const asked = [...metrics, ...goals.map(({ metric }) => metric)];
  const bounds = asked.filter((name) => name.startsWith('optimum.')).map(patternOf);
  const fairBound = FAIR_BOUNDS.some((name) => bounds.some((pattern) => pattern.test(name)));
  const fairSpeedup = fairBound || asked.includes(FAIR_SPEEDUP);
  const handicaps = new Map<string, Set<string>>();
  const assumptions = new Map<string, Assumption>();
  const writer = new RecipeWriter(spool, version);
  const cache: InputCache = new Map();
  const specs: Record<string, MetricSpec> = { ...KERNEL_METRICS, ...COMPARISON_METRICS };
  const [recipes, seen] = [[] as string[], new Set<string>()];
  const sources = new Map<string, PluginSource[]>();
  const tried = new Set<string | undefined>();

  async function add(index: number): Promise<void> {
    const { description, rival, rivals } = await platformOf(index);
    if (rival)
      handicaps.set(
        rival.name,
        new Set([...(handicaps.get(rival.name) ?? []), ...rival.handicaps]),
      );
    const prepared = await prepare(description, catalogue, cache);
    for (const each of prepared.assumptions ?? []) assumptions.set(each.file + each.text, each);
    const optimum = { gating: canGate(prepared, rivals), fairSpeedup: fairBound };
    const foreign = await foreignMembers(prepared, catalogue);
    const found = await Promise.all(
      foreign.map((each) => identify(prepared, each, catalogue, sweep.depends)),
    );
    const recipe = await writer.write(
      prepared,
      found.map((each) => each.foreign),
      { fairSpeedup, optimum: bounds.length > 0 ? optimum : undefined },
    );
    recipes.push(recipe);
    if (seen.has(recipe)) return;
    seen.add(recipe);
    if (found.length > 0)
      sources.set(
        recipe,
        found.map(({ source }) => source),
      );
    for (const { plugin } of prepared.platform.members) Object.assign(specs, plugin.metrics);
    if (sweep.isBundled && tried.has(rival?.name)) return;
    tried.add(rival?.name);
    if (!seeds.some((seed) => store.isDone(keyOf(recipe, seed))))
      await rehearse({ ...prepared, platform: { ...prepared.platform, seed: seeds[0] } }, foreign);
  }

  for (let index = 0; index < grid.size; index++) {
    await add(index).catch((error) => {
      if (isInputError(error) && grid.axes.length > 0)
        error.message += `\nThat is at ${grid.nameOf(index).join(', ')}. Nothing has been run.`;
      throw error;
    });
    progress?.(index + 1);
    await setImmediate();
    if (signal?.aborted) throw new Interrupted();
  }
  await located(sweep.file, () => checkMetrics(sweep, specs));
  return { sweep, recipes, sources, specs, handicaps, assumptions: [...assumptions.values()] };
}

/** The axes whose values all come to the same runs, which is rarely what was meant. */
export const idleAxes = ({ sweep: { grid }, recipes }: Plan): string[] =>
  grid.axes.flatMap(({ name, choices }, axis) =>
    choices.length > 1 &&
    recipes.every((recipe, index) => recipe === recipes[grid.moved(index, [[axis, 0]])])
      ? [name]
      : [],
  );
