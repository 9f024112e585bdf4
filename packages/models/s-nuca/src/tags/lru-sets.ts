const DIRTY = 1;

/**
 * Sets of tags. Every core has an address space of its own.
 *
 * A set is a ring of ways, from its most recent line to its least recent, so a miss moves no line.
 * It is stored as the place of the most recent, then the low words of all tags, their high words
 * and their states. A state is 0 for no line, and otherwise twice (its core + 1), plus 1 if it is dirty.
 */
export class LruSets {
  /** The dirty line that the last miss evicted. Its core is -1 if there was none. */
  readonly victim = { core: -1, high: 0, low: 0 };
  private readonly tags: Int32Array;
  private readonly span: number;

  constructor(
    sets: number,
    private readonly ways: number,
  ) {
    this.span = 1 + 3 * ways;
    this.tags = new Int32Array(sets * this.span);
  }

  /** Returns whether it hit. A miss allocates. `dirty` is 1 for a write, and otherwise 0. */
  access(set: number, core: number, high: number, low: number, dirty: number): boolean {
    const { tags, ways } = this;
    const first = set * this.span + 1;
    const end = first + ways;
    const clean = (core + 1) << 1;
    const newest = first + tags[first - 1];
    if (tags[newest] === low && this.holds(newest, high, clean)) {
      tags[newest + 2 * ways] |= dirty;
      return true;
    }
    for (let at = first; at < end; at++) {
      if (tags[at] !== low || !this.holds(at, high, clean)) continue;
      const state = tags[at + 2 * ways] | dirty;
      while (at !== newest) {
        const newer = (at === first ? end : at) - 1;
        this.put(at, tags[newer + ways], tags[newer], tags[newer + 2 * ways]);
        at = newer;
      }
      this.put(newest, high, low, state);
      return true;
    }
    const oldest = (newest === first ? end : newest) - 1;
    const [{ victim }, state] = [this, tags[oldest + 2 * ways]];
    victim.core = (state & DIRTY) * (state >> 1) - 1;
    victim.high = tags[oldest + ways];
    victim.low = tags[oldest];
    this.put(oldest, high, low, clean | dirty);
    tags[first - 1] = oldest - first;
    return false;
  }

  /** Reads these sets, so that the host fetches them side by side and not one by one. */
  prefetch(sets: Int32Array, count: number): number {
    const { tags, span, ways } = this;
    let sum = 0;
    for (let at = 0; at < count; at++) {
      if (at > 0 && sets[at] === sets[at - 1]) continue;
      const start = sets[at] * span;
      sum ^= tags[start] ^ tags[start + ways] ^ tags[start + 2 * ways] ^ tags[start + 3 * ways];
    }
    return sum;
  }

  /** Keeps those lines of a set that `stays` accepts, in their order. */
  sweep(
    set: number,
    stays: (core: number, high: number, low: number, dirty: boolean) => boolean,
  ): void {
    const { tags, ways } = this;
    const first = set * this.span + 1;
    const newest = tags[first - 1];
    for (let age = 0, kept = 0; age < ways; age++) {
      const at = first + ((newest + age) % ways);
      const [low, high, state] = [tags[at], tags[at + ways], tags[at + 2 * ways]];
      if (state === 0) return;
      tags[at + 2 * ways] = 0;
      if (stays((state >> 1) - 1, high, low, (state & DIRTY) !== 0))
        this.put(first + ((newest + kept++) % ways), high, low, state);
    }
  }

  private holds(at: number, high: number, clean: number): boolean {
    const { tags, ways } = this;
    return tags[at + ways] === high && (tags[at + 2 * ways] & ~DIRTY) === clean;
  }

  private put(at: number, high: number, low: number, state: number): void {
    const { tags, ways } = this;
    tags[at] = low;
    tags[at + ways] = high;
    tags[at + 2 * ways] = state;
  }
}
