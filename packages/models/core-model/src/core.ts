import {
  paceOf,
  type CoreMode,
  type CoreState,
  type Counters,
  type Level,
  type Phase,
  type StackCounts,
} from '@wattloom/contracts';
import {
  fromSeconds,
  NO_EVENT,
  toSeconds,
  type Clock,
  type Publisher,
  type Time,
} from '@wattloom/kernel';
import { adapted } from './configurations.js';
import { Laws } from './laws.js';
import type { CoreDesign } from './options.js';
import { Tally, type Stretch } from './tally.js';
import type { ThreadRun } from './thread-run.js';

/** What the cores of one chip share. */
export interface Die {
  readonly sim: Clock;
  readonly changes: Publisher<number>;
  phaseEnded(thread: ThreadRun): void;
}

/** One core. It runs a phase at a constant rate, and books its progress before anything changes. */
export class Core implements CoreState {
  readonly type: string;
  mode: CoreMode = 'idle';
  load: Phase | undefined = undefined;
  rate = 0;
  thread: ThreadRun | undefined = undefined;

  readonly laws: Laws;
  /** The thread's phase under those laws, whatever the configuration. */
  phase: Phase | undefined = undefined;
  private readonly tally = new Tally();
  private readonly stretch: Stretch = { seconds: 0, instructions: 0, cycles: 0 };
  /** The instructions of the whole phase. */
  private length = 0;
  private gated = false;
  private stalled: Time = 0;
  private bookedUntil: Time = 0;
  private stalledUntil: Time = 0;
  /** When the phase or the stall ends. */
  private due: Time = Infinity;
  private alarmTime: Time = Infinity;
  private alarm = NO_EVENT;

  constructor(
    readonly index: number,
    private readonly design: CoreDesign,
    public level: Level,
    private readonly die: Die,
  ) {
    this.type = design.type;
    this.laws = new Laws(index);
  }

  /** As `CoreSpeeds` gives it. */
  get speed(): number {
    return this.gated ? 0 : this.speedAt(this.level);
  }

  speedAt(level: Level): number {
    return paceOf(level) / this.design.cpiScale;
  }

  /** Takes up the current phase of a thread after `stall`, or falls idle. */
  run(thread: ThreadRun | undefined, stall: Time = 0): void {
    this.book();
    this.thread = thread;
    this.takeUp(0);
    this.proceed(stall);
  }

  setLevel(level: Level, stall: Time): void {
    const { thread, load } = this;
    const goesOn = stall === 0 && level.configuration === this.level.configuration;
    this.book();
    this.level = level;
    if (goesOn && load && thread) this.pace(thread);
    else this.proceed(stall);
  }

  delay(time: Time): void {
    this.setLevel(this.level, Math.max(0, this.stalledUntil - this.die.sim.now) + time);
  }

  /** Applies the laws anew, from this place in their order on. */
  refresh(from: number): void {
    this.book();
    this.takeUp(from);
    this.proceed(0);
  }

  audit(): void {
    if (this.laws.links.length === 0 || !this.load) return;
    const instructions = this.tally.instructions + this.unbooked();
    this.laws.audit(instructions, this.level.frequency);
  }

  setGated(gated: boolean): void {
    this.book();
    this.gated = gated;
    this.proceed(0);
  }

  /** Instructions that have run but are not booked yet. */
  unbooked(): number {
    return this.measure().instructions;
  }

  /** Writes its counters until now, and changes nothing else. */
  read(into: Counters): void {
    this.tally.read(this.measure(), into, this.index);
  }

  /** For how long it has had work and could not run it. */
  stalledTime(): Time {
    return this.stalled + (this.mode === 'stalled' ? this.die.sim.now - this.bookedUntil : 0);
  }

  /** The totals until now. It changes nothing. */
  readStack(): StackCounts {
    return this.tally.readStack(this.measure(), this.thread?.spinning ?? false);
  }

  /** A phase as this core runs it at a level. */
  runs(phase: Phase, { configuration }: Level): Phase {
    return adapted(phase, this.design.cpiScale, configuration);
  }

  /** `isPhaseOver` books all that remains of the phase, whatever rounding has left. */
  book(isPhaseOver = false): void {
    const { load, thread } = this;
    if (load && thread) {
      const stretch = this.measure();
      if (isPhaseOver) stretch.instructions = thread.remaining;
      this.tally.book(stretch, thread.spinning);
      thread.remaining -= stretch.instructions;
      if (thread.spinning) thread.spun += stretch.instructions;
      else thread.retired += stretch.instructions;
    } else this.stalled = this.stalledTime();
    this.bookedUntil = this.die.sim.now;
  }

  private measure(): Stretch {
    const { stretch, thread } = this;
    const seconds = this.load ? toSeconds(this.die.sim.now - this.bookedUntil) : 0;
    stretch.seconds = seconds;
    stretch.instructions = thread ? Math.min(thread.remaining, this.rate * seconds) : 0;
    stretch.cycles = seconds * this.level.frequency;
    return stretch;
  }

  private takeUp(from: number): void {
    const { thread, laws } = this;
    const work = thread?.spinning ? undefined : thread?.phase;
    this.phase = laws.apply(work, this.tally.instructions, from) ?? thread?.phase;
  }

  private proceed(stall: Time): void {
    const { now } = this.die.sim;
    const { thread, phase } = this;
    this.stalledUntil = Math.max(this.stalledUntil, now + stall);
    this.load = undefined;
    this.rate = 0;
    if (!thread || !phase) {
      this.mode = this.gated ? 'gated' : 'idle';
      this.due = Infinity;
    } else if (now < this.stalledUntil) {
      this.mode = 'stalled';
      this.due = this.stalledUntil;
    } else {
      this.mode = 'running';
      this.load = this.runs(phase, this.level);
      this.length = phase.instructions;
      this.tally.takeUp(this.load);
      return this.pace(thread);
    }
    this.announce();
  }

  /** Runs the load at the present clock, from the booking that has just been made. */
  private pace({ remaining }: ThreadRun): void {
    const each = this.tally.cpi / this.level.frequency + this.tally.memoryEach;
    this.rate = 1 / each;
    // A whole phase takes at least 1 ps, so that time passes however short the phases are.
    this.due =
      this.bookedUntil + Math.max(remaining === this.length ? 1 : 0, fromSeconds(remaining * each));
    this.announce();
  }

  private announce(): void {
    // An alarm that is too early stays set: under a modulator, most level changes then cost no event.
    if (!(this.due >= this.alarmTime && this.due < Infinity)) this.setAlarm();
    this.die.changes.publish(this.index);
  }

  private setAlarm(): void {
    const { due, die } = this;
    die.sim.cancel(this.alarm);
    this.alarmTime = due;
    this.alarm = due < Infinity ? die.sim.at(due, this.ring) : NO_EVENT;
  }

  private readonly ring = (): void => {
    const { thread } = this;
    this.alarmTime = Infinity;
    if (this.die.sim.now < this.due) this.setAlarm();
    else if (this.mode === 'stalled') this.run(thread);
    else if (thread) {
      this.book(true);
      this.audit();
      this.die.phaseEnded(thread);
    }
  };
}
