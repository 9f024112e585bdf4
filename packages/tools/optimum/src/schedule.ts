import type { Highs } from 'highs';
import type { Allowance } from './allowance.js';
import type { Curve } from './curve.js';
import { constant, minus, plus, Program, times, type Sum } from './program.js';

/** Work whose speed the program chooses. */
export interface Activity {
  readonly time: Sum;
  readonly energy: Sum;
}

/** A moment in the program, with the joules by which the run is then behind its budget. */
export interface Checkpoint {
  readonly time: Sum;
  readonly saved: Sum;
}

/** A linear program over the times of a run, in seconds and in joules above the floor. */
export class Schedule extends Program {
  /** The run's end. A limiter lets it end only when it has paid for its last window. */
  readonly end: Checkpoint;

  /** `span` is the order of magnitude of the run's time. */
  constructor(
    solver: Highs,
    private readonly allowance: Allowance,
    private readonly span: number,
  ) {
    super(solver);
    this.end = { time: this.instant(), saved: constant(0) };
  }

  instant(): Sum {
    return this.variable(this.span);
  }

  activity({ time, energy, segments }: Curve): Activity {
    const taken = segments.map((segment) => this.variable(this.span, 0, segment.time));
    return {
      time: plus([constant(time), ...taken]),
      energy: plus([constant(energy), ...taken.map((sum, at) => times(-segments[at].price, sum))]),
    };
  }

  checkpoint(time: Sum): Checkpoint {
    const { leeway, highest } = this.allowance;
    const isStart = time.terms.length === 0 && time.constant === 0;
    const saved = isStart ? constant(0) : this.variable(highest * this.span, -leeway, leeway);
    return { time, saved };
  }

  /** Energy that is spent between two moments cannot be borrowed from further away than a window. */
  spend(energy: Sum, from: Checkpoint, to: Checkpoint): void {
    const steady = times(this.allowance.highest, minus(to.time, from.time));
    this.atMost(energy, plus([steady, minus(from.saved, to.saved)]));
  }
}
