import {
  Budget,
  checkCoreTypes,
  CoreChanged,
  Leakage,
  Ledger,
  Levels,
  PowerMeter,
  PowerRating,
  Silicon,
  Variation,
  Workload,
  type MeasuredPower,
} from '@wattloom/contracts';
import {
  definePlugin,
  InputError,
  optional,
  ProfilingOracle,
  toSeconds,
  type Time,
} from '@wattloom/kernel';
import { CoreAccounts } from './core-accounts.js';
import { CorePower } from './core-power.js';
import { leakageOf } from './heat.js';
import { EnergyLedger } from './ledger.js';
import { Meter } from './meter.js';
import { monitor } from './monitor.js';
import { DEFAULTS, options } from './options.js';
import { ratingOf } from './rating.js';
import { sharesOf, watchShares } from './split.js';
import { Throttling } from './throttling.js';

function measuredUncore(measurements: readonly MeasuredPower[]): number | undefined {
  const known = measurements.flatMap(({ uncore }) => uncore ?? []);
  return known.length > 0 ? known.reduce((a, b) => a + b) / known.length : undefined;
}

function peakPower(oracle: ProfilingOracle): number {
  const metrics = oracle.fullSpeed();
  if ('power.peak' in metrics) return metrics['power.peak'];
  throw new InputError(
    'at full speed this chip runs away thermally, so it has no peak power to take a share of. Give the budget in watts, or cool better.',
    ['budget'],
  );
}

function totals(ledger: EnergyLedger, budget: Budget, now: Time) {
  const energy = ledger.total();
  const budgetFrom = budget.steps.at(0)?.at ?? Infinity;
  return {
    energy,
    'power.mean': now > 0 ? energy / toSeconds(now) : 0,
    'power.budget': budgetFrom <= now ? budget.mean(budgetFrom, now) : undefined,
    ...Object.fromEntries(
      [...ledger.byComponent()].map(([component, joules]) => [`energy.${component}`, joules]),
    ),
  };
}

export const powerModel = definePlugin({
  name: 'power-model',
  role: 'model',
  description: 'Dynamic power and leakage, the energy ledger, the power meter and the budget',
  options,
  needs: {
    silicon: optional(Silicon),
    levels: optional(Levels),
    workload: optional(Workload),
    variation: optional(Variation),
    oracle: ProfilingOracle,
  },
  provides: { ledger: Ledger, meter: PowerMeter, rating: PowerRating, leakage: Leakage },
  metrics: {
    energy: { unit: 'J', description: 'Drawn by the whole chip' },
    'energy.*': {
      unit: 'J',
      description: 'Drawn by one component. The components add up to `energy`',
    },
    'power.mean': { unit: 'W', description: 'Energy over time' },
    'power.peak': { unit: 'W', description: 'The highest mean over one window' },
    'power.budget': {
      unit: 'W',
      description: 'The budget, averaged over the time in which there is one',
    },
    'split.*.power': {
      unit: 'W',
      description: 'The mean power of one part of a split budget, while there is one',
    },
    'split.*.budget': { unit: 'W', description: "That part's mean budget" },
    'budget.exceeded': {
      unit: 's',
      description: 'Time in windows over the budget by more than the tolerance',
    },
    'budget.excess': { unit: 'J', description: 'Energy above the budget, summed over windows' },
    'budget.floor': {
      unit: 's',
      description: 'Time over the budget with every working core at its lowest level',
    },
    'budget.use': {
      unit: '%',
      description:
        'Power over budget where the budget binds: in windows that are over it, or have a slowed core',
    },
    'budget.settling': {
      unit: 's',
      description:
        'From a step of the budget until power stays on it, or under it at full speed, for five windows. The longest of all steps',
    },
    'budget.settled': {
      unit: '',
      description:
        '1 if power settled after every step. If 0, `budget.settling` is only a lower bound',
    },
  },
  signals: {
    'power.chip': { unit: 'W', shape: 'mean', description: "The chip's true power" },
    'power.core': { unit: 'W', shape: 'mean', per: 'core', description: "Each core's true power" },
    'power.budget': { unit: 'W', description: 'The budget' },
  },
  start(context, settings) {
    const { sim, bus, random, silicon, levels, workload, variation, oracle, profiling } = context;
    const states = silicon?.cores ?? [];
    const apps = workload?.apps ?? [];
    checkCoreTypes(settings.types, states);
    const measurements = settings.measured ? apps.flatMap(({ measured }) => measured ?? []) : [];
    const byType = new Map(
      [...new Set(states.map(({ type }) => type))].map((type) => [
        type,
        new CorePower(type, settings, measurements),
      ]),
    );
    const laws = states.flatMap(({ type }, core) =>
      variation
        ? new CorePower(type, settings, measurements, variation.core(core))
        : (byType.get(type) ?? []),
    );
    const uncore =
      settings.uncore ?? measuredUncore(measurements) ?? (silicon ? DEFAULTS.uncore : 0);

    const ledger = new EnergyLedger(sim);
    const cores = new CoreAccounts(states, laws, settings.gatedLeakage, ledger);
    const throttling = new Throttling(states, levels);
    ledger.open({ component: 'uncore' }).setPower(uncore);
    bus.on(CoreChanged).subscribe((core) => {
      cores.update(core);
      throttling.update(core, sim.now);
    });

    const budget = new Budget(profiling ? [] : (settings.budget ?? []), () => peakPower(oracle));
    if (!settings.budget && Object.keys(settings.split).length > 0)
      throw new InputError('there is no budget to split. Give one, such as "budget: 75%".', [
        'split',
      ]);
    const shares = sharesOf(ledger, budget, settings.split);
    let ranAway = false;
    const report: typeof context.report = (figures) =>
      context.report(() => (ranAway ? {} : figures()));
    monitor({ ...context, report }, { ledger, cores, budget, throttling }, settings);
    watchShares(context, shares, settings);
    report(() => totals(ledger, budget, sim.now));
    return {
      ledger,
      meter: new Meter(sim, random, settings.meter, cores, shares),
      leakage: leakageOf(ledger, cores, settings, () => (ranAway = true)),
      rating: ratingOf(laws, uncore, settings.gatedLeakage, apps),
    };
  },
});
