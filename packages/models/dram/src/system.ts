import {
  counterWindow,
  indexInto,
  LINE_BYTES,
  type Application,
  type CacheTraffic,
  type Cores,
  type Counters,
  type Ledger,
  type Network,
} from '@wattloom/contracts';
import {
  formatQuantity,
  InputError,
  NO_EVENT,
  sum,
  toSeconds,
  type Clock,
  type Time,
} from '@wattloom/kernel';
import { Books } from './books.js';
import { Contention } from './contention.js';
import { FULL, Memory } from './memory.js';
import type { Options } from './options.js';
import { sheetsOf } from './sheet.js';
import { Trips } from './trips.js';
import type { Chip } from './users.js';

/**
 * Changes of the load, as shares of saturation, that update the latency never, after `lag` and at
 * once.
 */
const DRIFT = { none: 1e-4, small: 0.01, large: 0.1 };
/** Synthetic traffic must leave the cores some room. */
const MOST_SYNTHETIC = 0.98;
/** The first exchanges with the mesh come sooner, from this share of a period on. */
const FIRST_EXCHANGE = 1 / 16;

/** What the memory couples to, where the platform has it. */
export interface Surroundings {
  readonly sim: Clock;
  readonly chip: (Chip & { readonly cores: Cores }) | undefined;
  readonly apps: readonly Application[];
  readonly ledger: Ledger | undefined;
  readonly network: Network | undefined;
}

/** Keeps the memory, its users, its books and the mesh in step. Nothing ticks while nothing changes. */
export class MemorySystem {
  readonly memory: Memory;
  readonly books: Books;
  readonly contention: Contention | undefined;
  transitions = 0;
  /** Called after each update. */
  changed: () => void = () => undefined;
  private readonly sim: Clock;
  private cache: CacheTraffic | undefined = undefined;
  /** What the mesh adds to each miss of a cache. */
  private detour = 0;
  private isDue = false;
  private mustSettle = true;
  /** The load's drift at `updatedAt`, and its sum over time since the latency was found. */
  private drift = 0;
  private lag = 0;
  private updatedAt: Time = 0;
  private alarmTime: Time = Infinity;
  private alarm = NO_EVENT;

  constructor(
    private readonly around: Surroundings,
    private readonly options: Options,
  ) {
    const { sim, chip, apps, ledger, network } = around;
    this.sim = sim;
    this.memory = new Memory(sheetsOf(options), options);
    this.books = new Books(sim, this.memory.drawOf(0), ledger, chip !== undefined);
    this.contention = chip && new Contention(chip, apps, this.memory, sim, options);
    this.checkRoom();
    for (const user of this.contention?.users ?? []) {
      chip?.port.setLaw(user.core, user.law, 'contention');
      this.contention?.follow(user.core);
    }
    this.soon();
    if (network) this.crossMesh(network);
  }

  follow(core: number): void {
    if (this.contention?.follow(core)) this.soon();
  }

  setLevel(level: number): void {
    const { memory, contention, around } = this;
    indexInto(memory.clocks, level, 'memory level');
    if (level === memory.level) return;
    memory.level = level;
    this.checkRoom();
    this.transitions++;
    const silicon = around.chip?.silicon;
    for (const { core, asked } of contention?.users ?? [])
      if (asked > 0) silicon?.setLevel(core, silicon.cores[core].level, this.options.transition);
    this.mustSettle = true;
    this.soon();
  }

  offer(traffic: CacheTraffic): void {
    const { reads, writes, line } = traffic;
    if (this.contention && this.contention.line !== line) {
      this.contention.line = line;
      this.mustSettle = true;
    }
    this.cache = traffic;
    if (reads > 0 && this.memory.followWrites(writes / (reads + writes))) this.mustSettle = true;
    this.soon();
  }

  delayOf(core: number): number {
    const { contention } = this;
    return contention?.delayOf(indexInto(contention.users, core, 'core')) ?? 0;
  }

  delayAt(bandwidth: number): number {
    const { memory } = this;
    if (memory.loadOf(bandwidth) > FULL) return Infinity;
    return Math.max(0, memory.latencyOf(bandwidth) + this.detour - memory.rated.latency(0));
  }

  private checkRoom(): void {
    const { memory, contention } = this;
    if (contention && memory.syntheticLoad() > MOST_SYNTHETIC)
      throw new InputError(
        `the synthetic traffic leaves the cores nothing of the ${formatQuantity(memory.saturation, 'B/s')} that the memory sustains at ${formatQuantity(memory.clocks[memory.level], '%')} of its clock.`,
        ['traffic', 'rate'],
      );
  }

  /** Waits until all that happens at this instant has happened. */
  private soon(): void {
    if (this.isDue) return;
    this.isDue = true;
    this.sim.after(0, this.update);
  }

  private readonly update = (): void => {
    const { sim, contention, cache, books, memory } = this;
    const isNew = this.mustSettle || !contention || this.hasLagged(contention.drift);
    if (isNew) contention?.settle();
    const offered = cache ? (cache.reads + cache.writes) * cache.line : 0;
    const bandwidth = contention?.bytesOf(contention.made) ?? memory.served(offered);
    if (isNew) {
      const draw = memory.drawOf(contention?.bytesOf(contention.asked) ?? bandwidth);
      books.setDraw(contention ? { ...draw, latency: contention.latency } : draw);
      this.lag = this.drift = 0;
      this.mustSettle = false;
    }
    books.setFlow(bandwidth);
    this.updatedAt = sim.now;
    this.isDue = false;
    this.changed();
  };

  /** Whether the latency in force has been out of date for too long. Drift to both sides cancels. */
  private hasLagged(drift: number): boolean {
    const { sim } = this;
    this.lag += this.drift * (sim.now - this.updatedAt);
    this.drift = drift;
    const allowed = DRIFT.small * this.options.lag;
    if (Math.abs(drift) > DRIFT.large || Math.abs(this.lag) >= allowed) return true;
    if (Math.abs(drift) < DRIFT.none) return false;
    const due = sim.now + Math.ceil((Math.sign(drift) * allowed - this.lag) / drift) + 1;
    // An alarm that is too early stays set.
    if (due < this.alarmTime) {
      sim.cancel(this.alarm);
      this.alarm = sim.at((this.alarmTime = due), this.ring);
    }
    return false;
  }

  private readonly ring = (): void => {
    this.alarmTime = Infinity;
    this.soon();
  };

  private crossMesh(network: Network): void {
    const { sim, options, contention, memory } = this;
    const { chip } = this.around;
    const trips = new Trips(network, chip?.cores.count ?? 0, options.network);
    const sinceLast: (() => Counters) | undefined = chip && counterWindow(chip.cores);
    const beyond = (seconds: number) => Math.max(0, seconds - options.overhead);
    let last: Time = 0;
    const exchange = () => {
      const { cache } = this;
      const seconds = toSeconds(Math.max(1, sim.now - last));
      const own = sinceLast?.().l2Misses.map((count) => Math.max(0, count) / seconds);
      const parts = Array.from(cache?.tiles ?? []);
      const whole = sum(parts) || 1;
      const reads = own ? sum(own) : (cache?.reads ?? 0);
      const misses = cache ? parts.map((part) => (reads * part) / whole) : (own ?? []);
      trips.exchange(misses, memory.writes / (1 - memory.writes), cache?.line ?? LINE_BYTES);
      this.detour = beyond(sum(parts.map((part, tile) => part * trips.seconds[tile])) / whole);
      for (const user of contention?.users ?? [])
        user.detour = cache ? this.detour : beyond(trips.seconds[user.core]);
      this.mustSettle = true;
      this.soon();
      const { period } = options.network;
      last = sim.now;
      sim.after(Math.min(period, Math.max(sim.now, Math.ceil(period * FIRST_EXCHANGE))), exchange);
    };
    sim.after(0, exchange);
  }
}
