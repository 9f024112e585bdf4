import { Observable, type SchedulerLike } from 'rxjs';
import type { Actor, Engine } from './engine.js';
import type { EventId } from './event-queue.js';
import type { Lifetime } from './lifetime.js';
import type { Sentry } from './strays.js';
import type { Time } from './time.js';

/** A plugin's view of simulated time. Its events run in the phase of its role. */
export class Clock {
  /** Runs `bufferTime`, `delay` and their kin in simulated picoseconds. Within a run it is their default. */
  readonly scheduler: SchedulerLike;

  constructor(
    private readonly engine: Engine,
    private readonly lifetime: Lifetime,
    private readonly actor: Actor,
    private readonly sentry: Sentry,
  ) {
    this.scheduler = engine.scheduler;
  }

  get now(): Time {
    if (this.engine.isAway) this.sentry('the clock');
    return this.engine.now;
  }

  /** The platform's `duration`, if it has one. */
  get duration(): Time | undefined {
    return this.lifetime.duration;
  }

  /** The platform's `warmup`, which metrics leave out, or 0. */
  get warmup(): Time {
    return this.lifetime.warmup;
  }

  /** Calls `restart` when a warm-up ends, after all else at that instant. It is for the tallies behind metrics. */
  afterWarmup(restart: () => void): void {
    this.lifetime.afterWarmup(this.actor.name, restart);
  }

  /** Whether the run ends at this instant. */
  get ending(): boolean {
    return this.engine.now >= this.engine.limit;
  }

  /** The name of the plugin whose event or subscription is running. */
  get caller(): string {
    return this.engine.acting.name;
  }

  at(time: Time, action: () => void): EventId {
    if (this.engine.isAway) this.sentry('the clock');
    return this.engine.schedule(time, action, this.actor);
  }

  after(delay: Time, action: () => void): EventId {
    return this.engine.schedule(this.now + delay, action, this.actor);
  }

  /**
   * Holds simulated time still until `work` has settled, and then calls `then` before any other event.
   * Read sensors before it, and drive actuators in `then`. Such a run needs `simulateAsync`, or the command.
   */
  await<T>(work: PromiseLike<T> | T, then: (value: T) => void = () => undefined): void {
    this.sentry('the clock');
    const next = Promise.resolve(work).then(
      (value) => () => then(value),
      (error: unknown) => () => {
        throw error;
      },
    );
    this.engine.waits.push({ actor: this.actor, next });
  }

  /** Does nothing if the event has already run or been cancelled. */
  cancel(event: EventId): void {
    if (this.engine.isAway) this.sentry('the clock');
    this.engine.cancel(event);
  }

  /**
   * The time, `first` after subscribing and then every `period`. Ticks belong to the subscriber,
   * so a model can offer a periodic sensor that fires in each controller's own phase.
   */
  every(period: Time, first: Time = period): Observable<Time> {
    if (!(period >= 1)) throw new RangeError(`a period must be at least 1 ps, not ${period}`);
    const { engine } = this;
    return new Observable((subscriber) => {
      this.sentry('the clock');
      const actor = engine.acting;
      const tick = () => {
        event = engine.schedule(engine.now + period, tick, actor);
        subscriber.next(engine.now);
      };
      let event = engine.schedule(engine.now + first, tick, actor);
      return () => engine.cancel(event);
    });
  }

  /**
   * Declares work that the run waits for, and returns the function that marks it done. The run
   * ends when all such work is done. `waitingFor` explains a run that can make no progress.
   */
  hold(waitingFor: () => string): () => void {
    this.sentry('the clock');
    const release = this.lifetime.hold(() => `${this.actor.name}: ${waitingFor()}`);
    return () => {
      this.sentry('the clock');
      release();
    };
  }

  /** When all work is done, the run goes on for as long as `howLong` then says. */
  linger(howLong: () => Time): void {
    this.lifetime.lingerings.push(howLong);
  }
}
