const SLOTS = 8;

/** Whole numbers that fall due a few cycles from now: what is on a wire or in a pipeline stage. */
export class Wheel {
  readonly items: Int32Array;
  /** The items of this cycle lie from `first` up to `end`. */
  first = 0;
  end = 0;
  private readonly ends: Int32Array;
  private slot = 0;

  /** `room` is the most that can fall due in one cycle. */
  constructor(private readonly room: number) {
    this.items = new Int32Array(SLOTS * room);
    this.ends = Int32Array.from({ length: SLOTS }, (_, slot) => slot * room);
  }

  add(delay: number, item: number): void {
    this.items[this.ends[(this.slot + delay) & (SLOTS - 1)]++] = item;
  }

  /** Moves on to the next cycle. */
  turn(): void {
    this.slot = (this.slot + 1) & (SLOTS - 1);
    this.first = this.slot * this.room;
    this.end = this.ends[this.slot];
    this.ends[this.slot] = this.first;
  }

  /** The items that are not due yet. */
  get pending(): number {
    let count = 0;
    for (let slot = 0; slot < SLOTS; slot++) count += this.ends[slot] - slot * this.room;
    return count;
  }
}
