import type { Channel } from '@wattloom/contracts';
import type { Time } from '@wattloom/kernel';

/** Tokens with consecutive serial numbers, which the reader sees from `visible` on. */
interface Batch {
  first: number;
  count: number;
  visible: Time;
}

/** A bounded FIFO between two clocks. */
export class Fifo {
  /** Slots that are neither claimed by the writer nor yet freed by the reader. */
  room: number;
  /** Tokens that have been written and not read. */
  held = 0;
  private readonly batches: Batch[] = [];
  private written = 0;

  constructor(
    readonly index: number,
    readonly channel: Channel,
    capacity: number,
  ) {
    this.room = capacity - channel.tokens;
    if (channel.tokens > 0) this.write(channel.tokens, 0, 0);
  }

  write(count: number, now: Time, visible: Time): void {
    const { batches } = this;
    // What is visible needs no times any more, so an unbounded FIFO stays a few batches long.
    while (batches.length > 1 && batches[1].visible <= now)
      batches[0].count += batches.splice(1, 1)[0].count;
    // A token never overtakes another, even if the reader's clock has become faster.
    batches.push({
      first: this.written,
      count,
      visible: Math.max(visible, batches.at(-1)?.visible ?? 0),
    });
    this.written += count;
    this.held += count;
  }

  /** When the reader will see so many tokens, or infinity if they are not written yet. */
  readableAt(missing: number): Time {
    if (missing === 0) return 0;
    for (const { count, visible } of this.batches) if ((missing -= count) <= 0) return visible;
    return Infinity;
  }

  /** Takes tokens, and returns the serial number of the first. */
  read(count: number): number {
    const { first } = this.batches[0];
    for (let missing = count; missing > 0;) {
      const [batch] = this.batches;
      const taken = Math.min(missing, batch.count);
      batch.first += taken;
      batch.count -= taken;
      missing -= taken;
      if (batch.count === 0) this.batches.shift();
    }
    this.held -= count;
    return first;
  }

  /** The contents are on their way to another FIFO until `time`. */
  hideUntil(time: Time): void {
    for (const batch of this.batches) batch.visible = Math.max(batch.visible, time);
  }
}
