import type { Time } from './time.js';

/** A longer copy of a typed array. */
export function grown<A extends Float64Array | Int32Array>(
  array: A,
  make: new (size: number) => A,
): A {
  const larger = new make(array.length * 2);
  larger.set(array);
  return larger;
}

/** Slots in order of time and rank: a 4-ary heap, whose first entry is at index 0 of each array. */
export class EventHeap {
  size = 0;
  times = new Float64Array(16);
  ranks = new Float64Array(16);
  slots = new Int32Array(16);

  push(time: Time, rank: number, slot: number): void {
    if (this.size === this.slots.length) {
      this.times = grown(this.times, Float64Array);
      this.ranks = grown(this.ranks, Float64Array);
      this.slots = grown(this.slots, Int32Array);
    }
    const { times, ranks } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 2;
      if (times[parent] < time || (times[parent] === time && ranks[parent] < rank)) break;
      this.move(parent, hole);
      hole = parent;
    }
    times[hole] = time;
    ranks[hole] = rank;
    this.slots[hole] = slot;
  }

  removeFirst(): void {
    const last = --this.size;
    let hole = 0;
    for (let first = 1; first < last; first = 4 * hole + 1) {
      let best = first;
      for (let child = first + 1, end = Math.min(first + 4, last); child < end; child++)
        if (this.precedes(child, best)) best = child;
      if (this.precedes(last, best)) break;
      this.move(best, hole);
      hole = best;
    }
    this.move(last, hole);
  }

  private precedes(one: number, other: number): boolean {
    const { times, ranks } = this;
    return times[one] < times[other] || (times[one] === times[other] && ranks[one] < ranks[other]);
  }

  private move(from: number, to: number): void {
    this.times[to] = this.times[from];
    this.ranks[to] = this.ranks[from];
    this.slots[to] = this.slots[from];
  }
}
