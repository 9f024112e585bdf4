import { square } from '@wattloom/kernel';
import type { MainMemory } from '@wattloom/contracts';
import type { Tally } from './banks.js';
import { delayBehind, queueingDelay } from './contention.js';
import type { Layout, Partition } from './layout.js';
import type { Options } from './options.js';
import type { Wires } from './wires.js';

/** How the cores issued their references in one epoch. */
export interface Pace {
  /** Seconds of computing for each reference. */
  readonly think: Float64Array;
  /** The share of the epoch in which each ran. */
  readonly duty: Float64Array;
  /** How many accesses each waited for at once. */
  readonly overlap: Float64Array;
}

/** A model of the main memory, which takes the place of the cache's own queue there. */
export interface Behind {
  readonly main: MainMemory;
  /** Whether it slows the cores itself. Otherwise the cache does. */
  readonly hasCores: boolean;
  /** The tile of each bank. */
  readonly tileOf: readonly number[];
}

/** The most of the memory's time that the write-backs of a resize take. */
const FLUSH_LOAD = 0.5;
/** Banks and memory are solved in turn. The memory comes last, so its limit holds exactly. */
const ROUNDS = 2;

/** What an access costs: its trip, its bank, the memory, and the queues at both. */
export class Timing {
  private readonly bankWaits: Float64Array;
  private memoryWait = 0;
  /** Seconds of the memory's time that resizes still need. */
  private backlog = 0;
  /** Lines of resizes that the main memory has not been told of. */
  private unwritten = 0;
  private layout: Layout = { partitions: [], homes: [] };

  constructor(
    cores: number,
    private readonly wires: Wires,
    private readonly options: Options,
    private readonly behind?: Behind,
  ) {
    this.bankWaits = new Float64Array(cores);
  }

  rearrange(layout: Layout, flushed: number): void {
    this.layout = layout;
    if (this.behind) this.unwritten += flushed;
    else this.backlog += (flushed * this.options.memoryBusyCycles) / this.options.frequency;
  }

  /** Seconds that a hit of a core takes now. */
  hit(core: number): number {
    return this.wires.meanTrip(core) + this.atBank(core);
  }

  /** Seconds that a miss adds now. */
  get penalty(): number {
    return this.options.memoryCycles / this.options.frequency + this.memoryWait;
  }

  /** Seconds that the main memory adds to that for a core. */
  delayOf(core: number): number {
    return this.behind?.main.delayOf(core) ?? 0;
  }

  /** Seconds that a core's accesses of an epoch took together. */
  waited(core: number, { travel, accesses, misses }: Tally): number {
    return (
      travel[core] +
      accesses[core] * this.atBank(core) +
      misses[core] * (this.penalty + this.delayOf(core))
    );
  }

  /** Finds the waits at which the epoch's traffic and the cores' speeds agree. */
  contend(tally: Tally, pace: Pace, seconds: number): void {
    const { frequency, memoryBusyCycles, line } = this.options;
    const { behind } = this;
    const { misses, writeBacks } = tally;
    const flushing = Math.min(this.backlog, FLUSH_LOAD * seconds);
    this.backlog -= flushing;
    const missing = [...misses.keys()].filter((core) => misses[core] > 0);
    const busy = behind ? line : memoryBusyCycles / frequency;
    if (behind) this.offer(behind, tally, seconds);
    for (let round = 0; round < ROUNDS; round++) {
      for (const partition of this.layout.partitions) this.contendForBanks(partition, tally, pace);
      if (behind?.hasCores) continue;
      this.memoryWait = 0;
      const clients = missing.map((core) => ({
        cycle: this.cycle(core, tally, pace),
        duty: pace.duty[core],
        service: (misses[core] + writeBacks[core]) * busy,
        exposure: misses[core] / pace.overlap[core],
      }));
      const outstanding = missing.reduce((sum, core) => sum + pace.overlap[core], 0);
      this.memoryWait = behind
        ? delayBehind(clients, (bandwidth) => behind.main.delayAt(bandwidth))
        : queueingDelay(clients, busy, outstanding + Number(flushing > 0), flushing / seconds);
    }
  }

  private offer(
    { main, tileOf }: Behind,
    { misses, writeBacks, uses }: Tally,
    seconds: number,
  ): void {
    const tiles = new Float64Array(tileOf.reduce((a, b) => Math.max(a, b)) + 1);
    uses.forEach((count, bank) => (tiles[tileOf[bank]] += count));
    const [reads, writes] = [misses, writeBacks].map((each) => each.reduce((a, b) => a + b));
    const { line } = this.options;
    main.offer({
      reads: reads / seconds,
      writes: (writes + this.unwritten) / seconds,
      line,
      tiles,
    });
    this.unwritten = 0;
  }

  private contendForBanks({ cores, banks }: Partition, tally: Tally, pace: Pace): void {
    const { frequency, bankBusyCycles } = this.options;
    const { accesses, uses } = tally;
    let [all, squares, asked] = [0, 0, 0];
    for (const bank of banks) {
      all += uses[bank];
      squares += square(uses[bank]);
    }
    for (const core of cores) {
      asked += accesses[core];
      this.bankWaits[core] = 0;
    }
    if (all === 0 || asked === 0) return;
    // The load on the bank that a typical access meets, which is above the mean if some are hot.
    const busy = bankBusyCycles / frequency;
    const service = (busy * squares) / all / asked;
    const asking = cores.filter((core) => accesses[core] > 0);
    const clients = asking.map((core) => ({
      cycle: this.cycle(core, tally, pace),
      duty: pace.duty[core],
      service: accesses[core] * service,
      exposure: accesses[core] / pace.overlap[core],
    }));
    const wait = queueingDelay(
      clients,
      busy,
      asking.reduce((sum, core) => sum + pace.overlap[core], 0),
    );
    for (const core of cores) this.bankWaits[core] = wait;
  }

  /** The time that a core needs for all its references of the epoch. */
  private cycle(core: number, tally: Tally, { think, overlap }: Pace): number {
    return think[core] * tally.references[core] + this.waited(core, tally) / overlap[core];
  }

  private atBank(core: number): number {
    if (this.layout.homes[core].length === 0) return 0;
    return this.options.bankCycles / this.options.frequency + this.bankWaits[core];
  }
}
