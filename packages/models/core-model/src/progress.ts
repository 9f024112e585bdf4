import { totalCpi, type Counters, type Phase, type StackCounts } from '@wattloom/contracts';
import { SECOND, type Time } from '@wattloom/kernel';
import type { ThreadRun } from './thread-run.js';

/** The columns of a core's row. */
const enum At {
  // Its pace: when it last booked, its clock, its instructions a second, and when its phase or stall ends.
  Booked,
  Frequency,
  Rate,
  Due,
  // Its load: the instructions of the whole phase, and the figures of each.
  Length,
  Cpi,
  MemoryEach,
  L1Each,
  L2Each,
  BranchEach,
  CacheEach,
  // Its counters, as last booked.
  Instructions,
  Busy,
  Cycles,
  Memory,
  L1,
  L2,
  Branch,
  Cache,
  SpinTime,
  Spun,
  Width,
}

/**
 * How far the cores have come, and how fast they go on. It is one array, which fits the
 * host's L1 cache, since a modulator changes every core often. Where a method takes a `thread`, that is the one that
 * the core is running, or none while it is idle or stalled.
 */
export class Progress {
  private readonly rows: Float64Array;

  constructor(cores: number) {
    this.rows = new Float64Array(cores * At.Width);
  }

  bookedUntil(core: number): Time {
    return this.rows[core * At.Width + At.Booked];
  }

  rate(core: number): number {
    return this.rows[core * At.Width + At.Rate];
  }

  due(core: number): Time {
    return this.rows[core * At.Width + At.Due];
  }

  /** As last booked. */
  instructions(core: number): number {
    return this.rows[core * At.Width + At.Instructions];
  }

  unbooked(core: number, thread: ThreadRun, now: Time): number {
    const [rows, row] = [this.rows, core * At.Width];
    const seconds = (now - rows[row + At.Booked]) / SECOND;
    return Math.min(thread.remaining, rows[row + At.Rate] * seconds);
  }

  /** The core runs nothing until `due`. */
  stop(core: number, due: Time): void {
    this.rows[core * At.Width + At.Due] = due;
  }

  takeUp(core: number, { instructions, cpi, memoryTime, l1Misses, l2Misses }: Phase): void {
    const [rows, row] = [this.rows, core * At.Width];
    rows[row + At.Length] = instructions;
    rows[row + At.Cpi] = totalCpi(cpi);
    rows[row + At.MemoryEach] = memoryTime;
    rows[row + At.L1Each] = l1Misses;
    rows[row + At.L2Each] = l2Misses;
    rows[row + At.BranchEach] = cpi.branch;
    rows[row + At.CacheEach] = cpi.cache;
  }

  /** Runs the load at a level's clock, from the booking that has just been made. */
  pace(core: number, { remaining }: ThreadRun, { frequency }: { frequency: number }): void {
    const [rows, row] = [this.rows, core * At.Width];
    const each = rows[row + At.Cpi] / frequency + rows[row + At.MemoryEach];
    rows[row + At.Frequency] = frequency;
    rows[row + At.Rate] = 1 / each;
    // A whole phase takes at least 1 ps, so that time passes however short the phases are.
    const least = remaining === rows[row + At.Length] ? 1 : 0;
    rows[row + At.Due] =
      rows[row + At.Booked] + Math.max(least, Math.round(remaining * each * SECOND));
  }

  /** Books that the core has run nothing. */
  skip(core: number, now: Time): void {
    this.rows[core * At.Width + At.Booked] = now;
  }

  /** `isPhaseOver` books all that remains of the phase, whatever rounding has left. */
  book(core: number, thread: ThreadRun, now: Time, isPhaseOver: boolean): void {
    const [rows, row] = [this.rows, core * At.Width];
    const { remaining } = thread;
    const seconds = (now - rows[row + At.Booked]) / SECOND;
    const done = isPhaseOver ? remaining : Math.min(remaining, rows[row + At.Rate] * seconds);
    rows[row + At.Booked] = now;
    rows[row + At.Instructions] += done;
    rows[row + At.Busy] += seconds;
    rows[row + At.Cycles] += seconds * rows[row + At.Frequency];
    rows[row + At.Memory] += done * rows[row + At.MemoryEach];
    rows[row + At.L1] += done * rows[row + At.L1Each];
    rows[row + At.L2] += done * rows[row + At.L2Each];
    thread.remaining = remaining - done;
    if (thread.spinning) {
      rows[row + At.SpinTime] += seconds;
      rows[row + At.Spun] += done;
      thread.spun += done;
    } else {
      rows[row + At.Branch] += done * rows[row + At.BranchEach];
      rows[row + At.Cache] += done * rows[row + At.CacheEach];
      thread.retired += done;
    }
  }

  /** Writes a core's counters until now, and books nothing. */
  read(core: number, thread: ThreadRun | undefined, now: Time, into: Counters): void {
    const [rows, row] = [this.rows, core * At.Width];
    const seconds = thread === undefined ? 0 : (now - rows[row + At.Booked]) / SECOND;
    const done =
      thread === undefined ? 0 : Math.min(thread.remaining, rows[row + At.Rate] * seconds);
    into.instructions[core] = rows[row + At.Instructions] + done;
    into.busyTime[core] = rows[row + At.Busy] + seconds;
    into.cycles[core] = rows[row + At.Cycles] + seconds * rows[row + At.Frequency];
    into.memoryTime[core] = rows[row + At.Memory] + done * rows[row + At.MemoryEach];
    into.l1Misses[core] = rows[row + At.L1] + done * rows[row + At.L1Each];
    into.l2Misses[core] = rows[row + At.L2] + done * rows[row + At.L2Each];
  }

  readStack(core: number, thread: ThreadRun | undefined, now: Time): StackCounts {
    const [rows, row] = [this.rows, core * At.Width];
    const done = thread ? this.unbooked(core, thread, now) : 0;
    const [work, spun] = thread?.spinning ? [0, done] : [done, 0];
    const spinning = thread?.spinning ? (now - rows[row + At.Booked]) / SECOND : 0;
    return {
      branchCycles: rows[row + At.Branch] + work * rows[row + At.BranchEach],
      cacheCycles: rows[row + At.Cache] + work * rows[row + At.CacheEach],
      spinTime: rows[row + At.SpinTime] + spinning,
      spinInstructions: rows[row + At.Spun] + spun,
    };
  }
}
