const [LOW, HIGH, STATE, FIELDS] = [0, 1, 2, 3];
const DIRTY = 1;

/** Sets of tags, each with its most recent line first. Every core has an address space of its own. */
export class LruSets {
  /** The dirty line that the last miss evicted. Its core is -1 if there was none. */
  readonly victim = { core: -1, high: 0, low: 0 };
  /** A line's state is 0 if it is empty, and otherwise twice (its core + 1), plus 1 if it is dirty. */
  private readonly tags: Int32Array;
  private readonly span: number;

  constructor(sets: number, ways: number) {
    this.span = ways * FIELDS;
    this.tags = new Int32Array(sets * this.span);
  }

  /** Returns whether it hit. A miss allocates. `dirty` is 1 for a write, and otherwise 0. */
  access(set: number, core: number, high: number, low: number, dirty: number): boolean {
    const { tags } = this;
    const first = set * this.span;
    const end = first + this.span;
    const clean = (core + 1) << 1;
    // Each line moves one place back as the search passes it.
    let heldLow = low;
    let heldHigh = high;
    let held = clean | dirty;
    for (let at = first; at < end && held !== 0; at += FIELDS) {
      const nextLow = tags[at + LOW];
      const nextHigh = tags[at + HIGH];
      const next = tags[at + STATE];
      tags[at + LOW] = heldLow;
      tags[at + HIGH] = heldHigh;
      tags[at + STATE] = held;
      if (nextLow === low && nextHigh === high && (next & ~DIRTY) === clean) {
        tags[first + STATE] = next | dirty;
        return true;
      }
      heldLow = nextLow;
      heldHigh = nextHigh;
      held = next;
    }
    const { victim } = this;
    victim.core = (held & DIRTY) * (held >> 1) - 1;
    victim.high = heldHigh;
    victim.low = heldLow;
    return false;
  }

  /** Reads these sets, so that the host fetches them side by side and not one by one. */
  prefetch(sets: Int32Array, count: number): number {
    const { tags, span } = this;
    let sum = 0;
    for (let at = 0; at < count; at++)
      sum ^= tags[sets[at] * span] ^ tags[(sets[at] + 1) * span - 1];
    return sum;
  }

  /** Keeps those lines of a set that `stays` accepts, in their order. */
  sweep(
    set: number,
    stays: (core: number, high: number, low: number, dirty: boolean) => boolean,
  ): void {
    const { tags } = this;
    let kept = set * this.span;
    for (let at = kept, end = at + this.span; at < end && tags[at + STATE] !== 0; at += FIELDS) {
      const state = tags[at + STATE];
      tags[at + STATE] = 0;
      if (!stays((state >> 1) - 1, tags[at + HIGH], tags[at + LOW], (state & DIRTY) !== 0))
        continue;
      tags[kept + LOW] = tags[at + LOW];
      tags[kept + HIGH] = tags[at + HIGH];
      tags[kept + STATE] = state;
      kept += FIELDS;
    }
  }
}
