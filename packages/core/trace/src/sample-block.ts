import protobuf from 'protobufjs/minimal.js';
import type { SampleEvent } from './events.js';
import { wattloom } from './generated/messages.js';

/** The tags of `TraceRecord.samples` and `Samples.values`. */
const [SAMPLES, VALUES] = [4, 5].map((field) => (field << 3) | 2);
export const isSampleBlock = (record: Uint8Array): boolean => record[0] === SAMPLES;

const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

const emptyHeads = (): Record<'delays' | 'signals' | 'firsts' | 'counts', number[]> => ({
  delays: [],
  signals: [],
  firsts: [],
  counts: [],
});

/**
 * Gathers samples into one record. Packed doubles are the bytes of a Float64Array, so they bypass
 * protobufjs, which would take longer to encode them than the simulation takes to make them.
 */
export class SampleBlock {
  /** How many values it holds. */
  size = 0;
  private values = new Float64Array(1024);
  private heads = emptyHeads();
  private time = 0;

  get empty(): boolean {
    return this.heads.delays.length === 0;
  }

  add({ time, signal, first, values }: SampleEvent): void {
    const { heads, size } = this;
    heads.delays.push(time - this.time);
    heads.signals.push(signal);
    heads.firsts.push(first);
    heads.counts.push(values.length);
    this.time = time;
    this.size += values.length;
    if (this.size > this.values.length) {
      const larger = new Float64Array(2 * this.size);
      larger.set(this.values);
      this.values = larger;
    }
    if (values.length === 1) this.values[size] = values[0];
    else this.values.set(values, size);
  }

  /** Empties it, and gives the parts of its `TraceRecord`. They are valid until the next `add`. */
  take(): Uint8Array[] {
    const values = new Uint8Array(this.values.buffer, 0, 8 * this.size);
    if (!LITTLE_ENDIAN)
      for (let at = 0; at < values.length; at += 8) values.subarray(at, at + 8).reverse();
    const writer = wattloom.v1.Samples.encode(this.heads);
    if (values.length > 0) writer.uint32(VALUES).uint32(values.length);
    const heads = writer.finish();
    [this.heads, this.size, this.time] = [emptyHeads(), 0, 0];
    const opening = protobuf.Writer.create()
      .uint32(SAMPLES)
      .uint32(heads.length + values.length);
    return [opening.finish(), heads, values];
  }
}
