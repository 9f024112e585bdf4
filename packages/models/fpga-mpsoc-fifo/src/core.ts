import { type CoreMode, type CoreState, type Level, type Load } from '@wattloom/contracts';
import {
  fromSeconds,
  NO_EVENT,
  toSeconds,
  type Clock,
  type Publisher,
  type Time,
} from '@wattloom/kernel';
import type { CoreDesign } from './application.js';

/** What is left of one firing. It moves with its task. */
export interface Firing {
  cycles: number;
  ended(): void;
}

export interface Board {
  readonly sim: Clock;
  readonly changes: Publisher<number>;
  /** Whether a task that waits polls its FIFOs, at full power. */
  readonly spinning: boolean;
  loadAt(level: Level): Load;
}

/** A core with a clock of its own. Before its level or task changes, it adds up its progress so far. */
export class Core implements CoreState {
  readonly type: string;
  mode: CoreMode = 'idle';
  load: Load | undefined = undefined;
  rate = 0;

  private firing: Firing | undefined = undefined;
  private use: 'task' | 'idle' | 'gated' = 'idle';
  private working = false;
  private stalledUntil: Time = 0;
  private stalled: Time = 0;
  private bookedUntil: Time = 0;
  private readonly booked = { cycles: 0, seconds: 0 };
  private alarm = NO_EVENT;

  constructor(
    readonly index: number,
    private readonly design: CoreDesign,
    public level: Level,
    private readonly board: Board,
  ) {
    this.type = design.type;
  }

  /** A firing's cycles that it gets through in a second. */
  speedAt(level = this.level): number {
    return level.frequency / this.design.cpiScale;
  }

  /** What it has spent on firings until now. */
  totals(): { cycles: number; work: number; seconds: number } {
    const seconds = this.unbooked();
    const cycles = this.booked.cycles + seconds * this.level.frequency;
    return { cycles, work: cycles / this.design.cpiScale, seconds: this.booked.seconds + seconds };
  }

  /** For how long it has had a firing and could not work on it. */
  stalledTime(): Time {
    const { firing, working, board } = this;
    return this.stalled + (firing && !working ? board.sim.now - this.bookedUntil : 0);
  }

  assign(use: Core['use'], firing?: Firing, stall: Time = 0): void {
    this.book();
    [this.use, this.firing] = [use, firing];
    this.proceed(stall);
  }

  setLevel(level: Level, stall: Time): void {
    this.book();
    this.level = level;
    this.proceed(stall);
  }

  private unbooked(): number {
    return this.working ? toSeconds(this.board.sim.now - this.bookedUntil) : 0;
  }

  private book(): void {
    const seconds = this.unbooked();
    const cycles = seconds * this.level.frequency;
    if (this.firing)
      this.firing.cycles = Math.max(0, this.firing.cycles - cycles / this.design.cpiScale);
    this.booked.cycles += cycles;
    this.booked.seconds += seconds;
    this.stalled = this.stalledTime();
    this.bookedUntil = this.board.sim.now;
  }

  private proceed(stall: Time): void {
    const { firing, use, level, board } = this;
    const { sim } = board;
    this.stalledUntil = Math.max(this.stalledUntil, sim.now + stall);
    const stalled = sim.now < this.stalledUntil;
    this.working = firing !== undefined && !stalled;
    sim.cancel(this.alarm);
    if (stalled) this.alarm = sim.at(this.stalledUntil, this.resume);
    // A firing takes at least 1 ps, so that time passes in a cycle of empty ones.
    else if (firing)
      this.alarm = sim.after(
        Math.max(1, fromSeconds(firing.cycles / this.speedAt())),
        firing.ended,
      );
    const running = this.working || (use === 'task' && board.spinning);
    this.mode = running ? 'running' : firing ? 'stalled' : use === 'gated' ? 'gated' : 'idle';
    this.load = running ? board.loadAt(level) : undefined;
    this.rate = running ? this.speedAt() : 0;
    board.changes.publish(this.index);
  }

  private readonly resume = (): void => this.assign(this.use, this.firing);
}
