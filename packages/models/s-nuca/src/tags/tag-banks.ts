import { ACCESS } from '@wattloom/contracts';
import { sum, type Random } from '@wattloom/kernel';
import { Tally, type Banks, type L1Shape } from '../banks.js';
import { Generator } from '../generator.js';
import type { Geometry } from '../geometry.js';
import type { Layout } from '../layout.js';
import { BATCH, FileLines, LineBatch, WRITE_BACK } from '../lines.js';
import type { Options } from '../options.js';
import type { Stream } from '../streams.js';
import type { Wires } from '../wires.js';
import { L1Filter } from './l1-filter.js';
import { TagStore } from './tag-store.js';

/** Cores take turns of at most this many references. */
const TURN = 128;
/** A warm-up plays this many references for each line of the cache. */
const WARM_UP = 3;

/** By kind of access: whether a core waits for it, and whether it writes. */
const AWAITED = new Uint8Array(4).map((_, kind) => Number(kind !== WRITE_BACK));
const DIRTIES = AWAITED.map((_, kind) => Number(kind === ACCESS.write || kind === WRITE_BACK));

const isAgain = (low: LineBatch['low'], high: LineBatch['high'], at: number) =>
  at > 0 && low[at] === low[at - 1] && high[at] === high[at - 1];

/** Counts the accesses of a core that has no bank. */
function bypass(core: number, kinds: Uint8Array, tally: Tally): void {
  for (const kind of kinds) {
    tally.accesses[core] += AWAITED[kind];
    tally.misses[core] += AWAITED[kind];
    tally.writeBacks[core] += DIRTIES[kind];
  }
}

/** Plays every access on real tags. */
export class TagBanks implements Banks {
  private readonly store: TagStore;
  private readonly lines: readonly (Generator | FileLines | undefined)[];
  private readonly filters: readonly (L1Filter | undefined)[];
  private readonly left: Float64Array;
  private readonly issued = new LineBatch();
  private readonly passed = new LineBatch(2 * BATCH);
  private readonly places = new Int32Array(2 * BATCH);
  private cold: boolean;

  constructor(
    private readonly geometry: Geometry,
    streams: readonly (Stream | undefined)[],
    private readonly wires: Wires,
    l1: L1Shape | undefined,
    { mapping, line, warm }: Options,
    random: Random,
  ) {
    this.store = new TagStore(geometry, mapping);
    this.lines = streams.map((stream, core) =>
      stream?.kind === 'file'
        ? new FileLines(stream.trace, line, stream.limit !== undefined)
        : stream && new Generator(stream, random.fork(core).integer(2 ** 32)),
    );
    this.filters = streams.map((stream) =>
      l1 && stream && stream.kind !== 'matched' ? new L1Filter(l1) : undefined,
    );
    this.left = Float64Array.from(streams, (stream) => stream?.limit ?? Infinity);
    this.cold = warm;
  }

  remaining(core: number): number {
    return Math.min(this.left[core], this.lines[core]?.remaining ?? 0);
  }

  play(references: Float64Array, _seconds: number, tally: Tally): void {
    if (this.cold && references.some((count) => count > 0)) this.warmUp(references);
    this.interleave(
      references.map((count, core) => Math.min(count, this.left[core])),
      tally,
    );
    tally.references.forEach((count, core) => (this.left[core] -= count));
  }

  rearrange({ homes }: Layout): Float64Array {
    const { banks, sets } = this.geometry;
    const dirty = new Float64Array(banks);
    this.store.rearrange(homes, (set) => dirty[Math.floor(set / sets)]++);
    return dirty;
  }

  close(): void {
    for (const lines of this.lines) if (lines instanceof FileLines) lines.close();
  }

  private interleave(references: Float64Array, tally: Tally): void {
    const busy = [...references.keys()].filter((core) => references[core] > 0);
    const most = busy.reduce((count, core) => Math.max(count, references[core]), 0);
    const turns = Math.ceil(most / (busy.length > 1 ? TURN : BATCH));
    for (let turn = 1; turn <= turns; turn++) {
      for (const core of busy) {
        const wanted = Math.floor((references[core] * turn) / turns) - tally.references[core];
        const count = this.lines[core]?.fill(this.issued, Math.min(wanted, BATCH)) ?? 0;
        const filter = this.filters[core];
        tally.references[core] += count;
        if (filter)
          this.look(core, this.passed, filter.filter(this.issued, count, this.passed), tally);
        else this.look(core, this.issued, count, tally);
      }
    }
  }

  private look(core: number, { low, high, kinds }: LineBatch, count: number, tally: Tally): void {
    const mapping = this.store.mappings[core];
    if (!mapping) return bypass(core, kinds.subarray(0, count), tally);
    const { places } = this;
    const { lru } = this.store;
    const { sets } = this.geometry;
    const { uses } = tally;
    const trips = this.wires.tripsOf(core);
    for (let at = 0; at < count; at++)
      places[at] = isAgain(low, high, at) ? places[at - 1] : mapping.setOf(high[at], low[at]);
    lru.prefetch(places, count);
    let accesses = 0;
    let misses = 0;
    let writeBacks = 0;
    let travel = 0;
    for (let at = 0; at < count; at++) {
      const awaited = AWAITED[kinds[at]];
      const bank = (places[at] / sets) | 0;
      accesses += awaited;
      travel += awaited * trips[bank];
      uses[bank]++;
      const dirty = DIRTIES[kinds[at]];
      // Reading the line of the last access again hits, and changes nothing.
      if (dirty === 0 && isAgain(low, high, at)) continue;
      if (lru.access(places[at], core, high[at], low[at], dirty)) continue;
      const evicted = 1 + (lru.victim.core >> 31);
      misses += awaited;
      writeBacks += evicted;
      uses[bank] += awaited + evicted;
    }
    tally.accesses[core] += accesses;
    tally.misses[core] += misses;
    tally.writeBacks[core] += writeBacks;
    tally.travel[core] += travel;
  }

  /** Loads the working sets of the synthetic streams, then lets them compete at their own rates. */
  private warmUp(references: Float64Array): void {
    const { cores, banks, sets, ways } = this.geometry;
    const { lru, mappings } = this.store;
    const capacity = banks * sets * ways;
    const rates = references.map((count, core) =>
      this.lines[core] instanceof Generator ? count : 0,
    );
    const total = sum(rates);
    const most = Math.ceil(capacity / rates.filter((rate) => rate > 0).length);
    let loading = this.lines.flatMap((lines, core) =>
      lines instanceof Generator && rates[core] > 0
        ? { core, rest: lines.lines(most)[Symbol.iterator]() }
        : [],
    );
    while (loading.length > 0) {
      loading = loading.filter(({ core, rest }) => {
        const [{ done, value }, mapping] = [rest.next(), mappings[core]];
        if (!done && mapping) lru.access(mapping.setOf(0, value), core, 0, value, 0);
        return !done;
      });
    }
    if (total > 0)
      this.interleave(
        rates.map((rate) => Math.ceil((WARM_UP * capacity * rate) / total)),
        new Tally(cores, banks),
      );
    this.cold = false;
  }
}
