import {
  Cores,
  counterWindow,
  JobStarted,
  PowerMeter,
  PowerRating,
  Threads,
  type Level,
  type Levels,
} from '@wattloom/contracts';
import { toSeconds, type PluginContext, type Services, type Time } from '@wattloom/kernel';

/** A core must be busy for this share of a period before its sensor says much about its thread. */
const BUSY_ENOUGH = 0.2;
const [NOBODY, SEVERAL] = [-1, -2];

export const gauges = { power: PowerMeter, rating: PowerRating, cores: Cores, threads: Threads };

/** A core in one period: its thread, its busy seconds, and its rated joules at idle and above idle. */
interface Tally {
  thread: number;
  busy: number;
  resting: number;
  working: number;
}

/** Learns from the cores' power sensors what each thread draws, as a share of what a core is rated for. */
export class Appetites {
  /** The thread that each core ran at the last `update`. */
  readonly running: number[];
  private readonly shares: Float64Array;
  private readonly indices;
  private readonly sinceLast;
  private tallies: Tally[];
  /** Periods whose readings have not come yet. */
  private readonly awaited: Tally[][] = [];
  private updated: Time = 0;

  constructor(
    private readonly chip: PluginContext & Services<typeof gauges>,
    private readonly levels: Levels,
    period: Time,
    learned: () => void,
  ) {
    const { sim, bus, power, cores, threads } = chip;
    this.running = Array<number>(cores.count).fill(NOBODY);
    this.shares = new Float64Array(threads.all.length).fill(1);
    this.indices = new Map(threads.all.map((thread, index) => [thread, index]));
    this.sinceLast = counterWindow(cores);
    this.tallies = this.blank();
    bus.on(JobStarted).subscribe((job) => {
      this.update();
      for (const thread of job.threads) this.shares[thread] = 1;
      for (const tally of [this.tallies, ...this.awaited].flat())
        if (job.threads.includes(tally.thread)) tally.thread = SEVERAL;
    });
    sim.every(period).subscribe(() => {
      this.update();
      this.awaited.push(this.tallies);
      this.tallies = this.blank();
    });
    power.perCore(period).subscribe(({ coreWatts, throttled = 0 }) => {
      const seconds = toSeconds(period);
      this.awaited.shift()?.forEach(({ thread, busy, resting, working }, core) => {
        if (thread >= 0 && busy > BUSY_ENOUGH * seconds && working > 0 && throttled === 0)
          this.shares[thread] = Math.max(0, coreWatts[core] * seconds - resting) / working;
      });
      learned();
    });
  }

  /** What a core would draw with the thread that it runs, at a level and a temperature. */
  watts(core: number, level: Level, kelvin: number): number {
    const { rating } = this.chip;
    const [idle, thread] = [rating.idle(core, level), this.running[core]];
    const working = thread < 0 ? 0 : this.shares[thread] * (rating.busy(core, level) - idle);
    return idle + working + (rating.heat?.(core, level, kelvin) ?? 0);
  }

  /** Adds up the time since the last call, in which no level and no core's thread changed. */
  update(): void {
    const { chip, levels, running } = this;
    const { sim, rating, threads } = chip;
    const seconds = toSeconds(sim.now - this.updated);
    const busyTime = seconds > 0 && this.sinceLast().busyTime;
    this.updated = sim.now;
    this.tallies.forEach((tally, core) => {
      const [before, now] = [running[core], threads.on(core)];
      running[core] = now?.state === 'running' ? (this.indices.get(now) ?? NOBODY) : NOBODY;
      if (!busyTime) return;
      const domain = levels.domainOf(core);
      const level = levels.domains[domain].levels[levels.level(domain)];
      const idle = rating.idle(core, level);
      tally.resting += seconds * (idle + (rating.heat?.(core, level) ?? 0));
      if (busyTime[core] <= 0) return;
      tally.thread = tally.thread === NOBODY || tally.thread === before ? before : SEVERAL;
      tally.busy += busyTime[core];
      tally.working += busyTime[core] * (rating.busy(core, level) - idle);
    });
  }

  private blank(): Tally[] {
    return this.running.map(() => ({ thread: NOBODY, busy: 0, resting: 0, working: 0 }));
  }
}
