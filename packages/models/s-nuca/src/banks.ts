import type { Layout } from './layout.js';

/** What happened in one epoch. */
export class Tally {
  /** For each core: what its stream issued, and what of that reached the cache. */
  readonly references: Float64Array;
  readonly accesses: Float64Array;
  readonly misses: Float64Array;
  /** Lines that its accesses sent to memory. */
  readonly writeBacks: Float64Array;
  /** Seconds that its accesses spent on the way to their banks and back. */
  readonly travel: Float64Array;
  /** For each bank: its reads and writes. */
  readonly uses: Float64Array;

  constructor(cores: number, banks: number) {
    this.references = new Float64Array(cores);
    this.accesses = new Float64Array(cores);
    this.misses = new Float64Array(cores);
    this.writeBacks = new Float64Array(cores);
    this.travel = new Float64Array(cores);
    this.uses = new Float64Array(banks);
  }

  clear(): void {
    const { references, accesses, misses, writeBacks, travel, uses } = this;
    for (const counts of [references, accesses, misses, writeBacks, travel, uses]) counts.fill(0);
  }
}

/** The contents of the banks, at either fidelity. */
export interface Banks {
  /** Whether it has met streams whose competition it models badly. */
  readonly contested?: boolean;
  /** Whether it has met a change of banks that it models badly. */
  readonly upset?: boolean;
  /** At least this many references are left in a core's stream. It is zero only at the end. */
  remaining(core: number): number;
  /** Plays so many references of each core, which were spread over `seconds`. */
  play(references: Float64Array, seconds: number, tally: Tally): void;
  /** Drops the lines that lose their place. Returns each bank's dirty ones. */
  rearrange(layout: Layout): Float64Array;
  close(): void;
}

/** The private caches before the banks. Each core has one for instructions and one for data. */
export interface L1Shape {
  readonly sets: number;
  readonly ways: number;
}
