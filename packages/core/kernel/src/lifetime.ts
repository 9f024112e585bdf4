import { ROLES, type Engine } from './engine.js';
import { RunError } from './errors.js';
import type { Time } from './time.js';
import { formatTime } from './units.js';

/** Decides when a run ends: when all held work is done or at its duration, whichever is first. */
export class Lifetime {
  private readonly holds = new Set<() => string>();
  readonly lingerings: (() => Time)[] = [];

  constructor(
    private readonly engine: Engine,
    readonly duration: Time | undefined,
    readonly warmup: Time = 0,
  ) {
    engine.limit = duration ?? Infinity;
  }

  /** Whether anything will ever end the run. */
  get bounded(): boolean {
    return this.holds.size > 0 || this.engine.limit < Infinity;
  }

  get over(): boolean {
    return this.engine.now >= this.engine.limit && this.engine.peek() === Infinity;
  }

  /** Runs `action` after every other event at the end of the warm-up, if there is one. */
  afterWarmup(name: string, action: () => void): void {
    if (this.warmup > 0) this.engine.schedule(this.warmup, action, { name, phase: ROLES.length });
  }

  hold(waitingFor: () => string): () => void {
    const { engine, holds } = this;
    holds.add(waitingFor);
    engine.limit = this.duration ?? Infinity;
    return () => {
      if (!holds.delete(waitingFor) || holds.size > 0) return;
      const extra = Math.max(0, ...this.lingerings.map((howLong) => howLong()));
      engine.limit = Math.min(engine.limit, engine.now + extra);
    };
  }

  /** Moves the clock on to `time` through a stretch that has no events. */
  idleUntil(time: Time): void {
    const { engine } = this;
    if (engine.peek() === Infinity && engine.limit === Infinity) {
      const reasons = [...this.holds].map((waitingFor) => waitingFor()).join('; ');
      throw new RunError(`the run can make no progress at ${formatTime(engine.now)}. ${reasons}`);
    }
    engine.now = Math.max(engine.now, Math.min(time, engine.limit));
    if (this.warmup > 0 && engine.now <= this.warmup && this.over)
      throw new RunError(
        `the run ended at ${formatTime(engine.now)}, within its warm-up, so nothing was measured. Shorten "warmup".`,
      );
  }
}
