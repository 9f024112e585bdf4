import { paceOf, type Level } from '@wattloom/contracts';

type Table = readonly Pick<Level, 'frequency' | 'configuration'>[];

/**
 * A first-order delta-sigma modulator for each domain. It alternates between the two levels around
 * its target, and carries the error over, so that the sum of its frequencies never strays by a whole level.
 */
export class Modulators {
  /** Each domain's level for the current subinterval. */
  readonly levels: Int32Array;
  /** The domains whose levels changed with it. */
  readonly moved: Int32Array;
  private readonly paces: Float64Array[];
  private readonly below: Int32Array;
  private readonly fractions: Float64Array;

  /** `carries`, from 0 to 1, decide when each first steps up. Domains that differ in it take turns. */
  constructor(
    tables: readonly Table[],
    private readonly carries: Float64Array,
  ) {
    this.paces = tables.map((table) => Float64Array.from(table, paceOf));
    this.levels = new Int32Array(tables.length);
    this.moved = new Int32Array(tables.length);
    this.below = new Int32Array(tables.length);
    this.fractions = new Float64Array(tables.length);
  }

  /** Takes up a table whose clocks have changed. The domain keeps its place between the levels. */
  retune(domain: number, table: Table): void {
    this.paces[domain] = Float64Array.from(table, paceOf);
    this.levels[domain] = Math.min(this.levels[domain], table.length - 1);
    if (this.below[domain] + 1 < table.length) return;
    this.below[domain] = table.length - 1;
    this.fractions[domain] = 0;
  }

  /** Stays at one level. */
  hold(domain: number, level: number): void {
    this.levels[domain] = this.below[domain] = level;
    this.fractions[domain] = 0;
  }

  /** The frequencies must lie within the tables. */
  aim(frequencies: ArrayLike<number>): void {
    for (let domain = 0; domain < frequencies.length; domain++) {
      const [paces, frequency] = [this.paces[domain], frequencies[domain]];
      let below = this.below[domain];
      while (below > 0 && paces[below] > frequency) below--;
      while (below + 1 < paces.length && paces[below + 1] <= frequency) below++;
      const low = paces[below];
      this.below[domain] = below;
      this.fractions[domain] =
        below + 1 < paces.length ? Math.max(0, (frequency - low) / (paces[below + 1] - low)) : 0;
    }
  }

  /** Goes on to the next subinterval. Returns how many domains it has listed in `moved`. */
  advance(): number {
    const { levels, below, fractions, carries, moved } = this;
    let count = 0;
    for (let domain = 0; domain < levels.length; domain++) {
      const carry = carries[domain] + fractions[domain];
      // No branches, since the processor cannot predict them.
      const step = carry | 0;
      const level = below[domain] + step;
      const change = level - levels[domain];
      carries[domain] = carry - step;
      levels[domain] = level;
      moved[count] = domain;
      count += (change | -change) >>> 31;
    }
    return count;
  }
}
