import { isRunError, messageOf, RunError } from './errors.js';
import { EventQueue, type EventId } from './event-queue.js';
import { hookRxjs } from './rxjs-hooks.js';
import { createScheduler } from './scheduler.js';
import { END_OF_TIME, type Time } from './time.js';
import { formatTime } from './units.js';

/** At one instant, models act first, then controllers, then observers. */
export const ROLES = ['model', 'controller', 'observer'] as const;
/**
 * What a plugin is: a `model` of a part of the chip, a `controller`, or an `observer` that only
 * reads.
 */
export type Role = (typeof ROLES)[number];

/** Who an event or a subscription belongs to. Its phase is its role's place in `ROLES`. */
export interface Actor {
  readonly name: string;
  readonly phase: number;
}

/** Work that a plugin awaits while time stands still. It settles with what to do next, as that plugin. */
export interface Wait {
  readonly actor: Actor;
  readonly next: Promise<() => void>;
}

export const HOST: Actor = { name: 'the host program', phase: ROLES.length };
const MAX_EVENTS_AT_ONE_INSTANT = 10_000_000;

/**
 * Counts the turns of JavaScript's event loop, to notice a plugin that acts after an `await`. All runs
 * share it, so that a profiling run does not create a promise while one of the plugins is running.
 */
const turns = { count: 0, isEnding: false };
// V8 takes a field for a constant until it changes, and would then recompile all that reads the time.
turns.count++;

/** The event loop: keeps the time, knows who is acting, and turns their errors into the run's. */
export class Engine {
  now: Time = 0;
  acting: Actor = HOST;
  /** No event after this time runs. */
  limit: Time = Infinity;
  /** No event runs while there are any. */
  readonly waits: Wait[] = [];
  readonly scheduler = createScheduler(this);

  private readonly withRxjs = hookRxjs(this.scheduler, (error) => this.fail(error));
  private entered = turns.count;
  private readonly queue = new EventQueue<Actor>();
  private eventsNow = 0;
  private failure: RunError | undefined = undefined;

  schedule(time: Time, action: () => void, actor: Actor): EventId {
    if (!(time >= this.now && time <= END_OF_TIME && Math.floor(time) === time)) {
      if (time > this.limit) return this.queue.push(Infinity, actor.phase, action, actor);
      throw new RangeError(this.explainBadTime(time));
    }
    return this.queue.push(time, actor.phase, action, actor);
  }

  cancel(event: EventId): void {
    this.queue.cancel(event);
  }

  /** The name of whoever the last event belonged to. */
  get lastOwner(): string | undefined {
    return this.queue.owner?.name;
  }

  /** The time of the next event, or infinity if none will run. */
  peek(): Time {
    const next = this.queue.peek();
    return next <= this.limit ? next : Infinity;
  }

  /** Runs the events up to and including `until`, but no more than `most` of them. Returns whether it ran that many. */
  advance(until: Time, most = Infinity): boolean {
    const { queue } = this;
    return this.guard(HOST, () => {
      for (let done = 0; done < most; done++) {
        if (this.failure !== undefined || this.waits.length > 0) return false;
        const time = queue.peek();
        if (time > until || time > this.limit || time === Infinity) return false;
        if (time > this.now) this.eventsNow = 0;
        this.now = time;
        const action = queue.pop();
        this.acting = queue.owner ?? HOST;
        if (++this.eventsNow > MAX_EVENTS_AT_ONE_INSTANT) {
          throw new Error(
            'time stands still: ten million events ran at one instant, as when an event schedules itself with no delay',
          );
        }
        action();
      }
      return true;
    });
  }

  /** Calls `work` as `actor`. A failure ends the run for good, and names who was acting. */
  guard<T>(actor: Actor, work: () => T): T {
    const outer = this.acting;
    this.enter();
    try {
      if (this.failure === undefined) {
        this.acting = actor;
        const result = this.withRxjs(work);
        if (this.failure === undefined) return result;
      }
    } catch (error) {
      this.fail(error);
    } finally {
      this.acting = outer;
    }
    throw this.failure;
  }

  /** Ends the run for good, from outside its events. */
  abort(error: RunError): never {
    throw (this.failure ??= error);
  }

  /** Marks the start of a call from the host. Its callback is queued ahead of any of a plugin. */
  enter(): void {
    this.entered = turns.count;
    if (turns.isEnding) return;
    turns.isEnding = true;
    void Promise.resolve().then(() => {
      turns.count++;
      turns.isEnding = false;
    });
  }

  /** Whether the host's last call has returned to the event loop. */
  get isAway(): boolean {
    return this.entered !== turns.count;
  }

  private fail(error: unknown): void {
    const blame = `${this.acting.name} failed at ${formatTime(this.now)}`;
    this.failure ??= isRunError(error)
      ? error
      : new RunError(`${blame}: ${messageOf(error)}`, { cause: error });
  }

  private explainBadTime(time: Time): string {
    if (time > END_OF_TIME)
      return 'simulated time would pass 9,007 s, where picoseconds stop being exact';
    if (time < this.now) return `an event cannot be scheduled ${formatTime(this.now - time)} ago`;
    return `the time of an event must be a whole number of picoseconds, not ${time}`;
  }
}
