import { Calendar, NONE } from './calendar.js';
import { grown } from './event-heap.js';
import { log2, pow } from './maths.js';
import type { Time } from './time.js';

/** Names a scheduled event, so that it can be cancelled. No event has the id `NO_EVENT`. */
export type EventId = number;
/** An id that no event has. Cancelling it does nothing. */
export const NO_EVENT: EventId = -1;

const MAX_SLOTS = 2 ** 26;
/** Ids are never small integers, or V8 would recompile all code that keeps one when they outgrow those. */
const FIRST_USE = 64;
const PHASE_STRIDE = 2 ** 50;
/** The calendar covers this many mean delays, with at least this many days for each event. */
const [DELAYS_COVERED, DAYS_FOR_AN_EVENT] = [8, 4];

/**
 * Pending events in order of time, phase and arrival. An event lives in a slot, and its id is the
 * slot plus the number of times that was reused. A cancelled one stays until it is met.
 */
export class EventQueue<Owner> {
  size = 0;
  /** The owner of the event that `pop` last returned. */
  owner: Owner | undefined = undefined;

  private readonly calendar = new Calendar();
  private readonly actions: ((() => void) | undefined)[] = [];
  private readonly owners: Owner[] = [];
  private uses = new Int32Array(64);
  private free = new Int32Array(64);
  private freed = 0;
  private cancelled = 0;
  private sequence = 0;
  private found = NONE;
  private now = 0;
  /** What the calendar is laid out for, and the delays since that was last looked at. */
  private days = 0;
  private span = Infinity;
  private delays = 0;
  private pushes = 0;
  private review = 64;

  /** The time of the first event, or infinity. */
  peek(): Time {
    const { calendar } = this;
    while ((this.found = calendar.first()) !== NONE) {
      if (this.actions[this.found] !== undefined) return calendar.keys[2 * this.found];
      calendar.removeFirst();
      this.free[this.freed++] = this.found;
      this.cancelled--;
    }
    return Infinity;
  }

  /** Removes the event that `peek` has just found, and returns its action. */
  pop(): () => void {
    const slot = this.found;
    const action = this.actions[slot] as () => void;
    this.calendar.removeFirst();
    this.now = this.calendar.keys[2 * slot];
    this.owner = this.owners[slot];
    this.retire(slot);
    this.free[this.freed++] = slot;
    return action;
  }

  push(time: Time, phase: number, action: () => void, owner: Owner): EventId {
    const slot = this.freed > 0 ? this.free[--this.freed] : this.newSlot();
    this.actions[slot] = action;
    this.owners[slot] = owner;
    this.calendar.add(slot, time, phase * PHASE_STRIDE + this.sequence++);
    this.size++;
    // A few events of the far future must not stretch the days for all others.
    this.delays += Math.min(time - this.now, 2 * this.span);
    if (++this.pushes === this.review) this.retune();
    return (FIRST_USE + this.uses[slot]) * MAX_SLOTS + slot;
  }

  /** Does nothing if the event has already run or been cancelled. */
  cancel(id: EventId): void {
    const use = Math.floor(id / MAX_SLOTS);
    const slot = id - use * MAX_SLOTS;
    if (id < 0 || this.uses[slot] !== use - FIRST_USE) return;
    this.retire(slot);
    this.cancelled++;
  }

  private retire(slot: number): void {
    this.actions[slot] = undefined;
    this.uses[slot] = (this.uses[slot] + 1) & (MAX_SLOTS - 1);
    this.size--;
  }

  private newSlot(): number {
    const slot = this.actions.length;
    if (slot === MAX_SLOTS) throw new RangeError(`more than ${MAX_SLOTS} events are pending`);
    if (slot < this.uses.length) return slot;
    this.uses = grown(this.uses, Int32Array);
    this.free = grown(this.free, Int32Array);
    this.calendar.grow();
    return slot;
  }

  /** Fits the calendar to the recent delays, and clears out cancelled events. Their order never depends on it. */
  private retune(): void {
    const span = Math.max(1, Math.min((DELAYS_COVERED * this.delays) / this.pushes, 2 ** 53));
    const days = pow(2, Math.ceil(log2(DAYS_FOR_AN_EVENT * Math.max(16, this.size))));
    const fits =
      span < 2 * this.span && 2 * span > this.span && days <= this.days && 4 * days > this.days;
    [this.delays, this.pushes, this.review] = [0, 0, Math.max(256, 2 * this.size)];
    if (fits && this.cancelled <= this.review && !this.calendar.isFarAhead(this.now)) return;
    [this.days, this.span, this.cancelled] = [days, span, 0];
    this.calendar.rebuild(this.now, days, span, (slot) => {
      if (this.actions[slot] === undefined) this.free[this.freed++] = slot;
      return this.actions[slot] !== undefined;
    });
  }
}
