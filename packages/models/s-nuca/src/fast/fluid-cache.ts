import { footprint, missRatio, windowOf, type Reuse } from '../reuse.js';

/**
 * A fully associative LRU cache, as a fluid. It holds the lines of each core's latest window of
 * accesses. When they do not fit, all windows are cut to the same age (Che, Tung and Wang's
 * characteristic time), which is how streams compete for shared banks.
 */
export class FluidCache {
  /** For each core, in accesses and in seconds. */
  readonly windows: Float64Array;
  private readonly ages: Float64Array;
  private readonly before: Float64Array;

  constructor(
    cores: number,
    private readonly reuseOf: (core: number) => Reuse,
  ) {
    this.windows = new Float64Array(cores);
    this.ages = new Float64Array(cores);
    this.before = new Float64Array(cores);
  }

  /** Plays the accesses of cores that share `capacity` lines, and tells `count` what each did. */
  play(
    cores: readonly number[],
    capacity: number,
    accesses: Float64Array,
    seconds: number,
    count: (core: number, misses: number, evictions: number) => void,
  ): void {
    const { windows, ages, before } = this;
    let oldest = 0;
    for (const core of cores) {
      before[core] = windows[core];
      oldest = Math.max(oldest, ages[core]);
      windows[core] += accesses[core];
      if (windows[core] > 0) ages[core] += seconds;
    }
    this.trim(cores, capacity, oldest);
    for (const core of cores) {
      if (accesses[core] === 0) continue;
      const reuse = this.reuseOf(core);
      const grown = Math.max(0, windows[core] - before[core]);
      const fills =
        grown > 0 ? footprint(reuse, windows[core]) - footprint(reuse, before[core]) : 0;
      const evictions = Math.max(0, accesses[core] - grown) * missRatio(reuse, windows[core]);
      count(core, fills + evictions, evictions);
    }
  }

  /** Keeps a share of a core's lines. */
  keep(core: number, share: number): void {
    if (this.windows[core] === 0) return;
    const reuse = this.reuseOf(core);
    const window = windowOf(reuse, share * footprint(reuse, this.windows[core]));
    this.ages[core] *= window / this.windows[core];
    this.windows[core] = window;
  }

  private trim(cores: readonly number[], capacity: number, guess: number): void {
    const { windows, ages } = this;
    const windowAt = (core: number, age: number) =>
      age < ages[core] ? (windows[core] * age) / ages[core] : windows[core];
    const excessAt = (age: number) =>
      cores.reduce(
        (sum, core) => sum + footprint(this.reuseOf(core), windowAt(core, age)),
        -capacity,
      );
    let [low, high] = [0, cores.reduce((most, core) => Math.max(most, ages[core]), 0)];
    if (excessAt(high) <= 0) return;
    // Newton's method from the last age, which rarely needs a step, kept within a bracket.
    let age = guess;
    for (let step = 0; step < 100; step++) {
      const excess = excessAt(age);
      if (Math.abs(excess) <= 1e-6 * capacity) break;
      if (excess > 0) high = age;
      else low = age;
      let slope = 0;
      for (const core of cores) {
        if (age < ages[core])
          slope +=
            (missRatio(this.reuseOf(core), windowAt(core, age)) * windows[core]) / ages[core];
      }
      const next = age - excess / slope;
      age = next > low && next < high ? next : low > 0 ? Math.sqrt(low * high) : high / 16;
    }
    for (const core of cores) {
      windows[core] = windowAt(core, age);
      ages[core] = Math.min(ages[core], age);
    }
  }
}
