import { EventHeap, grown } from './event-heap.js';
import type { Time } from './time.js';

export const NONE = -1;

/** Sorting a day by insertion may take this many moves for each of its events. The heap takes the rest. */
const MOVES_FOR_AN_EVENT = 8;

/**
 * A calendar queue of slots, in order of time and rank. A "day" is one of its buckets of time.
 * An event of the near future joins the unsorted list of its day,
 * which is sorted when that day comes. Events of today and of the far future go to a heap, so any
 * pattern of times is at worst as slow as that.
 */
export class Calendar {
  /** By slot: its time and rank, and the next slot of its day. */
  keys = new Float64Array(128);
  private next = new Int32Array(64);

  private readonly heap = new EventHeap();
  private days = new Int32Array(64).fill(NONE);
  private daysInPicosecond = 1e-6;
  private today = 0;
  private todayAt = 0;
  private listed = 0;
  /** Today's events, with the first at the end. */
  private agenda = new Int32Array(64);
  private left = 0;
  private fromAgenda = false;

  /** Makes room for twice as many slots. */
  grow(): void {
    this.keys = grown(this.keys, Float64Array);
    this.next = grown(this.next, Int32Array);
    this.agenda = grown(this.agenda, Int32Array);
  }

  add(slot: number, time: Time, rank: number): void {
    const { days, keys } = this;
    const ahead = Math.floor(time * this.daysInPicosecond) - this.today;
    keys[2 * slot] = time;
    keys[2 * slot + 1] = rank;
    if (!(ahead > 0 && ahead < days.length)) return this.heap.push(time, rank, slot);
    const day = (this.todayAt + ahead) & (days.length - 1);
    this.next[slot] = days[day];
    days[day] = slot;
    this.listed++;
  }

  /** The first slot, or `NONE`. */
  first(): number {
    const { heap, keys } = this;
    if (this.left === 0) this.turnPage();
    if (this.left === 0) {
      this.fromAgenda = false;
      return heap.size > 0 ? heap.slots[0] : NONE;
    }
    const slot = this.agenda[this.left - 1];
    const time = keys[2 * slot];
    this.fromAgenda =
      heap.size === 0 ||
      time < heap.times[0] ||
      (time === heap.times[0] && keys[2 * slot + 1] < heap.ranks[0]);
    return this.fromAgenda ? slot : heap.slots[0];
  }

  /** Removes what `first` has just returned. */
  removeFirst(): void {
    if (this.fromAgenda) this.left--;
    else this.heap.removeFirst();
  }

  /** Whether it has turned to a far event that then did not come next, so that all others go to the heap. */
  isFarAhead(now: Time): boolean {
    return this.today > now * this.daysInPicosecond + this.days.length;
  }

  /** Lays the calendar out anew, as `days` (a power of two) that cover `span` from `now`. Slots that are not `kept` leave it. */
  rebuild(now: Time, days: number, span: Time, kept: (slot: number) => boolean): void {
    const slots = [
      ...this.agenda.subarray(0, this.left),
      ...this.heap.slots.subarray(0, this.heap.size),
    ];
    for (const head of this.days)
      for (let slot = head; slot !== NONE; slot = this.next[slot]) slots.push(slot);
    this.days = new Int32Array(days).fill(NONE);
    this.daysInPicosecond = days / span;
    this.today = Math.floor(now * this.daysInPicosecond);
    this.todayAt = this.listed = this.left = this.heap.size = 0;
    for (const slot of slots.reverse())
      if (kept(slot)) this.add(slot, this.keys[2 * slot], this.keys[2 * slot + 1]);
  }

  /** Goes on to the next day that has events, but not past that of the heap's first. */
  private turnPage(): void {
    const { days, heap } = this;
    const room =
      heap.size > 0 ? Math.floor(heap.times[0] * this.daysInPicosecond) - this.today : Infinity;
    if (this.listed === 0) {
      if (room > 0 && room < Infinity) this.today += room;
      return;
    }
    const [mask, most] = [days.length - 1, Math.max(0, Math.min(room, days.length)) | 0];
    let [at, turned] = [this.todayAt, 0];
    for (; turned < most && days[at] === NONE; turned++) at = (at + 1) & mask;
    this.today += turned;
    this.todayAt = at;
    this.sortIn(days[at]);
    days[at] = NONE;
  }

  private sortIn(head: number): void {
    const { agenda, keys, next } = this;
    let [count, moves] = [0, 32];
    for (let slot = head; slot !== NONE; slot = next[slot]) {
      const [time, rank] = [keys[2 * slot], keys[2 * slot + 1]];
      this.listed--;
      if ((moves += MOVES_FOR_AN_EVENT) < 0) {
        this.heap.push(time, rank, slot);
        continue;
      }
      let place = count++;
      for (; place > 0; place--, moves--) {
        const other = agenda[place - 1];
        if (keys[2 * other] > time || (keys[2 * other] === time && keys[2 * other + 1] > rank))
          break;
        agenda[place] = other;
      }
      agenda[place] = slot;
    }
    this.left = count;
  }
}
