import { entryOf } from '../entry-of.js';
import { objects, type Follower, type Held, type Piece, type Strand } from './strand.js';

/** Only some critical sections are timed. The work of the others is sought this many items back. */
const REACH = 24;

/** Which locks each piece of work holds. Locks are taken afresh in a simulation, in any order. */
export class Locks {
  private count = 0;
  private readonly lockAt = objects(() => ({ number: this.count++ }));
  private readonly sets = new Map<string, Held>();
  /** Of each thread, the locks that it holds with the place and the work at which it took them. */
  private readonly taken = new Map<Strand, { address: number; site: number; work: number }[]>();
  private readonly lastGiven = new Map<Strand, number>();

  readonly follower: Follower = {
    lock: ({ object, argument, flag }, strand) => this.take(strand, object, argument, flag),
    unlock: ({ object, argument: weight }, strand) => {
      const { held } = strand;
      const section = this.give(strand, object);
      strand.choices += weight;
      this.lastGiven.set(strand, object);
      if (section && weight > 1) {
        const own = held.filter((use) => !strand.held.includes(use));
        this.widen(strand, this.setOf(own), (weight - 1) * (strand.work - section.work));
      }
    },
  };

  /** The address of the lock that a thread took last, or else gave back last. */
  innermost(strand: Strand): number | undefined {
    return this.takenBy(strand).at(-1)?.address ?? this.lastGiven.get(strand);
  }

  /** The place in the program at which a thread took a lock that it holds. */
  siteOf(strand: Strand, address: number): number | undefined {
    return this.takenBy(strand).find((each) => each.address === address)?.site;
  }

  /** Equal sets are one array, so that pieces can be compared quickly. */
  setOf(uses: readonly number[]): Held {
    const held = [...new Set(uses)].sort((a, b) => a - b);
    return entryOf(this.sets, held.join(), () => held);
  }

  numberOf(strand: Strand, address: number): number {
    return this.lockAt(strand, address).number;
  }

  take(strand: Strand, address: number, site: number, reading = false): void {
    this.takenBy(strand).push({ address, site, work: strand.work });
    strand.held = this.setOf([
      ...strand.held,
      2 * this.numberOf(strand, address) + Number(reading),
    ]);
  }

  give(strand: Strand, address: number) {
    const [taken, number] = [this.takenBy(strand), this.numberOf(strand, address)];
    const index = taken.findLastIndex((each) => each.address === address);
    strand.held = this.setOf(strand.held.filter((use) => use >> 1 !== number));
    return index < 0 ? undefined : taken.splice(index, 1)[0];
  }

  private takenBy(strand: Strand) {
    return entryOf(this.taken, strand, () => []);
  }

  /** Puts `time` of the thread's latest work under a lock: that of the sections that were not timed. */
  private widen({ items }: Strand, own: Held, time: number): void {
    const first = Math.max(0, items.length - REACH);
    for (let index = items.length - 1; index >= first && time > 0; index--) {
      const item = items[index];
      if (item.kind !== 'work' || item.held.length > 0) continue;
      const part: Piece = { kind: 'work', time: Math.min(time, item.time), held: own };
      time -= part.time;
      item.time -= part.time;
      if (item.time > 0) items.splice(index + 1, 0, part);
      else items[index] = part;
    }
  }
}
