import type { CoreState, Level, Load, SleepPower } from '@wattloom/contracts';
import type { CorePower } from './core-power.js';
import type { EnergyLedger } from './ledger.js';
import type { Slices } from './slices.js';

const PARTS = ['dynamic', 'leakage', 'regulator'] as const;
/** Measured idle power is reported as leakage, but booked under a name that heat does not scale. */
export const IDLE = 'cores.idle';

/** What a core draws in one state, before heat. */
class Draw {
  level: Level | undefined = undefined;
  load: Load | undefined = undefined;
  rate = NaN;
  dynamic = NaN;
  leakage = NaN;
  /** The regulator's loss, over what it delivers. */
  loss = NaN;
}

/** Keeps the ledger in step with the state of each core. */
export class CoreAccounts {
  /** While the limiter holds the cores: the level at which each of them idles. */
  haltedAt: readonly Level[] | undefined = undefined;
  /** The idle state that each core draws the power of. */
  readonly asleep: (SleepPower | undefined)[];
  /** Hears when a core's power has been booked anew. */
  listener: ((core: number) => void) | undefined = undefined;
  private readonly first: number;
  /** Each core's latest draw, and the one before, to which a modulator will come back. */
  private readonly latest: Draw[];
  private readonly earlier: Draw[];
  /** What heat multiplies each core's leakage by, which its regulator has to deliver too. */
  private readonly warmth: Float64Array;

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
    this.latest = cores.map(() => new Draw());
    this.earlier = cores.map(() => new Draw());
    laws.forEach(({ ignoresHeat }, tile) => {
      for (const part of PARTS)
        ledger.open({
          component: part === 'leakage' && ignoresHeat ? IDLE : `cores.${part}`,
          tile,
        });
    });
    cores.forEach((_, core) => this.update(core));
  }

  update(core: number): void {
    const state = this.cores[core];
    const { load, rate } = state;
    const level = this.haltedAt?.[core] ?? state.level;
    const draw = this.earlier[core];
    this.earlier[core] = this.latest[core];
    this.latest[core] = draw;
    const isAtWork = load !== undefined && this.asleep[core] === undefined;
    if (!(isAtWork && draw.level === level && draw.load === load && draw.rate === rate))
      this.workOut(draw, core, level, isAtWork);
    const { books } = this.ledger;
    books.next[0] = draw.dynamic;
    books.next[1] = draw.leakage;
    books.next[2] = (draw.dynamic + draw.leakage * this.warmthOf(core)) * draw.loss;
    books.setPowers(this.first + PARTS.length * core, PARTS.length);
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
    const leakage = this.leakage(sleep, core, level) * this.warmthOf(core);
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
    if (this.cores[tile].level.efficiency < 1 || this.listener) this.update(tile);
  }

  /** Each core's joules since time 0. */
  energies(): Float64Array {
    const joules = new Float64Array(this.cores.length);
    for (let core = 0, account = this.first; core < joules.length; core++) {
      for (let part = 0; part < PARTS.length; part++)
        joules[core] += this.ledger.energyOf(account++);
      if (this.slices) joules[core] += this.slices.energyOf(core);
    }
    return joules;
  }

  /** Only the draw of a core at work is used again. */
  private workOut(draw: Draw, core: number, level: Level, isAtWork: boolean): void {
    const [{ load, rate }, sleep] = [this.cores[core], this.asleep[core]];
    draw.level = isAtWork ? level : undefined;
    draw.load = load;
    draw.rate = rate;
    draw.dynamic = this.dynamic(sleep, core, level, load, rate);
    draw.leakage = this.leakage(sleep, core, level);
    draw.loss = 1 / level.efficiency - 1;
  }

  private warmthOf(core: number): number {
    return this.laws[core].ignoresHeat ? 1 : this.warmth[core];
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
