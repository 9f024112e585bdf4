import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { AccessBatch } from '@wattloom/contracts';

/** The limit of a spool. This many accesses take 2.2 GB. */
const MOST_ACCESSES = 2e8;

const closer = new FinalizationRegistry((file: number) => fs.closeSync(file));

const columnsOf = ({ low, high, sizes, kinds }: AccessBatch) => [low, high, sizes, kinds];
const bytesOf = (batch: AccessBatch) =>
  columnsOf(batch).reduce((sum, { byteLength }) => sum + byteLength, 0);

/** An open file that is already unlinked, so that it is freed however the process ends. */
function namelessFile(): number {
  const name = path.join(os.tmpdir(), `wattloom-${crypto.randomUUID()}`);
  const file = fs.openSync(name, 'wx+', 0o600);
  fs.unlinkSync(name);
  return file;
}

/** Parsed accesses in a temporary file, since they may not fit in memory, and parsing takes longer than playing them. */
export class Spool {
  private file: number | undefined = undefined;
  private readonly counts: number[] = [];
  private length = 0;
  private largest = 0;

  /** Returns false, and closes the spool, if there is no room. */
  add(batch: AccessBatch): boolean {
    const count = batch.low.length;
    if (count === 0) return true;
    this.counts.push(count);
    this.largest = Math.max(this.largest, count);
    try {
      if (this.file === undefined) closer.register(this, (this.file = namelessFile()), this);
      this.length += count;
      if (
        this.length <= MOST_ACCESSES &&
        fs.writevSync(this.file, columnsOf(batch)) === bytesOf(batch)
      )
        return true;
    } catch {
      // The temporary folder is full or cannot be written.
    }
    this.close();
    return false;
  }

  *batches(): Generator<AccessBatch> {
    const { largest } = this;
    const [low, high] = [new Uint32Array(largest), new Uint32Array(largest)];
    const [sizes, kinds] = [new Uint16Array(largest), new Uint8Array(largest)];
    let place = 0;
    for (const count of this.counts) {
      const batch = {
        low: low.subarray(0, count),
        high: high.subarray(0, count),
        sizes: sizes.subarray(0, count),
        kinds: kinds.subarray(0, count),
      };
      const read = this.file === undefined ? 0 : fs.readvSync(this.file, columnsOf(batch), place);
      if (read < bytesOf(batch)) throw new Error('the temporary copy of a trace is cut short');
      place += read;
      yield batch;
    }
  }

  close(): void {
    if (this.file === undefined) return;
    closer.unregister(this);
    fs.closeSync(this.file);
    this.file = undefined;
  }
}
