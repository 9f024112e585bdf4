import {
  inputsOf,
  timingModels,
  type CheckedPlatform,
  type Metrics,
  type SimulationOptions,
} from '@wattloom/kernel';
import { optimumOf, type NoOptimum, type Optimum } from '@wattloom/optimum';
import { FullSpeed, type Watch } from './full-speed.js';
import type { Prepared } from '../platform/prepare.js';

const MOST_KEPT = 16;

/** What rivals on the same models and seed are measured against. Each part is made once, when it is asked for. */
class Yardstick {
  private run: FullSpeed | undefined;
  private lean: FullSpeed | undefined;
  private readonly optima = new Map<boolean, Promise<Optimum | NoOptimum>>();

  constructor(private readonly platform: CheckedPlatform) {}

  get fullSpeed(): FullSpeed {
    return (this.run ??= FullSpeed.of(this.platform));
  }

  /** Makes the run at full speed now, since a model that awaits cannot be run on demand. */
  async profileAhead(): Promise<void> {
    this.run ??= await FullSpeed.awaiting(this.platform);
  }

  readonly profile = (watch?: Watch): Metrics =>
    (this.run ??= FullSpeed.of(this.platform, true, watch)).metrics;

  /** For where only the applications' speeds matter: a cheaper run, of only the models that affect time. */
  speeds(watch?: Watch): Metrics {
    const { platform } = this;
    const has = (field: 'rough' | 'awaits') => platform.members.some(({ plugin }) => plugin[field]);
    if (this.run && (has('awaits') || !has('rough'))) return this.run.metrics;
    this.lean ??= FullSpeed.of(
      { ...platform, members: timingModels(platform.members) },
      false,
      watch,
    );
    return this.lean.metrics;
  }

  optimum(gating: boolean): Promise<Optimum | NoOptimum> {
    const optimum =
      this.optima.get(gating) ?? optimumOf(this.platform, { gating, fullSpeed: this.profile });
    this.optima.set(gating, optimum);
    return optimum;
  }
}

/** The yardsticks of the platforms that share an input cache, with a number for each plugin and input. */
const shelves = new WeakMap<object, { kept: Map<string, Yardstick>; ids: Map<unknown, number> }>();

const ownYardsticks = new WeakMap<CheckedPlatform, Yardstick>();

export function yardstickOf(prepared: Prepared): Yardstick {
  const { platform } = prepared;
  if (!platform.members.some(({ plugin }) => plugin.awaits)) return fromShelf(prepared);
  const yardstick = ownYardsticks.get(platform) ?? fromShelf(prepared);
  ownYardsticks.set(platform, yardstick);
  return yardstick;
}

function fromShelf({ platform, cache }: Prepared): Yardstick {
  const members = platform.members.filter(({ plugin }) => plugin.role === 'model');
  const models = { ...platform, members };
  const inputs = inputsOf(models).map(({ input }) => input);
  // Data in memory can have changed since the last run.
  if (!cache || inputs.some(({ file }) => !file)) return new Yardstick(models);
  const { kept, ids } = shelves.get(cache) ?? { kept: new Map(), ids: new Map() };
  shelves.set(cache, { kept, ids });
  const idOf = (thing: unknown) => ids.get(thing) ?? ids.set(thing, ids.size).get(thing);
  const key = JSON.stringify({
    ...models,
    members: members.map(({ plugin, written }) => [idOf(plugin), written]),
    inputs: inputs.map(({ data }) => idOf(data)),
  });
  const yardstick: Yardstick = kept.get(key) ?? new Yardstick(models);
  kept.delete(key);
  kept.set(key, yardstick);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return yardstick;
}

/**
 * A platform's shared runs at full speed, as a `Simulation` takes them.
 * @internal
 */
export async function profilesOf(
  prepared: Prepared,
  watchProfile?: Watch,
): Promise<Pick<SimulationOptions, 'fullSpeed' | 'speeds' | 'watchProfile'>> {
  if (prepared.platform.members.some(({ plugin }) => plugin.awaits && plugin.role === 'model'))
    await yardstickOf(prepared).profileAhead();
  return {
    fullSpeed: () => yardstickOf(prepared).profile(watchProfile),
    speeds: () => yardstickOf(prepared).speeds(watchProfile),
    watchProfile,
  };
}
