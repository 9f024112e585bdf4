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
import { affordablePart, designGain, nextQuota, stepGains, type RatedLevel } from './quota.js';

/** The first layer and the actuation: the quota of the cores that host threads, and their clocks. */
export class ChipLoop {
  /** The frequency that counts as 1. */
  readonly peak: number;
  /** The highest gain that the loop may use. */
  readonly gain: number;
  /** Each core's range of normalised frequencies. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** The application that each core hosts, or -1. */
  readonly hosted: Int32Array;
  quota = 0;
  private readonly requests: Float64Array;
  private readonly domainOf: Int32Array;
  private readonly adaptive: boolean;
  /** By domain: its range of paces, and the sum and the number of its cores' targets. */
  private readonly slowest: Float64Array;
  private readonly fastest: Float64Array;
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  /** Each core's data sheet. */
  private readonly sheets: readonly (readonly RatedLevel[])[];
  /** The lowest gain, and the steps between two levels that need more. */
  private readonly leastGain: number;
  private readonly steep: readonly { domain: number; from: number; to: number; gain: number }[];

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
    const gains = gain === undefined ? sheets.map(stepGains) : [];
    this.leastGain =
      gain ??
      Math.max(Number.MIN_VALUE, ...gains.map((own) => (own.length > 0 ? Math.min(...own) : 0)));
    this.steep = gains.flatMap((own, domain) => {
      const paces = dvfs.domains[domain].levels.map(paceOf);
      return own.flatMap((each, below) =>
        each > this.leastGain
          ? { domain, from: paces[below], to: paces[below + 1], gain: each }
          : [],
      );
    });
    this.domainOf = Int32Array.from(domains, (_, core) => dvfs.domainOf(core));
    this.adaptive = domains.some(({ levels }) => levels[0].configuration);
    this.slowest = Float64Array.from(dvfs.domains, ({ levels }) => paceOf(levels[0]));
    this.fastest = Float64Array.from(dvfs.domains, (domain) => paceOf(topLevel(domain)));
    this.sums = new Float64Array(dvfs.domains.length);
    this.counts = new Int32Array(dvfs.domains.length);
    this.lows = Float64Array.from(this.domainOf, (domain) => this.slowest[domain] / peak);
    this.highs = Float64Array.from(this.domainOf, (domain) => this.fastest[domain] / peak);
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
  begin(budget: number): Float64Array | undefined {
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
    this.quota = nextQuota(
      this.quota,
      watts,
      budget,
      this.gainFor(budget - watts),
      lowest,
      highest,
    );
  }

  /**
   * The gain for a step that is to add so many watts. A turbo level's gain would make the loop crawl
   * at all the others, so it holds only for the part of the step that reaches that level.
   */
  private gainFor(watts: number): number {
    const { requests, steep, counts, slowest, peak } = this;
    if (steep.length === 0) return this.leastGain;
    let present = this.leastGain;
    for (const { domain, from, to, gain } of steep)
      if (requests[domain] >= from && requests[domain] <= to) present = Math.max(present, gain);
    if (!(watts > 0 && watts < Infinity)) return present;

    // Shares grow in proportion, but those that are clamped at their lowest may not grow at all.
    let growing = 0;
    for (let domain = 0; domain < requests.length; domain++)
      if (requests[domain] > slowest[domain]) growing += (counts[domain] * requests[domain]) / peak;
    let step = watts / present;
    for (const { domain, from, gain } of steep) {
      if (requests[domain] >= from) continue;
      const distance = (from / requests[domain] - 1) * growing;
      if (distance < step) step = Math.min(step, distance + (watts - distance * present) / gain);
    }
    return watts / step;
  }

  /**
   * Writes the cycles that each core was busy for, and returns their sum. On adaptive cores they are
   * counted at the pace that it was given.
   */
  busyCycles({ cycles, busyTime }: Counters, into: Float64Array): number {
    const { adaptive, requests, domainOf } = this;
    let sum = 0;
    for (let core = 0; core < into.length; core++)
      sum += into[core] = adaptive ? busyTime[core] * requests[domainOf[core]] : cycles[core];
    return sum;
  }

  /** A domain runs at the mean target of its cores that host a thread, or else at its lowest level. */
  actuate(targets: Float64Array, period: Time, subintervals: number): void {
    const { dvfs, hosted, requests, domainOf, slowest, fastest, sums, counts, peak } = this;
    sums.fill(0);
    counts.fill(0);
    for (let core = 0; core < hosted.length; core++) {
      if (hosted[core] < 0) continue;
      sums[domainOf[core]] += targets[core];
      counts[domainOf[core]]++;
    }
    for (let domain = 0; domain < requests.length; domain++) {
      // Whole hertz, so that a target at the end of its range is that level and not almost.
      const mean = counts[domain] > 0 ? Math.round((sums[domain] / counts[domain]) * peak) : 0;
      requests[domain] = Math.max(slowest[domain], Math.min(fastest[domain], mean));
    }
    dvfs.modulate(requests, period, subintervals);
  }
}
