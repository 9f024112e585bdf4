import { paceOf, type CoreState, type Levels } from '@wattloom/contracts';

/** Notes, for the current window, whether work was slowed down and whether it could be slowed more. */
export class Throttling {
  /** A core with work has been below its top level. */
  slowed = false;
  /** A core with work has been above its lowest level. */
  aboveFloor = false;
  /** On a varied die, a domain's table changes when its cores are gated. */
  private readonly domains: Levels['domains'] | undefined;
  private readonly owners: Int32Array;
  /** The states that began at the last instant of change. They count only if they last. */
  private readonly slow: Uint8Array;
  private readonly fast: Uint8Array;
  private slowCores = 0;
  private fastCores = 0;
  private since = 0;
  /** Once a window has seen both states, changes are not counted until the next. */
  private isStale = false;

  constructor(
    private readonly cores: readonly CoreState[],
    levels: Levels | undefined,
  ) {
    this.domains = levels?.domains;
    this.owners = Int32Array.from(cores, (_, core) => levels?.domainOf(core) ?? 0);
    this.slow = new Uint8Array(cores.length);
    this.fast = new Uint8Array(cores.length);
    cores.forEach((_, core) => this.update(core, 0));
  }

  update(core: number, now: number): void {
    this.advance(now);
    if (this.slowed && this.aboveFloor) this.isStale = true;
    else this.count(core);
  }

  updateAll(cores: ArrayLike<number>, count: number, now: number): void {
    for (let at = 0; at < count && !this.isStale; at++) this.update(cores[at], now);
  }

  /** What the window has seen until now. */
  seen(now: number): { slowed: boolean; aboveFloor: boolean } {
    const lasted = now > this.since;
    return {
      slowed: this.slowed || (lasted && this.slowCores > 0),
      aboveFloor: this.aboveFloor || (lasted && this.fastCores > 0),
    };
  }

  /** Starts the next window. */
  reset(now: number): void {
    this.since = now;
    this.slowed = this.aboveFloor = false;
    for (let core = 0; this.isStale && core < this.cores.length; core++) this.count(core);
    this.isStale = false;
  }

  private count(core: number): void {
    const { mode, level } = this.cores[core];
    const isWorking = mode === 'running' || mode === 'stalled';
    const table = isWorking ? this.domains?.[this.owners[core]].levels : undefined;
    const slow = table && paceOf(level) < paceOf(table[table.length - 1]) ? 1 : 0;
    const fast = table && paceOf(level) > paceOf(table[0]) ? 1 : 0;
    this.slowCores += slow - this.slow[core];
    this.fastCores += fast - this.fast[core];
    this.slow[core] = slow;
    this.fast[core] = fast;
  }

  private advance(now: number): void {
    if (now === this.since) return;
    this.slowed ||= this.slowCores > 0;
    this.aboveFloor ||= this.fastCores > 0;
    this.since = now;
  }
}
