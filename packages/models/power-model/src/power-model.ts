import {
  applicationsOf,
  Budget,
  BudgetOracle,
  checkCoreTypes,
  CoreChanged,
  IdlePower,
  Leakage,
  Ledger,
  Levels,
  PowerMeter,
  PowerRating,
  Silicon,
  UnitShares,
  Variation,
  Workload,
  type MeasuredPower,
} from '@wattloom/contracts';
import {
  definePlugin,
  InputError,
  mean,
  optional,
  ProfilingOracle,
  toSeconds,
  type Clock,
} from '@wattloom/kernel';
import { CoreAccounts } from './core-accounts.js';
import { CorePower, voltageCurve } from './core-power.js';
import { energiesOf } from './energies.js';
import { Halt } from './halt.js';
import { leakageOf } from './heat.js';
import { ignores } from './ignores.js';
import { EnergyLedger, partOf } from './ledger.js';
import { Limiter } from './limiter.js';
import { Meter } from './meter.js';
import { metrics } from './metrics.js';
import { monitor } from './monitor.js';
import { checkUnits, DEFAULTS, options } from './options.js';
import { measuredPhases, ratingOf } from './rating.js';
import { Sleepers } from './sleepers.js';
import { Slices } from './slices.js';
import { sharesOf, watchShares } from './split.js';
import { Throttling } from './throttling.js';
import { unitSharesOf } from './unit-shares.js';

function measuredUncore(measurements: readonly MeasuredPower[]): number | undefined {
  const known = measurements.flatMap(({ uncore }) => uncore ?? []);
  return known.length > 0 ? mean(known) : undefined;
}

function peakPower(oracle: ProfilingOracle): number {
  const metrics = oracle.fullSpeed();
  if ('power.peak' in metrics) return metrics['power.peak'];
  throw new InputError(
    'at full speed this chip runs away thermally, so it has no peak power to take a share of. Give the budget in watts, or cool better.',
    ['budget'],
  );
}

function totals(ledger: EnergyLedger, budget: Budget, { now, warmup }: Clock) {
  const energy = ledger.total();
  const budgetFrom = Math.max(budget.steps.at(0)?.at ?? Infinity, warmup);
  return {
    energy,
    'power.mean': now > 0 ? energy / toSeconds(now) : 0,
    'power.budget': budgetFrom <= now ? budget.mean(budgetFrom, now) : undefined,
  };
}

export const powerModel = definePlugin({
  name: 'power-model',
  role: 'model',
  passive: true,
  description: 'Dynamic power and leakage, the energy ledger, the power meter and the budget',
  options,
  needs: {
    silicon: optional(Silicon),
    levels: optional(Levels),
    workload: optional(Workload),
    variation: optional(Variation),
    oracle: ProfilingOracle,
  },
  provides: {
    ledger: Ledger,
    meter: PowerMeter,
    rating: PowerRating,
    leakage: Leakage,
    sleepers: IdlePower,
    units: UnitShares,
    schedule: BudgetOracle,
  },
  metrics,
  signals: {
    'power.chip': { unit: 'W', shape: 'mean', description: "The chip's true power" },
    'power.core': { unit: 'W', shape: 'mean', per: 'core', description: "Each core's true power" },
    'power.budget': { unit: 'W', description: 'The budget' },
  },
  ignores,
  start(context, settings) {
    const { sim, bus, random, silicon, levels, workload, variation, oracle, profiling } = context;
    const states = silicon?.cores ?? [];
    const apps = applicationsOf(workload).filter(
      ({ arrival }) => arrival < (sim.duration ?? Infinity),
    );
    checkCoreTypes(settings.types, states);
    const measurements = settings.measured ? apps.flatMap(({ measured }) => measured ?? []) : [];
    checkUnits(settings);
    const tableOf = (core: number) =>
      levels?.domains[levels.domainOf(core)].levels ?? [states[core].level];
    const curveOf = (core: number) => voltageCurve(tableOf(core));
    const byType = new Map(
      [...new Map(states.map(({ type }, core) => [type, core]))].map(([type, core]) => [
        type,
        new CorePower(type, settings, measurements, undefined, curveOf(core)),
      ]),
    );
    const laws = states.flatMap(({ type }, core) =>
      variation
        ? new CorePower(type, settings, measurements, variation.core(core), curveOf(core))
        : (byType.get(type) ?? []),
    );
    const uncore =
      (settings.uncore ?? measuredUncore(measurements) ?? (silicon ? DEFAULTS.uncore : 0)) +
      states.length * (settings.uncoreScaling?.core ?? 0);

    const ledger = new EnergyLedger(sim);
    const slices =
      (settings.shared ?? settings.uncoreScaling) &&
      new Slices(settings, states.length, ledger, (part) =>
        context.warn(
          `another model gives the power of the ${part}, so shared.${part} has no effect.`,
        ),
      );
    const cores = new CoreAccounts(states, laws, settings.gatedLeakage, ledger, slices);
    const throttling = new Throttling(states, levels);
    const account = ledger.open({ component: 'uncore' });
    account.setPower(uncore);
    const sleepers = new Sleepers(sim, cores, tableOf, { watts: uncore, account });
    bus.listen(
      CoreChanged,
      (core) => {
        cores.update(core);
        throttling.update(core, sim.now);
      },
      (changed, count) => {
        const { now } = sim;
        for (let at = 0; at < count; at++) cores.update(changed[at], now);
        throttling.updateAll(changed, count, now);
      },
    );

    const budget = new Budget(profiling ? [] : (settings.budget ?? []), () => peakPower(oracle));
    if (!settings.budget && Object.keys(settings.split).length > 0)
      throw new InputError('there is no budget to split. Give one, such as "budget: 75%".', [
        'split',
      ]);
    if (!settings.budget && settings.enforce)
      context.warn('there is no budget to enforce. Give one, such as "budget: 75%".');
    if (!silicon && settings.enforce)
      throw new InputError('the limiter halts cores, and this platform has none.', ['enforce']);
    const halt =
      silicon && settings.enforce && budget.steps.length > 0
        ? new Halt(sim, silicon, levels, cores, ledger, sleepers)
        : undefined;
    if (halt) new Limiter(context, ledger, halt, budget, settings.window);
    const shares = sharesOf(ledger, budget, settings.split);
    let ranAway = false;
    const report: typeof context.report = (figures) =>
      context.report(() => (ranAway ? {} : figures()));
    monitor({ ...context, report }, { ledger, cores, budget, throttling }, settings);
    watchShares(context, shares, settings);
    report(() => ({
      ...totals(ledger, budget, sim),
      ...energiesOf(ledger, settings),
      'budget.throttled': halt && toSeconds(halt.time),
    }));
    const leakage = leakageOf(ledger, cores, settings, () => (ranAway = true));
    const own = ledger.accounts.length;
    return {
      ledger,
      sleepers,
      meter: new Meter(sim, random, settings, { cores, shares, halt }),
      schedule: {
        budget,
        window: settings.window,
        isEnforced: settings.enforce,
        watts: cores.wattsAt.bind(cores),
      },
      leakage,
      units: unitSharesOf(states, apps, settings),
      rating: {
        ...ratingOf(
          laws,
          uncore,
          settings.gatedLeakage,
          settings.measured && !settings.events ? measuredPhases(apps) : [],
          slices,
        ),
        heat: (core, level, kelvin) => cores.heat(core, level, kelvin && leakage.factorAt(kelvin)),
        parts: () =>
          [...ledger.powerByPart(own)].map(([name, watts]) => ({
            name,
            watts,
            isOffChip: ledger.accounts.some(
              ({ component, isOffChip }) => isOffChip && partOf(component) === name,
            ),
          })),
        others: () =>
          new Map(
            [...ledger.powerByPart(own)].filter(([part]) => !Object.hasOwn(settings.split, part)),
          ),
      },
    };
  },
});
