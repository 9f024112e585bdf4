import type { AccessBatch, AddressTrace } from '@wattloom/contracts';
import { z, type Imported, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { Spool } from './spool.js';

export const MAX_ACCESS_SIZE = 65_535;
/** A shorter trace is parsed again, so that thousands of small ones do not each hold a file open. */
const LEAST_SPOOLED = 100_000;

export const others = z
  .enum(['refuse', 'skip'])
  .default('refuse')
  .describe('What to do with records that neither read nor write, such as flushes');

export const fetches = z.boolean().default(true).describe('Whether instruction fetches count');

/** Collects accesses in typed arrays, which it reuses for every batch. */
export class BatchWriter {
  private count = 0;
  private low = new Uint32Array(0);
  private high = new Uint32Array(0);
  private sizes = new Uint16Array(0);
  private kinds = new Uint8Array(0);

  /** Starts a batch of at most `capacity` accesses. */
  begin(capacity: number): void {
    this.count = 0;
    if (capacity <= this.low.length) return;
    this.low = new Uint32Array(2 * capacity);
    this.high = new Uint32Array(2 * capacity);
    this.sizes = new Uint16Array(2 * capacity);
    this.kinds = new Uint8Array(2 * capacity);
  }

  add(kind: number, high: number, low: number, size: number): void {
    const at = this.count++;
    this.kinds[at] = kind;
    this.high[at] = high;
    this.low[at] = low;
    this.sizes[at] = size;
  }

  end(): AccessBatch {
    const { count } = this;
    return {
      low: this.low.subarray(0, count),
      high: this.high.subarray(0, count),
      sizes: this.sizes.subarray(0, count),
      kinds: this.kinds.subarray(0, count),
    };
  }
}

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const whole = new Uint8Array(first.length + second.length);
  whole.set(first);
  whole.set(second, first.length);
  return whole;
}

/**
 * Parses the whole file, so that a fault is found before the run starts, and keeps the accesses in a
 * temporary file. If the disk has no room for that, the run parses the file again.
 */
export function checkedTrace(
  source: Source,
  parse: () => Iterable<AccessBatch>,
): Imported<AddressTrace> {
  const spool = new Spool();
  let [length, isSpooled] = [0, true];
  try {
    for (const batch of parse()) {
      length += batch.low.length;
      isSpooled &&= spool.add(batch);
    }
  } finally {
    if (length < LEAST_SPOOLED) spool.close();
  }
  if (length === 0) throw faultIn(source, undefined, 'it holds no accesses.');
  const batches = isSpooled && length >= LEAST_SPOOLED ? () => spool.batches() : parse;
  return { data: { length, batches }, found: [`${length.toLocaleString('en-US')} accesses.`] };
}
