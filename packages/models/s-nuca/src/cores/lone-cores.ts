import type { Clock } from '@wattloom/kernel';
import type { Banks, Tally } from '../banks.js';
import type { Options } from '../options.js';
import type { Timing } from '../timing.js';
import type { Demand } from './demand.js';

const PICOSECOND = 1e-12;

/** Without core-model, each core computes for a fixed time and then waits for its next access. */
export class LoneCores implements Demand {
  readonly think: Float64Array;
  readonly duty: Float64Array;
  readonly overlap: Float64Array;
  /** Seconds that each core has not spent yet. A wrong forecast is made up for in the next epoch. */
  private readonly credit: Float64Array;
  /** Seconds that its next reference is expected to take. */
  private readonly costs: Float64Array;
  private readonly ending: Set<number>;
  private readonly release: (() => void) | undefined;

  constructor(
    cores: number,
    sim: Clock,
    private readonly banks: Banks,
    private readonly timing: Timing,
    private readonly options: Options,
  ) {
    this.think = new Float64Array(cores).fill(options.gap);
    this.duty = new Float64Array(cores).fill(1);
    this.overlap = new Float64Array(cores).fill(options.overlap ?? 1);
    this.credit = new Float64Array(cores);
    this.costs = this.credit.map(
      (_, core) => options.gap + (timing.hit(core) + timing.penalty) / this.overlap[core],
    );
    this.ending = new Set(
      [...this.credit.keys()].filter(
        (core) => this.isUsed(core) && banks.remaining(core) < Infinity,
      ),
    );
    if (this.ending.size > 0)
      this.release = sim.hold(() => `${this.ending.size} streams have not ended`);
  }

  isUsed(core: number): boolean {
    return this.banks.remaining(core) > 0;
  }

  due(seconds: number): Float64Array {
    return this.costs.map((cost, core) => {
      this.credit[core] += seconds;
      const count = Math.floor((this.credit[core] + PICOSECOND) / cost);
      return this.isUsed(core) ? Math.max(0, count) : 0;
    });
  }

  learn(tally: Tally): void {
    const { gap, overlap = 1, frequency } = this.options;
    tally.references.forEach((count, core) => {
      if (count === 0) return;
      // A core issues at most one reference a cycle, even if all of them hit in its L1.
      const spent = Math.max(
        count / frequency / overlap,
        count * gap + this.timing.waited(core, tally) / overlap,
      );
      this.credit[core] -= spent;
      this.costs[core] = spent / count;
    });
  }

  proceed(): number {
    let soonest = Infinity;
    for (const core of this.ending) {
      // Going half the way each time finds a stream's end without passing it.
      const wait = Math.ceil(this.banks.remaining(core) / 2) * this.costs[core] - this.credit[core];
      if (!this.isUsed(core) && wait < PICOSECOND) this.ending.delete(core);
      else soonest = Math.min(soonest, wait);
    }
    if (this.ending.size === 0) this.release?.();
    return soonest;
  }
}
