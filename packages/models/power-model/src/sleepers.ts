import {
  indexInto,
  type Account,
  type IdlePower,
  type Level,
  type SleepPower,
} from '@wattloom/contracts';
import type { Clock, Time } from '@wattloom/kernel';
import type { CoreAccounts } from './core-accounts.js';

/**
 * Lowers the power of cores in idle states, and of their parts of the uncore. The limiter counts on
 * what a halted chip draws, so a core that wakes in a halt, or at its start, sleeps on until its end.
 */
export class Sleepers implements IdlePower {
  private readonly wanted: (SleepPower | undefined)[] = [];
  /** The cores whose power rose at `risenAt`, with the state that they left. */
  private readonly risen = new Map<number, SleepPower | undefined>();
  private risenAt: Time = -1;
  private isHeld = false;
  /** How many cores' parts of the uncore are off. */
  private off = 0;

  constructor(
    private readonly sim: Clock,
    private readonly cores: CoreAccounts,
    private readonly tableOf: (core: number) => readonly Level[],
    private readonly uncore: { readonly watts: number; readonly account: Account },
  ) {}

  /** Whether a halt that began now would keep a core from waking. */
  get canHold(): boolean {
    return this.risenAt === this.sim.now && this.risen.size > 0;
  }

  set(core: number, sleep: SleepPower | undefined): void {
    const { level } = indexInto(this.cores.cores, core, 'core');
    const before = this.cores.asleep[core];
    this.wanted[core] = sleep;
    if (this.wattsOf(core, level, sleep) > this.wattsOf(core, level, before)) {
      if (this.isHeld) return;
      if (this.risenAt < this.sim.now) this.risen.clear();
      this.risenAt = this.sim.now;
      if (!this.risen.has(core)) this.risen.set(core, before);
    }
    this.apply(core, sleep);
  }

  leastWatts(core: number, sleep: SleepPower): number {
    // A gated core lets its domain sleep too, and may leak less than its state says.
    const gated = { ...sleep, leakage: { size: this.cores.gatedLeakage, isShare: true } };
    const ways = sleep.uncore < 1 ? [sleep, gated] : [sleep];
    return Math.min(
      ...this.tableOf(core).flatMap((level) => ways.map((way) => this.wattsOf(core, level, way))),
    );
  }

  hold(): void {
    this.isHeld = true;
    if (this.canHold) for (const [core, sleep] of this.risen) this.apply(core, sleep);
    this.risen.clear();
  }

  release(): void {
    this.isHeld = false;
    this.wanted.forEach(
      (sleep, core) => sleep !== this.cores.asleep[core] && this.set(core, sleep),
    );
  }

  private wattsOf(core: number, level: Level, sleep: SleepPower | undefined): number {
    const part = this.uncore.watts / this.cores.cores.length;
    return this.cores.wattsIn(sleep, core, level) - part * (1 - (sleep?.uncore ?? 1));
  }

  private apply(core: number, sleep: SleepPower | undefined): void {
    const { cores, uncore } = this;
    this.off += (cores.asleep[core]?.uncore ?? 1) - (sleep?.uncore ?? 1);
    cores.asleep[core] = sleep;
    cores.update(core);
    uncore.account.setPower(uncore.watts * Math.max(0, 1 - this.off / cores.cores.length));
  }
}
