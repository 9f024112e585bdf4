import { token, type Time, type Token } from '@wattloom/kernel';
import type { Observable } from 'rxjs';
import type { Budget } from './budget.js';
import type { Level } from './level.js';
import type { Load } from './silicon.js';

/** The energy account of one consumer. Get one from `Ledger.open`. */
export interface Account {
  /** Joules since time 0. In an account of leakage, that includes what heat has added. */
  readonly energy: number;
  /** Draws `watts` from now on. The energy so far is first added at the old power. */
  setPower(watts: number): void;
  /** Adds the energy of single events, in joules. */
  add(joules: number): void;
}

/** What an energy account is for. */
export interface AccountInfo {
  /**
   * Its name in the metric `energy.*`, such as `cores.leakage`. The text before the first dot names
   * the part of the chip.
   */
  readonly component: string;
  /** The tile that it heats. A core's tile has the core's index. */
  readonly tile?: number;
  /** Whether it is outside the chip, so that it heats no tile. */
  readonly isOffChip?: boolean;
  /**
   * Whether its power stops while the cores are halted. The limiter of power-model's `enforce`
   * counts on that.
   */
  readonly stopsWithCores?: boolean;
}

/**
 * The chip's energy accounts. What a model adds to one counts in the chip's power, its budget and
 * its heat.
 *
 * ```ts
 * definePlugin({
 *   name: 'accelerator',
 *   role: 'model',
 *   needs: { ledger: Ledger },
 *   start({ sim, ledger }) {
 *     const account = ledger.open({ component: 'accelerator' });
 *     account.setPower(0.5);
 *     sim.every(MILLISECOND).subscribe(() => account.add(2e-3));
 *   },
 * });
 * ```
 */
export interface Ledger {
  /** All accounts that have been opened. */
  readonly accounts: readonly AccountInfo[];
  /** Opens an account, which draws nothing at first. */
  open(info: AccountInfo): Account;
  /** Joules since time 0 in the account with this index in `accounts`. */
  energyOf(account: number): number;
  /** The same for every account, in an array that is reused. */
  energies?(): Float64Array;
  /** Joules since time 0 in all accounts. */
  total(): number;
}

/** List it under `needs`. The plugin power-model provides it. */
export const Ledger: Token<Ledger> = { ...token<Ledger>('Ledger', 'power-model'), isSink: true };

/** What a power meter reads at the end of a period. */
export interface PowerReading {
  /**
   * The mean power over the period, with the meter's noise and delay. With power-model's `enforce`,
   * it is the power that the cores would have drawn without the limiter, so a controller still sees
   * when it asks for too much.
   */
  readonly watts: number;
  /** The share of the period in which the limiter halted the cores. Absent without `enforce`. */
  readonly throttled?: number;
  /** The budget now in watts, or infinity if there is none. */
  readonly budget: number;
}

/** A `PowerReading` with a sensor on every core. */
export interface CorePowerReading extends PowerReading {
  /** Each core's mean power over the period. */
  readonly coreWatts: Float64Array;
}

/** The power and the budget of one part of the chip. */
export interface PartMeter {
  /** The budget now in watts, or infinity. */
  readonly budget: number;
  /** Emits a reading at the end of each period. */
  every(period: Time): Observable<PowerReading>;
}

/** A part that power-model's `split` can give a budget of its own. */
export type ChipPart = 'cache' | 'network';

/**
 * The chip's power and its budget. With power-model's `split`, both leave out the parts that have a
 * budget of their own, so a controller of the cores sees only the cores' share.
 *
 * ```ts
 * definePlugin({
 *   name: 'bang-bang',
 *   needs: { power: PowerMeter },
 *   drives: { dvfs: Dvfs },
 *   start({ power, dvfs }) {
 *     power.every(MILLISECOND).subscribe(({ watts, budget }) => {
 *       dvfs.stepAll(watts > budget ? -1 : 1);
 *     });
 *   },
 * });
 * ```
 */
export interface PowerMeter extends PartMeter {
  /**
   * The budget limits the mean power in each window of this length. The first window starts at time
   * 0.
   */
  readonly window?: Time;
  /** Like `every`, with each core's power too. */
  perCore(period: Time): Observable<CorePowerReading>;
  /**
   * Starts a measurement of any length. Call the function that it returns once, for the mean power
   * from now until then, without noise or delay.
   * @internal
   */
  fromNow?(): () => CorePowerReading;
  /**
   * The meter of the cache or the network alone. Its budget is infinite unless `split` names that
   * part.
   */
  of(part: ChipPart): PartMeter;
}

/** List it under `needs`. The plugin power-model provides it. */
export const PowerMeter = token<PowerMeter>('PowerMeter', 'power-model');

/** The whole chip's budget, with its future steps. It is for bounds, and not for controllers. */
export interface BudgetOracle {
  /** All steps of the budget. */
  readonly budget: Budget;
  /** The length of the windows whose mean power the budget limits. */
  readonly window: Time;
  /** Whether power-model's `enforce` is on. Power may then pass the budget for part of a window. */
  readonly isEnforced: boolean;
  /**
   * The watts that a core would draw at its present temperature: idle, or running `rate`
   * instructions a second of a `load`.
   */
  watts(core: number, level: Level, load?: Load, rate?: number): number;
}

/** List it under `needs`. The plugin power-model provides it. */
export const BudgetOracle = token<BudgetOracle>('BudgetOracle', 'power-model');

/**
 * The chip's data sheet: what a core draws at each level. All values are watts drawn from the
 * supply, so they include the regulator's loss.
 */
export interface PowerRating {
  /** The power of the rest of the chip. */
  readonly uncore: number;
  /** The power of a core that is on and has no work. */
  idle(core: number, level: Level): number;
  /** The power of a core that is powered off. */
  gated(core: number, level: Level): number;
  /** The power of a core under the most demanding load that it is rated for. */
  busy(core: number, level: Level): number;
  /**
   * The power of a core that runs `rate` instructions a second of a load, as measured on a test
   * bench before the run.
   */
  under(core: number, level: Level, load: Load, rate: number): number;
  /**
   * The leakage that temperature adds to these values, at the core's present temperature or at
   * `kelvin`.
   */
  heat?(core: number, level: Level, kelvin?: number): number;
  /** The steady power of other parts that count against the cores' budget, by names such as `cache`. */
  others?(): ReadonlyMap<string, number>;
  /** Like `others`, with the parts that have a budget of their own, and whether each is off the chip. */
  parts?(): readonly {
    readonly name: string;
    readonly watts: number;
    readonly isOffChip: boolean;
  }[];
}

/** List it under `needs`. The plugin power-model provides it. */
export const PowerRating = token<PowerRating>('PowerRating', 'power-model');
