import type { CoreState, Level, Load, SleepPower } from '@wattloom/contracts';
import type { Time } from '@wattloom/kernel';
import type { CorePower } from './core-power.js';
import type { EnergyLedger } from './ledger.js';
import type { Slices } from './slices.js';

/** The columns of what a core draws in one state, before heat. `Loss` is its regulator's, over what that delivers. */
const enum At {
  Rate,
  Dynamic,
  Leakage,
  Loss,
  Width,
}

const PARTS = ['dynamic', 'leakage', 'regulator'] as const;
/** Measured idle power is reported as leakage, but booked under a name that heat does not scale. */
export const IDLE = 'cores.idle';

/** Keeps the ledger in step with the state of each core. */
export class CoreAccounts {
  /** While the limiter holds the cores: the level at which each of them idles. */
  haltedAt: readonly Level[] | undefined = undefined;
  /** The idle state that each core draws the power of. */
  readonly asleep: (SleepPower | undefined)[];
  /** Hears when a core's power has been booked anew. */
  listener: ((core: number) => void) | undefined = undefined;
  private readonly first: number;
  /** Each core's power in its last two states. A modulator alternates between two levels, so they are reused. */
  private readonly draws: Float64Array;
  private readonly levels: (Level | undefined)[];
  private readonly loads: (Load | undefined)[];
  private readonly turns: Uint8Array;
  /** What heat multiplies each core's leakage by, which its regulator has to deliver too. */
  private readonly warmth: Float64Array;
  /** The same, but 1 for a core whose measured power ignores heat. */
  private readonly ownWarmth: Float64Array;

  constructor(
    readonly cores: readonly CoreState[],
    private readonly laws: readonly CorePower[],
    readonly gatedLeakage: number,
    private readonly ledger: EnergyLedger,
    private readonly slices?: Slices,
  ) {
    this.asleep = cores.map(() => undefined);
    this.first = ledger.accounts.length;
    this.warmth = new Float64Array(cores.length).fill(1);
    this.ownWarmth = this.warmth.slice();
    this.draws = new Float64Array(2 * cores.length * At.Width);
    this.levels = Array.from({ length: 2 * cores.length }, () => undefined);
    this.loads = Array.from({ length: 2 * cores.length }, () => undefined);
    this.turns = new Uint8Array(cores.length);
    laws.forEach(({ ignoresHeat }, tile) => {
      for (const part of PARTS)
        ledger.open({
          component: part === 'leakage' && ignoresHeat ? IDLE : `cores.${part}`,
          tile,
        });
    });
    cores.forEach((_, core) => this.update(core));
  }

  /** `now` saves asking the clock. */
  update(core: number, now?: Time): void {
    const state = this.cores[core];
    const { load, rate } = state;
    const level = this.haltedAt?.[core] ?? state.level;
    const [draws, draw] = [this.draws, 2 * core + (this.turns[core] ^= 1)];
    const row = draw * At.Width;
    const isAtWork = load !== undefined && this.asleep[core] === undefined;
    if (!(
      isAtWork &&
      this.levels[draw] === level &&
      this.loads[draw] === load &&
      draws[row + At.Rate] === rate
    ))
      this.workOut(draw, core, level, isAtWork);
    const { books } = this.ledger;
    const [next, dynamic, leakage] = [books.next, draws[row + At.Dynamic], draws[row + At.Leakage]];
    next[0] = dynamic;
    next[1] = leakage;
    next[2] = (dynamic + leakage * this.ownWarmth[core]) * draws[row + At.Loss];
    books.setPowers(this.first + 3 * core, 3, now);
    this.slices?.update(core, level, load, rate);
    this.listener?.(core);
  }

  /** What a core would draw from the supply at a level, under a load or under none. */
  wattsAt(core: number, level: Level, load?: Load, rate = 0): number {
    return this.wattsIn(this.asleep[core], core, level, load, rate);
  }

  /** The same in an idle state, or in none. */
  wattsIn(
    sleep: SleepPower | undefined,
    core: number,
    level: Level,
    load?: Load,
    rate = 0,
  ): number {
    const leakage = this.leakage(sleep, core, level) * this.ownWarmth[core];
    const beside = this.slices?.watts(level, load, rate, this.warmth[core]) ?? 0;
    return (this.dynamic(sleep, core, level, load, rate) + leakage) / level.efficiency + beside;
  }

  /** What a core leaks beyond its rating, where heat multiplies that by `factor`. */
  heat(core: number, level: Level, factor = this.warmth[core]): number {
    const law = this.laws[core];
    return law.ignoresHeat ? 0 : (law.leakage(level) * (factor - 1)) / level.efficiency;
  }

  warm(tile: number, factor: number): void {
    if (tile >= this.cores.length) return;
    this.warmth[tile] = factor;
    if (!this.laws[tile].ignoresHeat) this.ownWarmth[tile] = factor;
    if (this.cores[tile].level.efficiency < 1 || this.listener) this.update(tile);
  }

  /** Each core's joules since time 0. */
  energies(): Float64Array {
    const [joules, all] = [new Float64Array(this.cores.length), this.ledger.energies()];
    for (let core = 0, account = this.first; core < joules.length; core++) {
      for (let part = 0; part < PARTS.length; part++) joules[core] += all[account++];
      if (this.slices) joules[core] += this.slices.energyOf(core);
    }
    return joules;
  }

  /**
   * Only a change of level may reuse the power before it. Any other may be a new phase, which a
   * memory law can hand over in the same object as the last.
   */
  private workOut(draw: number, core: number, level: Level, isAtWork: boolean): void {
    const [{ load, rate }, sleep] = [this.cores[core], this.asleep[core]];
    const [draws, row] = [this.draws, draw * At.Width];
    if (!isAtWork || this.levels[draw ^ 1] === level) this.levels[draw ^ 1] = undefined;
    this.levels[draw] = isAtWork ? level : undefined;
    this.loads[draw] = load;
    draws[row + At.Rate] = rate;
    draws[row + At.Dynamic] = this.dynamic(sleep, core, level, load, rate);
    draws[row + At.Leakage] = this.leakage(sleep, core, level);
    draws[row + At.Loss] = 1 / level.efficiency - 1;
  }

  private dynamic(
    sleep: SleepPower | undefined,
    core: number,
    level: Level,
    load: Load | undefined,
    rate: number,
  ): number {
    const isStopped = this.cores[core].mode === 'gated' || (sleep && !load);
    return isStopped ? 0 : this.laws[core].dynamic(level, load, rate);
  }

  private leakage(sleep: SleepPower | undefined, core: number, level: Level): number {
    const awake = this.laws[core].leakage(level);
    if (this.cores[core].mode === 'gated') return awake * this.gatedLeakage;
    return sleep ? sleep.leakage.size * (sleep.leakage.isShare ? awake : 1) : awake;
  }
}
