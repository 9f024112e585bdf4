import type { Profile } from './profile.js';
import { Sections } from './sections.js';

/** A thread is never taken to be nearer to its barrier than this share of the section. */
const LEAST_MARGIN = 0.03;
/** The urgency of a thread with next to no work, which others may still wait for. */
const LEAST_FLOW = 0.2;
/** A section that has overrun its prediction is expected to go on for this share of the overrun. */
const OUTLASTS = 0.5;
/** The share of an application's age over which its threads' flow of work is averaged. */
const RECENT = 0.3;

/** The threads of one application, and how urgent each one's work is. */
export class Team {
  /** Seconds by which it trails the other applications. */
  lag = 0;
  /** Seconds in which it has had work. */
  age = 0;
  private readonly sections = new Sections();
  /** Each thread's totals when the section began. */
  private from: { instructions: number; work: number }[];
  /** Waits for locks, queues and the like since the last barrier. */
  private waits = 0;
  private readonly recent: Float64Array;
  private readonly booked: Float64Array;

  constructor(
    readonly threads: readonly number[],
    private readonly profiles: readonly Profile[],
    private readonly paceOf: (thread: number) => number,
  ) {
    this.from = this.totals();
    this.recent = new Float64Array(threads.length);
    this.booked = new Float64Array(threads.length);
  }

  /** All its threads have reached a barrier. */
  meet(): void {
    const { instructions, work } = this.done();
    this.sections.add({ instructions, seconds: work.map((each, at) => each / instructions[at]) });
    this.restart();
  }

  restart(): void {
    [this.from, this.waits] = [this.totals(), 0];
  }

  waited(count: number): void {
    this.waits += count;
  }

  pass(seconds: number): void {
    this.age += seconds;
    const kept = 1 / (1 + seconds / (RECENT * this.age || 1));
    this.threads.forEach((thread, at) => {
      const { work } = this.profiles[thread];
      this.recent[at] = kept * this.recent[at] + work - this.booked[at];
      this.booked[at] = work;
    });
  }

  /**
   * For each thread, a figure in proportion to the speed that it needs so as not to hold the others up.
   * `notice` is the seconds until the levels can change again.
   */
  needs(notice: number): number[] {
    if (this.waits >= this.threads.length) {
      const most = this.recent.reduce((a, b) => Math.max(a, b));
      return Array.from(this.recent, (work) => LEAST_FLOW * most + (1 - LEAST_FLOW) * work);
    }
    const { instructions, work } = this.done();
    const { expected, error } = this.sections;
    const lead = instructions.reduce((a, b) => Math.max(a, b), 1);
    // With no section to go by, threads are taken to have equal work, and more of it the longer they have run.
    const plan = expected?.instructions ?? instructions.map(() => lead * (1 + OUTLASTS));
    const longest = plan.reduce((a, b) => Math.max(a, b), 1);
    const overrun = instructions.reduce(
      (most, done, at) => Math.max(most, done / Math.max(plan[at], longest / 4)),
      0,
    );
    const stretch = overrun > 1 ? overrun + OUTLASTS * (overrun - 1) : 1;
    const margin = Math.max(LEAST_MARGIN, error) * longest;
    return this.threads.map((thread, at) => {
      const now = this.profiles[thread].timeAt(this.paceOf(thread));
      const usual = expected?.seconds[at] || now;
      const trust = expected ? Math.min(1, instructions[at] / plan[at] || 0) : 1;
      const each =
        instructions[at] > 0 ? usual + trust * (work[at] / instructions[at] - usual) : usual;
      const ahead = Math.max(0, stretch * plan[at] - instructions[at]) + margin;
      // Sections that are over before the next decision count in whole.
      return (ahead + (plan[at] * notice) / (longest * each)) * each;
    });
  }

  private totals() {
    return this.threads.map((thread) => {
      const { instructions, work } = this.profiles[thread];
      return { instructions, work };
    });
  }

  private done(): Record<'instructions' | 'work', number[]> {
    const since = (name: 'instructions' | 'work') =>
      this.threads.map((thread, at) => this.profiles[thread][name] - this.from[at][name]);
    return { instructions: since('instructions'), work: since('work') };
  }
}
