import {
  counterWindow,
  paceOf,
  switchingRate,
  topLevel,
  type CorePowerReading,
  type Cores,
  type Counters,
  type Level,
  type Levels,
  type PowerRating,
  type SyncSensor,
  type Threads,
} from '@wattloom/contracts';
import { Profile } from './profile.js';

/** A core must be busy for this share of a period before its sensor says much about its thread. */
const BUSY_ENOUGH = 0.2;
/** How far one reading moves an estimate. The rest smooths a noisy sensor. */
const TRUST = 0.7;

export interface Sensors {
  readonly cores: Cores;
  readonly threads: Threads;
  readonly sync: SyncSensor | undefined;
  readonly rating: PowerRating;
  readonly levels: Levels;
}

/** What each core did in a period of the meter: seconds busy, joules as if idle, and V²f while busy. */
type Tally = Record<'busy' | 'idle' | 'switched', Float64Array>;

const supplied = (level: Level) => switchingRate(level) / level.efficiency;

/** Learns from counters and power sensors how fast each thread runs, and what it draws, at any level. */
export class Gauges {
  readonly profiles: readonly Profile[];
  /** The thread that each core runs, or -1. */
  readonly running: Int32Array;
  /** The watts of all that is not a core's work or its rated idle power. */
  others: number;
  private readonly sinceLast: () => Counters;
  private readonly indices: ReadonlyMap<unknown, number>;
  private tally: Tally;
  /** Periods whose readings have not come yet. */
  private readonly awaited: (Tally & { readonly running: Int32Array })[] = [];
  private readonly rated: readonly number[];
  private readonly idleWatts: readonly Float64Array[];

  constructor(private readonly sensors: Sensors) {
    const { cores, threads, rating, levels } = sensors;
    this.profiles = threads.all.map(() => new Profile());
    this.indices = new Map(threads.all.map((thread, index) => [thread, index]));
    this.running = new Int32Array(cores.count).fill(-1);
    this.others = rating.uncore;
    this.sinceLast = counterWindow(cores);
    this.tally = this.newTally();
    const domains = [...this.running].map((_, core) => levels.domains[levels.domainOf(core)]);
    this.idleWatts = domains.map((domain, core) =>
      Float64Array.from(domain.levels, (level) => rating.idle(core, level)),
    );
    this.rated = domains
      .map(topLevel)
      .map((top, core) => (rating.busy(core, top) - rating.idle(core, top)) / supplied(top));
  }

  /** What a core would draw at a level, with the thread that it runs now. */
  watts(core: number, level: Level, index: number): number {
    const thread = this.running[core];
    const capacitance = thread < 0 ? 0 : (this.profiles[thread].capacitance ?? this.rated[core]);
    return this.idleWatts[core][index] + capacitance * supplied(level);
  }

  /**
   * Adds up the `seconds` since the last call, in which no level changed, and notes each core's
   * thread.
   */
  update(seconds: number): void {
    const { threads, levels, sync } = this.sensors;
    const { busyTime, memoryTime, instructions } = this.sinceLast();
    const { running, tally } = this;
    for (let core = 0; core < running.length; core++) {
      const domain = levels.domainOf(core);
      const [table, index] = [levels.domains[domain].levels, levels.level(domain)];
      const [level, busy, before] = [table[index], busyTime[core], running[core]];
      tally.busy[core] += busy;
      tally.idle[core] += this.idleWatts[core][index] * seconds;
      tally.switched[core] += supplied(level) * busy;
      const info = threads.on(core);
      const resident = this.indices.get(info) ?? -1;
      running[core] = info?.state === 'running' ? resident : -1;
      const thread = before < 0 ? resident : before;
      const spins = thread >= 0 && running[core] === thread && sync?.isActive(thread) === false;
      if (thread < 0 || spins || !(instructions[core] > 0)) continue;
      this.profiles[thread].count(
        instructions[core],
        Math.max(0, busy - memoryTime[core]) * paceOf(level),
        memoryTime[core],
        paceOf(table[table.length - 1]),
      );
    }
  }

  endPeriod(): void {
    this.awaited.push({ running: this.running.slice(), ...this.tally });
    this.tally = this.newTally();
  }

  /** Takes the reading of the oldest period, which was `seconds` long. */
  learn({ watts, coreWatts, throttled = 0 }: CorePowerReading, seconds: number): void {
    const period = this.awaited.shift();
    if (!period || throttled > 1 - BUSY_ENOUGH) return;
    const { busy, idle, switched, running } = period;
    let explained = 0;
    running.forEach((thread, core) => {
      // The meter includes what the limiter withheld.
      const wanted = switched[core] / (1 - throttled);
      const profile = thread < 0 ? undefined : this.profiles[thread];
      const above = Math.max(0, coreWatts[core] * seconds - idle[core]);
      if (profile && busy[core] > BUSY_ENOUGH * seconds) {
        const known = profile.capacitance ?? above / wanted;
        profile.capacitance = known + TRUST * (above / wanted - known);
      }
      explained += idle[core] + (busy[core] > 0 ? above : 0);
    });
    this.others += TRUST * (watts - explained / seconds - this.others);
  }

  private newTally(): Tally {
    const zeros = () => new Float64Array(this.sensors.cores.count);
    return { busy: zeros(), idle: zeros(), switched: zeros() };
  }
}
