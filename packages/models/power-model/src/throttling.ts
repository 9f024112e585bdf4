import { paceOf, type CoreState, type Levels } from '@wattloom/contracts';

/** Notes, for the current window, whether work was slowed down and whether it could be slowed more. */
export class Throttling {
  /** A core with work has been below its top level. */
  slowed = false;
  /** A core with work has been above its lowest level. */
  aboveFloor = false;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  /** The states that began at the last instant of change. They count only if they last. */
  private readonly slow: Uint8Array;
  private readonly fast: Uint8Array;
  private slowCores = 0;
  private fastCores = 0;
  private since = 0;

  constructor(
    private readonly cores: readonly CoreState[],
    levels: Levels | undefined,
  ) {
    const tables = cores.map(
      ({ level }, core) => levels?.domains[levels.domainOf(core)].levels ?? [level],
    );
    this.lowest = Float64Array.from(tables, (table) => paceOf(table[0]));
    this.highest = Float64Array.from(tables, (table) => paceOf(table[table.length - 1]));
    this.slow = new Uint8Array(cores.length);
    this.fast = new Uint8Array(cores.length);
    cores.forEach((_, core) => this.update(core, 0));
  }

  update(core: number, now: number): void {
    this.advance(now);
    const { mode, level } = this.cores[core];
    const working = mode === 'running' || mode === 'stalled';
    const slow = working && paceOf(level) < this.highest[core] ? 1 : 0;
    const fast = working && paceOf(level) > this.lowest[core] ? 1 : 0;
    this.slowCores += slow - this.slow[core];
    this.fastCores += fast - this.fast[core];
    this.slow[core] = slow;
    this.fast[core] = fast;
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
  }

  private advance(now: number): void {
    if (now === this.since) return;
    this.slowed ||= this.slowCores > 0;
    this.aboveFloor ||= this.fastCores > 0;
    this.since = now;
  }
}
