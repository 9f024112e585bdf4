import { fairSpeedup } from '@wattloom/contracts';
import type { Metrics } from '@wattloom/kernel';
import type { Lab } from '../../lab.js';
import type { Mix } from './mixes.js';

export interface Entry {
  readonly metrics: Metrics;
  readonly speedup: number;
  /** Mean power over the budget. */
  readonly use: number;
}

/** One mix under one budget: for each seed, an entry for each controller. */
export interface Contest {
  readonly name: string;
  readonly seeds: readonly Readonly<Record<string, Entry>>[];
}

/** Runs a mix under each controller and budget. A mix of recordings alone is the same for every seed, and runs once. */
export async function contestsOf(
  lab: Lab,
  platform: string,
  [name, mix]: readonly [string, Mix],
  budgets: readonly number[],
  controllers: readonly string[],
  changes: Readonly<Record<string, unknown>> = {},
): Promise<Contest[]> {
  const set = { ...changes, 'models.workload.apps': mix };
  const contests = budgets.map(() => ({ name, seeds: [] as Record<string, Entry>[] }));
  for (const seed of lab.seeds) {
    if (seed !== lab.seeds[0] && !mix.some((app) => 'profile' in app)) {
      for (const { seeds } of contests) seeds.push(seeds[0]);
      continue;
    }
    const full = await lab.run({
      platform,
      seed,
      controller: 'performance',
      set: { ...set, 'models.power-model.budget': undefined },
    });
    for (const [index, share] of budgets.entries()) {
      const watts = share * full['power.peak'];
      const runs = await lab.runAll(
        controllers.map((controller) => ({
          platform,
          seed,
          controller,
          set: { ...set, 'models.power-model.budget': `${watts} W` },
        })),
      );
      const entries = runs.map((metrics) => ({
        metrics,
        speedup: fairSpeedup(metrics, full) ?? NaN,
        use: metrics['power.mean'] / watts,
      }));
      contests[index].seeds.push(
        Object.fromEntries(controllers.map((controller, at) => [controller, entries[at]])),
      );
    }
  }
  return contests;
}
