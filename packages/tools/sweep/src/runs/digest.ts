import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { z } from '@wattloom/kernel';

const BLOCK = 2 ** 20;

export const digestShape = z.string().regex(/^[0-9a-f]{64}$/);

export const digestOf = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex');

/** A file's bytes, a block at a time. */
export function* blocksOf(file: string): Generator<Buffer> {
  const descriptor = fs.openSync(file, 'r');
  try {
    for (;;) {
      const block = Buffer.allocUnsafe(BLOCK);
      const size = fs.readSync(descriptor, block);
      if (size === 0) return;
      yield block.subarray(0, size);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

const known = new Map<string, { readonly state: string; readonly digest: string }>();

/** The hash of a regular file, or nothing if there is none. It is read again only after a change. */
export function digestOfFile(file: string): string | undefined {
  try {
    const status = fs.statSync(file, { bigint: true });
    if (!status.isFile()) return undefined;
    const state = [status.ino, status.size, status.mtimeNs, status.ctimeNs].join();
    if (known.get(file)?.state !== state) {
      const hash = createHash('sha256');
      for (const block of blocksOf(file)) hash.update(block);
      known.set(file, { state, digest: hash.digest('hex') });
    }
    return known.get(file)?.digest;
  } catch {
    return undefined;
  }
}
