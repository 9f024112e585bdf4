import {
  paceOf,
  type CoreMode,
  type CoreState,
  type Counters,
  type Level,
  type Phase,
  type StackCounts,
} from '@wattloom/contracts';
import { NO_EVENT, type Clock, type Publisher, type Time } from '@wattloom/kernel';
import { adapted } from './configurations.js';
import { Laws } from './laws.js';
import type { CoreDesign } from './options.js';
import type { Progress } from './progress.js';
import type { ThreadRun } from './thread-run.js';

/** What the cores of one chip share. */
export interface Die {
  readonly sim: Clock;
  readonly progress: Progress;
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
  private readonly progress: Progress;
  /** The thread, while it is not stalled. */
  private running: ThreadRun | undefined = undefined;
  private gated = false;
  private stalled: Time = 0;
  private stalledUntil: Time = 0;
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
    this.progress = die.progress;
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
    this.takeLevel(level, stall);
    this.die.changes.publish(this.index);
  }

  /** `setLevel` with no stall, and faster for a running core. The caller must publish the change. */
  reclock(level: Level, now: Time): void {
    const { running, progress, index } = this;
    if (running === undefined || level.configuration !== this.level.configuration)
      return this.takeLevel(level, 0);
    progress.book(index, running, now, false);
    progress.pace(index, running, level);
    this.level = level;
    this.rate = progress.rate(index);
    if (!(progress.due(index) >= this.alarmTime)) this.setAlarm();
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
    const instructions = this.progress.instructions(this.index) + this.unbooked();
    this.laws.audit(instructions, this.level.frequency);
  }

  setGated(gated: boolean): void {
    this.book();
    this.gated = gated;
    this.proceed(0);
  }

  /** Instructions that have run but are not booked yet. */
  unbooked(): number {
    return this.running ? this.progress.unbooked(this.index, this.running, this.die.sim.now) : 0;
  }

  /** Writes its counters until now, and changes nothing else. */
  read(now: Time, into: Counters): void {
    this.progress.read(this.index, this.running, now, into);
  }

  /** For how long it has had work and could not run it. */
  stalledTime(): Time {
    if (this.mode !== 'stalled') return this.stalled;
    return this.stalled + (this.die.sim.now - this.progress.bookedUntil(this.index));
  }

  /** The totals until now. It changes nothing. */
  readStack(): StackCounts {
    return this.progress.readStack(this.index, this.running, this.die.sim.now);
  }

  /** A phase as this core runs it at a level. */
  runs(phase: Phase, { configuration }: Level): Phase {
    return adapted(phase, this.design.cpiScale, configuration);
  }

  /** `isPhaseOver` books all that remains of the phase, whatever rounding has left. */
  book(isPhaseOver = false): void {
    const { now } = this.die.sim;
    if (this.running) return this.progress.book(this.index, this.running, now, isPhaseOver);
    this.stalled = this.stalledTime();
    this.progress.skip(this.index, now);
  }

  private takeUp(from: number): void {
    const { thread, laws } = this;
    const work = thread?.spinning ? undefined : thread?.phase;
    this.phase = laws.apply(work, this.progress.instructions(this.index), from) ?? thread?.phase;
  }

  private takeLevel(level: Level, stall: Time): void {
    this.book();
    this.level = level;
    this.plan(stall);
  }

  private proceed(stall: Time): void {
    this.plan(stall);
    this.die.changes.publish(this.index);
  }

  /** Sets the mode, the rate and the alarm for the end of the phase or stall. */
  private plan(stall: Time): void {
    const { now } = this.die.sim;
    const { thread, phase, progress, index } = this;
    this.stalledUntil = Math.max(this.stalledUntil, now + stall);
    this.load = this.running = undefined;
    this.rate = 0;
    if (!thread || !phase) {
      this.mode = this.gated ? 'gated' : 'idle';
      progress.stop(index, Infinity);
    } else if (now < this.stalledUntil) {
      this.mode = 'stalled';
      progress.stop(index, this.stalledUntil);
    } else {
      this.mode = 'running';
      this.running = thread;
      this.load = this.runs(phase, this.level);
      progress.takeUp(index, this.load);
      progress.pace(index, thread, this.level);
      this.rate = progress.rate(index);
    }
    // An alarm that is too early stays set: under a modulator, most level changes then cost no event.
    const due = progress.due(index);
    if (!(due >= this.alarmTime && due < Infinity)) this.setAlarm();
  }

  private setAlarm(): void {
    const [due, die] = [this.progress.due(this.index), this.die];
    die.sim.cancel(this.alarm);
    this.alarmTime = due;
    this.alarm = due < Infinity ? die.sim.at(due, this.ring) : NO_EVENT;
  }

  private readonly ring = (): void => {
    const { thread } = this;
    this.alarmTime = Infinity;
    if (this.die.sim.now < this.progress.due(this.index)) this.setAlarm();
    else if (this.mode === 'stalled') this.run(thread);
    else if (thread) {
      this.book(true);
      this.audit();
      this.die.phaseEnded(thread);
    }
  };
}
