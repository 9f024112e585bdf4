import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { causeOf } from '@wattloom/importers';
import { RunError } from '@wattloom/kernel';

const LENGTH_BYTES = 4;

/** A codec needs its chunks back as it gave them, so each is written after its length. */
function* framed(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks) {
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32LE(chunk.length);
    yield length;
    yield chunk;
  }
}

function* unframed(file: string): Generator<Uint8Array> {
  if (!fs.existsSync(file))
    throw new RunError(
      `the temporary folder ${path.dirname(file)} was emptied during the sweep. Start it again; TMPDIR names another folder.`,
    );
  const descriptor = fs.openSync(file, 'r');
  try {
    for (const length = Buffer.alloc(LENGTH_BYTES); fs.readSync(descriptor, length) > 0;) {
      const chunk = new Uint8Array(length.readUInt32LE());
      if (fs.readSync(descriptor, chunk) < chunk.length) throw new Error(`${file} is cut short`);
      yield chunk;
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

function writing<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new RunError(
      `the temporary folder ${os.tmpdir()} cannot be written: ${causeOf(error)}. TMPDIR names another.`,
    );
  }
}

/** Temporary files, each named by the hash of its content. Threads share inputs through them. */
export class Spool {
  constructor(
    readonly folder = writing(() => fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'))),
  ) {}

  fileOf(digest: string): string {
    return path.join(this.folder, digest);
  }

  has(digest: string): boolean {
    return fs.existsSync(this.fileOf(digest));
  }

  /** Keeps chunks, and gives their digest. */
  put(chunks: Iterable<Uint8Array>): Promise<string> {
    return this.putBytes(framed(chunks));
  }

  /** Keeps the bytes of another spool's file. */
  async putBytes(blocks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<string> {
    const draft = this.fileOf(randomUUID());
    const hash = createHash('sha256');
    // The system may have cleaned it away since.
    writing(() => fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    const descriptor = writing(() => fs.openSync(draft, 'w'));
    try {
      for await (const block of blocks) {
        hash.update(block);
        writing(() => fs.writeFileSync(descriptor, block));
      }
    } finally {
      fs.closeSync(descriptor);
    }
    const digest = hash.digest('hex');
    writing(() => fs.renameSync(draft, this.fileOf(digest)));
    return digest;
  }

  /** Streams the chunks, as often as they are asked for. */
  get(digest: string): Iterable<Uint8Array> {
    return { [Symbol.iterator]: () => unframed(this.fileOf(digest)) };
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
