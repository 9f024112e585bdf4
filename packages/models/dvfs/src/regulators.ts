import {
  indexInto,
  paceOf,
  topLevel,
  type Domain,
  type Dvfs,
  type Level,
  type Silicon,
} from '@wattloom/contracts';
import { NO_EVENT, toSeconds, type Clock, type Signal, type Time } from '@wattloom/kernel';
import { checkModulation, type Range } from './check-modulation.js';
import type { ClockTables } from './clock-tables.js';
import { Modulators } from './modulators.js';

type SetLevels = NonNullable<Silicon['setLevels']>;

export interface Wiring {
  readonly sim: Clock;
  readonly silicon: Silicon;
  /** Only on a varied die. */
  readonly tables?: ClockTables;
  readonly transition: Time;
  readonly requested: Signal;
  readonly applied: Signal;
  /** Only on adaptive cores. */
  readonly configured?: Signal;
}

/** Holds each domain at a level, and applies what a controller asks for. */
export class Regulators implements Dvfs {
  transitions = 0;
  private readonly current: Int32Array;
  private readonly frequencies: Float64Array;
  private readonly owners: number[] = [];
  private readonly modulators: Modulators;
  /** The slowest and the fastest pace that each domain has had. A controller may have planned with those. */
  private readonly ranges: Range[];
  /** Whether each domain follows its modulator. */
  private readonly modulated: Uint8Array;
  /** All cores in the order of their domains, and where each domain begins in that. */
  private readonly members: Int32Array;
  private readonly starts: Int32Array;
  private readonly tables: (readonly Level[])[];
  private readonly setLevel: Silicon['setLevel'];
  /** Only where no change of level stalls a core. `changing` and `wanted` are its arguments. */
  private readonly setLevels: SetLevels | undefined;
  private readonly changing: Int32Array;
  private readonly wanted: Level[] = [];
  private tick = NO_EVENT;
  /** Counts the calls of `modulate`, since a listener may make one in the middle of a subinterval. */
  private requests = 0;
  private isFollowing = false;
  /** The sum of all cores' frequencies, and its integral until `bookedUntil`. */
  private sum = 0;
  private cycles = 0;
  private bookedUntil: Time = 0;

  constructor(
    readonly domains: Domain[],
    first: readonly number[],
    private readonly wiring: Wiring,
  ) {
    this.current = Int32Array.from(first);
    this.frequencies = Float64Array.from(
      domains,
      ({ levels }, domain) => levels[first[domain]].frequency,
    );
    this.ranges = domains.map((domain) => ({
      low: paceOf(domain.levels[0]),
      high: paceOf(topLevel(domain)),
    }));
    this.modulated = new Uint8Array(domains.length);
    this.members = Int32Array.from(domains.flatMap(({ cores }) => cores));
    this.starts = new Int32Array(domains.length + 1);
    this.tables = domains.map(({ levels }) => levels);
    this.modulators = new Modulators(
      this.tables,
      Float64Array.from(domains, (_, domain) => (domain + 0.5) / domains.length),
    );
    domains.forEach(({ cores, levels }, domain) => {
      this.starts[domain + 1] = this.starts[domain] + cores.length;
      this.modulators.hold(domain, first[domain]);
      this.sum += cores.length * this.frequencies[domain];
      for (const core of cores) {
        this.owners[core] = domain;
        wiring.silicon.setLevel(core, levels[first[domain]], 0);
      }
    });
    // Once this plugin owns the method, the kernel hands it out unwrapped. Looking it up each time is slow.
    this.setLevel = wiring.silicon.setLevel.bind(wiring.silicon);
    const isFree = wiring.transition === 0 && !wiring.silicon.configurations;
    this.setLevels = isFree ? wiring.silicon.setLevels?.bind(wiring.silicon) : undefined;
    this.changing = new Int32Array(this.members.length);
    wiring.requested.setAll(domains.map(({ levels }, domain) => paceOf(levels[first[domain]])));
    domains.forEach(({ levels }, domain) => this.showConfiguration(domain, levels[first[domain]]));
    wiring.applied.setAll(this.frequencies);
  }

  /** Over all cores and all time so far. */
  meanFrequency(): number {
    const { now } = this.wiring.sim;
    const mean =
      now > 0
        ? (this.cycles + this.sum * toSeconds(now - this.bookedUntil)) / toSeconds(now)
        : this.sum;
    return mean / this.owners.length;
  }

  domainOf(core: number): number {
    return indexInto(this.owners, core, 'core');
  }

  level(domain: number): number {
    return indexInto(this.current, domain, 'domain');
  }

  set(domain: number, level: number): void {
    const asked = indexInto(indexInto(this.domains, domain, 'domain').levels, level, 'level');
    if (level === this.current[domain] && !this.modulated[domain]) return;
    this.modulated[domain] = 0;
    this.modulators.hold(domain, level);
    this.wiring.requested.set(paceOf(asked), domain);
    if (level === this.current[domain]) return;
    this.bookCycles();
    this.apply(domain, level);
    this.wiring.applied.set(this.frequencies[domain], domain);
  }

  step(domain: number, by: number): void {
    if (!Number.isInteger(by))
      throw new RangeError(`a step must be a whole number of levels, not ${by}`);
    const level = this.level(domain) + by;
    this.set(domain, Math.max(0, Math.min(level, this.domains[domain].levels.length - 1)));
  }

  stepAll(by: number): void {
    for (let domain = 0; domain < this.domains.length; domain++) this.step(domain, by);
  }

  modulate(frequencies: ArrayLike<number>, period: Time, subintervals: number): void {
    checkModulation(this.ranges, frequencies, period, subintervals);
    const { sim, requested } = this.wiring;
    this.modulators.aim(frequencies);
    this.modulated.fill(1);
    requested.setAll(frequencies);
    const [start, request] = [sim.now, ++this.requests];
    let done = 0;
    const subinterval = () => {
      this.isFollowing = true;
      this.followModulators();
      this.isFollowing = false;
      if (++done < subintervals && request === this.requests)
        this.tick = sim.at(start + Math.round((period * done) / subintervals), subinterval);
    };
    sim.cancel(this.tick);
    if (this.isFollowing) this.tick = sim.after(0, subinterval);
    else subinterval();
  }

  pause(time: Time): void {
    if (!(Number.isSafeInteger(time) && time >= 0))
      throw new RangeError(`a pause must be a whole number of picoseconds, not ${time}`);
    const { silicon } = this.wiring;
    silicon.cores.forEach(({ level }, core) => silicon.setLevel(core, level, time));
  }

  alone(core: number): readonly Level[] {
    const { levels } = this.domains[this.domainOf(core)];
    return this.wiring.tables?.alone(core) ?? levels;
  }

  tie(groups: readonly (readonly number[])[]): void {
    for (const core of groups.flat()) this.domainOf(core);
    for (const group of groups) this.wiring.tables?.tie(group);
    this.domains.forEach((_, domain) => this.retune(domain));
  }

  /** Takes up a domain's table anew, at the level that it has. */
  retune(domain: number): void {
    const { cores, levels: before } = this.domains[domain];
    const levels = this.wiring.tables?.of(domain) ?? before;
    if (levels.every(({ frequency }, at) => frequency === before[at]?.frequency)) return;
    this.domains[domain] = { cores, levels };
    this.tables[domain] = levels;
    this.modulators.retune(domain, levels);
    const range = this.ranges[domain];
    range.low = Math.min(range.low, paceOf(levels[0]));
    range.high = Math.max(range.high, paceOf(levels[levels.length - 1]));
    this.bookCycles();
    const index = Math.min(this.current[domain], levels.length - 1);
    this.switchTo(
      domain,
      index,
      this.reconfigure(domain, before[this.current[domain]], levels[index]),
    );
    this.wiring.applied.set(this.frequencies[domain], domain);
  }

  private showConfiguration(domain: number, { configuration }: Level): void {
    const { configured, silicon } = this.wiring;
    if (configuration && silicon.configurations)
      configured?.set(silicon.configurations.indexOf(configuration) + 1, domain);
  }

  private followModulators(): void {
    const { levels, moved } = this.modulators;
    const count = this.modulators.advance();
    if (count === 0) return;
    this.bookCycles();
    if (this.setLevels) this.applyAtOnce(this.setLevels, count);
    else
      for (let at = 0; at < count; at++) {
        const domain = moved[at];
        // A listener may have set the domain meanwhile.
        if (levels[domain] !== this.current[domain]) this.apply(domain, levels[domain]);
      }
    this.wiring.applied.setAll(this.frequencies);
  }

  private applyAtOnce(setLevels: SetLevels, count: number): void {
    const { starts, members, frequencies, current, tables, changing, wanted } = this;
    const { levels, moved } = this.modulators;
    let [cores, sum] = [0, this.sum];
    for (let at = 0; at < count; at++) {
      const domain = moved[at];
      const [first, end] = [starts[domain], starts[domain + 1]];
      const level = tables[domain][(current[domain] = levels[domain])];
      sum += (end - first) * (level.frequency - frequencies[domain]);
      frequencies[domain] = level.frequency;
      for (let member = first; member < end; member++) {
        changing[cores] = members[member];
        wanted[cores++] = level;
      }
    }
    this.sum = sum;
    this.transitions += count;
    setLevels(changing, wanted, cores);
  }

  private bookCycles(): void {
    const { now } = this.wiring.sim;
    this.cycles += this.sum * toSeconds(now - this.bookedUntil);
    this.bookedUntil = now;
  }

  private apply(domain: number, index: number): void {
    const levels = this.tables[domain];
    const [before, level] = [levels[this.current[domain]], levels[index]];
    let stall = level.frequency === before.frequency ? 0 : this.wiring.transition;
    if (level.configuration !== undefined)
      stall = Math.max(stall, this.reconfigure(domain, before, level));
    this.transitions++;
    this.switchTo(domain, index, stall);
  }

  /** Shows the level's configuration if it is another, and returns for how long that stalls the cores. */
  private reconfigure(domain: number, before: Level, level: Level): Time {
    if (!level.configuration || level.configuration === before.configuration) return 0;
    this.showConfiguration(domain, level);
    return level.configuration.switchTime;
  }

  private switchTo(domain: number, index: number, stall: Time): void {
    const [first, end] = [this.starts[domain], this.starts[domain + 1]];
    const { tables, current } = this;
    const level = tables[domain][index];
    this.sum += (end - first) * (level.frequency - this.frequencies[domain]);
    current[domain] = index;
    this.frequencies[domain] = level.frequency;
    // A listener of one core may change the domain's level, so it is looked up for each.
    for (let at = first; at < end; at++)
      this.setLevel(this.members[at], tables[domain][current[domain]], stall);
  }
}
