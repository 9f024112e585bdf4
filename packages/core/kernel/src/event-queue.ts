import type { Time } from './time.js';

/** Names a scheduled event, so that it can be cancelled. No event has the id `NO_EVENT`. */
export type EventId = number;
export const NO_EVENT: EventId = -1;

const MAX_SLOTS = 2 ** 26;
const PHASE_STRIDE = 2 ** 50;

function doubled<A extends Float64Array | Int32Array>(array: A, make: new (size: number) => A): A {
  const larger = new make(array.length * 2);
  larger.set(array);
  return larger;
}

/**
 * Pending events in order of time, phase and arrival: a 4-ary heap over typed arrays.
 * An event lives in a slot, and its id is the slot plus the number of times that was reused.
 */
export class EventQueue<Owner> {
  size = 0;
  /** The owner of the event that `pop` last returned. */
  owner: Owner | undefined;

  // By position in the heap. Past `size`, `slots` lists the free ones.
  private times = new Float64Array(64);
  private ranks = new Float64Array(64);
  private slots = Int32Array.from({ length: 64 }, (_, slot) => slot);
  // By slot.
  private positions = new Int32Array(64);
  private ids = Float64Array.from(this.slots);
  private readonly actions: (() => void)[] = [];
  private readonly owners: Owner[] = [];
  private sequence = 0;

  /** The time of the first event, or infinity. */
  peek(): Time {
    return this.size > 0 ? this.times[0] : Infinity;
  }

  push(time: Time, phase: number, action: () => void, owner: Owner): EventId {
    if (this.size === this.slots.length) this.grow();
    const slot = this.slots[this.size];
    this.actions[slot] = action;
    this.owners[slot] = owner;
    this.rise(this.size++, time, phase * PHASE_STRIDE + this.sequence++, slot);
    return this.ids[slot];
  }

  /** Removes the first event and returns its action. The queue must not be empty. */
  pop(): () => void {
    const slot = this.slots[0];
    this.owner = this.owners[slot];
    this.remove(0);
    return this.actions[slot];
  }

  /** Does nothing if the event has already run or been cancelled. */
  cancel(id: EventId): void {
    const slot = id % MAX_SLOTS;
    if (id >= 0 && this.ids[slot] === id) this.remove(this.positions[slot]);
  }

  private remove(position: number): void {
    const { times, ranks, slots } = this;
    const freed = slots[position];
    const last = --this.size;
    if (position < last) {
      this.rise(
        this.sink(position, times[last], ranks[last]),
        times[last],
        ranks[last],
        slots[last],
      );
    }
    slots[last] = freed;
    this.ids[freed] = (this.ids[freed] + MAX_SLOTS) % 2 ** 53;
  }

  /** Moves a hole down until no child precedes the given key, and returns its position. */
  private sink(hole: number, time: Time, rank: number): number {
    const { times, ranks, size } = this;
    for (let first = 4 * hole + 1; first < size; first = 4 * hole + 1) {
      let best = first;
      for (let child = first + 1, end = Math.min(first + 4, size); child < end; child++) {
        if (
          times[child] < times[best] ||
          (times[child] === times[best] && ranks[child] < ranks[best])
        )
          best = child;
      }
      if (time < times[best] || (time === times[best] && rank < ranks[best])) break;
      this.put(hole, times[best], ranks[best], this.slots[best]);
      hole = best;
    }
    return hole;
  }

  /** Moves a hole up to where the given event belongs, and puts the event there. */
  private rise(hole: number, time: Time, rank: number, slot: number): void {
    const { times, ranks } = this;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      if (times[parent] < time || (times[parent] === time && ranks[parent] < rank)) break;
      this.put(hole, times[parent], ranks[parent], this.slots[parent]);
      hole = parent;
    }
    this.put(hole, time, rank, slot);
  }

  private put(position: number, time: Time, rank: number, slot: number): void {
    this.times[position] = time;
    this.ranks[position] = rank;
    this.slots[position] = slot;
    this.positions[slot] = position;
  }

  private grow(): void {
    if (this.size === MAX_SLOTS) throw new RangeError(`more than ${MAX_SLOTS} events are pending`);
    this.times = doubled(this.times, Float64Array);
    this.ranks = doubled(this.ranks, Float64Array);
    this.slots = doubled(this.slots, Int32Array);
    this.positions = doubled(this.positions, Int32Array);
    this.ids = doubled(this.ids, Float64Array);
    for (let slot = this.size; slot < this.slots.length; slot++)
      this.slots[slot] = this.ids[slot] = slot;
  }
}
