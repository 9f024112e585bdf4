import type { Level, Levels, Load, Silicon } from '@wattloom/contracts';
import type { Clock, Time } from '@wattloom/kernel';
import { Books, type Entry } from './books.js';
import type { CoreAccounts } from './core-accounts.js';
import type { EnergyLedger } from './ledger.js';
import type { Sleepers } from './sleepers.js';

/** Stops every core's clock for the limiter. A halted core draws what an idle one does at its lowest level. */
export class Halt {
  /** Hears when the cores' saving has changed. */
  listener: (() => void) | undefined = undefined;
  private readonly lowest: readonly Level[];
  private readonly savings: Float64Array;
  /** What each core last ran, which it would run if it were not halted. */
  private readonly work: { load?: Load; ipc: number }[];
  private readonly accounts: readonly Entry[];
  /** What other models would have drawn, had the cores not been halted. */
  readonly elsewhere: Entry;
  private inCores = 0;
  private since: Time | undefined = undefined;
  private earlier: Time = 0;

  constructor(
    private readonly sim: Clock,
    private readonly silicon: Silicon,
    levels: Levels | undefined,
    private readonly cores: CoreAccounts,
    private readonly ledger: EnergyLedger,
    private readonly sleepers: Sleepers,
  ) {
    const books = new Books(sim);
    this.elsewhere = books.open('a halted chip');
    this.lowest = silicon.cores.map(({ level }, core) =>
      (levels?.domains[levels.domainOf(core)].levels ?? [level]).reduce((best, each) =>
        cores.wattsAt(core, each) < cores.wattsAt(core, best) ? each : best,
      ),
    );
    this.savings = new Float64Array(this.lowest.length);
    this.work = this.lowest.map(() => ({ ipc: 0 }));
    this.accounts = this.lowest.map(() => books.open('a halted core'));
    cores.listener = (core) => this.update(core);
    this.lowest.forEach((_, core) => this.update(core));
  }

  /** The watts that halting the cores would save now. */
  get saving(): number {
    return this.inCores + this.ledger.stoppable();
  }

  /** Whether halting them now would do anything. */
  get helps(): boolean {
    return this.saving > 0 || this.sleepers.canHold;
  }

  get active(): boolean {
    return this.since !== undefined;
  }

  /** For how long the cores have been halted in all. */
  get time(): Time {
    return this.earlier + (this.since === undefined ? 0 : this.sim.now - this.since);
  }

  /** The joules that a core would have drawn beyond what it did, had it never been halted. */
  withheld(core: number): number {
    return this.accounts[core].energy;
  }

  /** The cores stall for `time`, after which `end` must be called. */
  begin(time: Time): void {
    this.since = this.sim.now;
    this.cores.haltedAt = this.lowest;
    this.elsewhere.setPower(this.ledger.stoppable());
    this.silicon.cores.forEach(({ level }, core) => this.silicon.setLevel(core, level, time));
    this.sleepers.hold();
  }

  end(): void {
    if (!this.active) return;
    this.earlier = this.time;
    this.since = this.cores.haltedAt = undefined;
    this.elsewhere.setPower(0);
    this.lowest.forEach((_, core) => this.cores.update(core));
    this.sleepers.release();
  }

  private update(core: number): void {
    const { level, mode, load, rate } = this.silicon.cores[core];
    const work = this.work[core];
    if (load) [work.load, work.ipc] = [load, rate / level.frequency];
    const wanted =
      this.active && mode === 'stalled'
        ? this.cores.wattsAt(core, level, work.load, work.ipc * level.frequency)
        : this.cores.wattsAt(core, level, load, rate);
    const saving = Math.max(0, wanted - this.cores.wattsAt(core, this.lowest[core]));
    this.inCores += saving - this.savings[core];
    this.savings[core] = saving;
    this.accounts[core].setPower(this.active ? saving : 0);
    this.listener?.();
  }
}
