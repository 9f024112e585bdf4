import {
  CoreSpeeds,
  heatBesideCores,
  limitOf,
  limitOption,
  ThermalResponse,
  Thermometers,
  ThreadChanged,
  topLevel,
  type Dvfs,
  type Level,
} from '@wattloom/contracts';
import {
  duration,
  formatQuantity,
  InputError,
  z,
  type PluginContext,
  type Services,
} from '@wattloom/kernel';
import { Appetites, gauges } from './appetites.js';
import { heatModelOf, type HeatModel } from './safe-power.js';

export const budgetingOptions = z.object({
  limit: limitOption,
  period: duration('1 ms').describe("How often the cores' power is read"),
});

export const budgetingNeeds = {
  ...gauges,
  speeds: CoreSpeeds,
  thermometers: Thermometers,
  response: ThermalResponse,
};

type Context = PluginContext & Services<typeof budgetingNeeds> & { readonly dvfs: Dvfs };

/** What a policy computes its budgets from. A running core is taken to leak as at the limit. */
export interface Survey {
  readonly model: HeatModel;
  /**
   * Each core's idle power now, or with `worst` at the temperature limit and a shared clock's top
   * level.
   */
  idle(at?: 'worst'): number[];
  /** What each core's thread would draw at its highest level, if it runs one. */
  needs(): (number | undefined)[];
}

/**
 * Holds each domain at the highest level at which its running cores keep the budgets that `plan` gives.
 * It plans after each period, and whenever a core takes up or drops a thread.
 */
export function keepBudgets(
  context: Context,
  options: z.output<typeof budgetingOptions>,
  plan: (survey: Survey) => ArrayLike<number>,
): Survey {
  const { sim, bus, cores, threads, speeds, rating, thermometers, response, dvfs } = context;
  const limit = limitOf(options.limit, thermometers);
  const uncore = heatBesideCores(rating, response);
  const model = heatModelOf(response, cores.count, limit, uncore);
  if (Array.from(model.room).some((kelvin) => kelvin <= 0))
    throw new InputError(
      `the chip passes its limit of ${formatQuantity(limit, 'K')} even with no power in its cores. Raise the limit, or cool better.`,
    );
  const appetites = new Appetites(context, dvfs, options.period, decideSoon);
  const { running } = appetites;
  const domainOf = (core: number) => dvfs.domains[dvfs.domainOf(core)];

  function idleAt(core: number, level: Level, kelvin?: number): number {
    if (speeds.of(core) === 0) return rating.gated(core, level);
    return rating.idle(core, level) + (rating.heat?.(core, level, kelvin) ?? 0);
  }

  const survey: Survey = {
    model,
    idle: (at) =>
      running.map((_, core) => {
        const { cores: members, levels } = domainOf(core);
        const shared = at === 'worst' ? levels.length - 1 : dvfs.level(dvfs.domainOf(core));
        // An idle core with a clock of its own is set to its lowest level.
        return idleAt(core, levels[members.length > 1 ? shared : 0], at && limit);
      }),
    needs: () =>
      running.map((thread, core) =>
        thread < 0 ? undefined : appetites.watts(core, topLevel(domainOf(core)), limit),
      ),
  };

  let isDue = false;
  function decide(): void {
    isDue = false;
    appetites.update();
    const budgets = plan(survey);
    dvfs.domains.forEach(({ cores: members, levels }, domain) => {
      const busy = members.filter((core) => running[core] >= 0);
      const fits = (level: Level) =>
        busy.every((core) => appetites.watts(core, level, limit) <= budgets[core]);
      dvfs.set(domain, busy.length > 0 ? Math.max(0, levels.findLastIndex(fits)) : 0);
    });
  }
  function decideSoon(): void {
    if (!isDue) sim.after(0, decide);
    isDue = true;
  }

  bus.on(ThreadChanged).subscribe((thread) => {
    const { core, state } = threads.all[thread];
    if (state !== 'running' || core === undefined || running[core] !== thread) decideSoon();
  });
  decideSoon();
  return survey;
}
