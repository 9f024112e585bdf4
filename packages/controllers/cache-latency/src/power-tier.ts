import { Cache, CacheBanks, PowerMeter, Threads } from '@wattloom/contracts';
import {
  duration,
  formatQuantity,
  optional,
  square,
  withWarmup,
  z,
  type PluginContext,
  type Services,
} from '@wattloom/kernel';
import { map, type Observable } from 'rxjs';
import { budgetOf, budgetOption } from './budget.js';
import { nextOutput, PAPER_BANK_POWER, POWER_GAINS } from './loops.js';
import { monitor } from './monitors.js';

/** What every controller of the cache's power has in its manifest. */
export const needs = { cache: Cache, meter: optional(PowerMeter), threads: optional(Threads) };
export const drives = { banks: CacheBanks };
export type Context = PluginContext & Services<typeof needs> & Services<typeof drives>;

export const powerOptions = z.object({
  budget: budgetOption,
  powerPeriod: duration('2 ms').describe(
    "The power loop's period. The paper's is 10 million cycles",
  ),
  start: z
    .enum(['budget', 'all'])
    .default('budget')
    .describe(
      'Whether it starts with the banks that the budget can power, or with all as in the paper',
    ),
  warmUp: z.int().min(0).default(30).describe('How many power periods its metrics leave out'),
});

export const gainOptions = z.object({
  k1: z
    .number()
    .positive()
    .max(1e9)
    .optional()
    .describe(
      "The gain of the power loop's PI controller, in banks per watt (K1 of Eq. 7). Defaults to the paper's 3, times 0.24 W over the power of one bank",
    ),
  k2: z
    .number()
    .min(0)
    .max(1)
    .default(POWER_GAINS.zero)
    .describe(
      "The zero of the power loop's PI controller (K2 of Eq. 7). With 0, the loop settles in 3 periods",
    ),
});

export const powerMetrics = withWarmup('own', {
  'cache.budget': { unit: 'W', description: "The cache's mean budget after the warm-up" },
  'cache.budget.use': {
    unit: '%',
    description: "The cache's power as a share of its budget, after the warm-up",
  },
  'cache.budget.deviation': {
    unit: '%',
    description: 'The standard deviation of `cache.budget.use` from period to period',
  },
  'cache.budget.floor': {
    unit: '%',
    description:
      'The share of the periods after the warm-up in which the cache was over its budget with the fewest banks allowed',
  },
});

export const powerSignals = {
  'cache.budget': { unit: 'W', description: "The cache's budget" },
  'cache.banks.wanted': { unit: '', description: 'The banks that the power loop asks for' },
};

/** The next number of banks from this one, the error in watts and the error before. */
export type PowerRule = (banks: number, error: number, lastError: number) => number;

/** Eq. 7. */
export function piRule({ k1, k2 }: z.output<typeof gainOptions>, { bankPower }: Cache): PowerRule {
  const gains = { gain: k1 ?? (POWER_GAINS.gain * PAPER_BANK_POWER) / bankPower, zero: k2 };
  return (banks, error, lastError) => nextOutput(banks, error, lastError, gains);
}

/** The primary loop, which sets how many banks are powered. */
export class PowerTier {
  /** The fewest banks that the cores at work may have. */
  floor = 1;
  private wanted: number;
  private lastError = 0;
  private periods = 0;
  private readonly sums = { periods: 0, budget: 0, use: 0, squares: 0, floor: 0 };

  /** `resized` is called after each decision. */
  constructor(
    private readonly context: Context,
    private readonly options: z.output<typeof powerOptions>,
    private readonly rule: PowerRule,
    resized: () => void = () => undefined,
  ) {
    const { sim, cache, meter, signal, report } = context;
    const [budgetSignal, wantedSignal] = [signal('cache.budget'), signal('cache.banks.wanted')];
    const sinceLast = monitor(cache);
    const budgetAt = budgetOf(options.budget, cache, meter);
    let budget = budgetAt(0);
    const affordable = Math.floor(budget / cache.bankPower);
    this.wanted = options.start === 'all' ? cache.banks : Math.min(cache.banks, affordable);
    const publish = () => {
      if (budget < Infinity) budgetSignal.set(budget);
      wantedSignal.set(this.wanted);
    };
    publish();
    // Only the chip's meter sees what heat adds to the leakage.
    const readings: Observable<{ watts: number }> =
      meter?.of('cache').every(options.powerPeriod) ??
      sim.every(options.powerPeriod).pipe(map(sinceLast));
    readings.subscribe(({ watts }) => {
      if (Number.isNaN(watts)) return;
      this.judge(watts, budget);
      budget = budgetAt(sim.now);
      this.update(budget - watts);
      publish();
      resized();
    });
    report(() => this.metrics());
  }

  get banks(): number {
    return Math.round(this.bounded(this.wanted));
  }

  private bounded(banks: number): number {
    return Math.min(this.context.cache.banks, Math.max(this.floor, banks));
  }

  private update(error: number): void {
    const asked =
      error === Infinity ? Infinity : this.rule(this.bounded(this.wanted), error, this.lastError);
    // Against wind-up, the loop goes on from what was applied, and forgets an error that it could not act on.
    this.wanted = this.bounded(asked);
    this.lastError = this.wanted === asked ? error : 0;
  }

  private judge(watts: number, budget: number): void {
    const { sums, floor, context } = this;
    const stuck = this.banks <= floor && watts > budget;
    if (stuck && floor * context.cache.bankPower > budget) {
      context.warn(
        `the cache's budget of ${formatQuantity(budget, 'W')} is below what its fewest banks leak. Raise it, or lower minBanks.`,
      );
    }
    if (++this.periods <= this.options.warmUp || budget === Infinity) return;
    if (context.sim.now <= context.sim.warmup) return;
    sums.periods++;
    sums.budget += budget;
    sums.use += watts / budget;
    sums.squares += square(watts / budget);
    sums.floor += Number(stuck);
  }

  private metrics(): Record<string, number> {
    const { periods, budget, use, squares, floor } = this.sums;
    if (periods === 0) return {};
    return {
      'cache.budget': budget / periods,
      'cache.budget.use': use / periods,
      'cache.budget.deviation': Math.sqrt(Math.max(0, squares / periods - square(use / periods))),
      'cache.budget.floor': floor / periods,
    };
  }
}
