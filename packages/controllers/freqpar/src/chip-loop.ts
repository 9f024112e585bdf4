import {
  paceOf,
  topLevel,
  type Counters,
  type Dvfs,
  type PowerRating,
  type PowerReading,
  type Threads,
} from '@wattloom/contracts';
import type { Time } from '@wattloom/kernel';
import { affordablePart, designGain, nextQuota, type RatedLevel } from './quota.js';

/** The first layer and the actuation: the quota of the cores that host threads, and their clocks. */
export class ChipLoop {
  /** The frequency that counts as 1. */
  readonly peak: number;
  readonly gain: number;
  /** Each core's range of normalised frequencies. */
  readonly lows: readonly number[];
  readonly highs: readonly number[];
  /** The application that each core hosts, or -1. */
  readonly hosted: Int32Array;
  quota = 0;
  private readonly requests: Float64Array;
  /** Each core's data sheet. */
  private readonly sheets: readonly (readonly RatedLevel[])[];

  constructor(
    count: number,
    private readonly dvfs: Dvfs,
    private readonly threads: Threads,
    private readonly rating: PowerRating,
    gain: number | undefined,
  ) {
    const domains = Array.from({ length: count }, (_, core) => dvfs.domains[dvfs.domainOf(core)]);
    const peak = Math.max(...dvfs.domains.map((domain) => paceOf(topLevel(domain))));
    const sheets = dvfs.domains.map(({ cores: [core], levels }) =>
      levels.map((level) => ({
        frequency: paceOf(level) / peak,
        idle: rating.idle(core, level),
        busy: rating.busy(core, level),
      })),
    );
    this.peak = peak;
    this.sheets = domains.map((_, core) => sheets[dvfs.domainOf(core)]);
    this.gain = gain ?? Math.max(Number.MIN_VALUE, ...sheets.map(designGain));
    this.lows = domains.map(({ levels }) => paceOf(levels[0]) / peak);
    this.highs = domains.map((domain) => paceOf(topLevel(domain)) / peak);
    this.hosted = Int32Array.from(domains, (_, core) => threads.on(core)?.app ?? -1);
    this.requests = Float64Array.from(dvfs.domains, ({ levels }, domain) =>
      paceOf(levels[dvfs.level(domain)]),
    );
    domains.forEach(({ levels }, core) => {
      if (this.hosted[core] >= 0)
        this.quota += paceOf(levels[dvfs.level(dvfs.domainOf(core))]) / peak;
    });
  }

  /**
   * The paper leaves f(0) open. An integrator that starts at full speed overspends by a · (f(0) - f)
   * periods' worth and never pays that back, so the loop starts no higher than the data sheet allows.
   * Returns the cores' first targets, or nothing if they can stay as they are.
   */
  begin(budget: number): number[] | undefined {
    const { hosted, lows, highs, sheets } = this;
    const others = sheets.reduce(
      (sum, [lowest], core) => sum + (hosted[core] < 0 ? lowest.idle : 0),
      this.rating.uncore,
    );
    const part = affordablePart(
      sheets.filter((_, core) => hosted[core] >= 0),
      budget - others,
    );
    const targets = lows.map((low, core) =>
      hosted[core] < 0 ? 0 : low + part * (highs[core] - low),
    );
    const quota = targets.reduce((a, b) => a + b);
    if (part === 1 || quota >= this.quota) return undefined;
    this.quota = quota;
    return targets;
  }

  /** A core joins the quota at its lowest level. One that leaves hands the rest to the others. */
  update({ watts, budget }: PowerReading): void {
    const { hosted, lows, highs } = this;
    let [lowest, highest] = [0, 0];
    for (let core = 0; core < hosted.length; core++) {
      const app = this.threads.on(core)?.app ?? -1;
      this.quota += (Number(app >= 0) - Number(hosted[core] >= 0)) * lows[core];
      hosted[core] = app;
      if (app < 0) continue;
      lowest += lows[core];
      highest += highs[core];
    }
    this.quota = nextQuota(this.quota, watts, budget, this.gain, lowest, highest);
  }

  /** The cycles that a core was busy for. On adaptive cores they are counted at the pace that it was given. */
  busyCycles({ cycles, busyTime }: Counters, core: number): number {
    const domain = this.dvfs.domainOf(core);
    return this.dvfs.domains[domain].levels[0].configuration
      ? busyTime[core] * this.requests[domain]
      : cycles[core];
  }

  /** A domain runs at the mean target of its cores that host a thread, or else at its lowest level. */
  actuate(targets: ArrayLike<number>, period: Time, subintervals: number): void {
    const { dvfs, hosted, requests } = this;
    dvfs.domains.forEach(({ cores, levels }, domain) => {
      let [sum, count] = [0, 0];
      for (const core of cores) {
        if (hosted[core] < 0) continue;
        sum += targets[core];
        count++;
      }
      const [low, high] = [paceOf(levels[0]), paceOf(levels[levels.length - 1])];
      // Whole hertz, so that a target at the end of its range is that level and not almost.
      const mean = count > 0 ? Math.round((sum / count) * this.peak) : low;
      requests[domain] = Math.max(low, Math.min(high, mean));
    });
    dvfs.modulate(requests, period, subintervals);
  }
}
