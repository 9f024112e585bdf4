import fs from 'node:fs';
import { Inflate } from 'pako';
import { faultIn, unreadable } from './errors.js';

const CHUNK = 2 ** 16;
const MAX_UNPACKED = 2 ** 36;
const SMALL = { packed: 2 ** 18, unpacked: 2 ** 22 };
const MAX_PIPED = 2 ** 32;
/** Past this size, a file that packs better than this is one short text over and over. */
const [LARGE, MAX_RATIO] = [2 ** 26, 800];

// Not cleared, since only what is read into it is passed on.
const newChunk = () => new Uint8Array(Buffer.allocUnsafeSlow(CHUNK).buffer);

function* rawChunks(file: string, shown: string, reused?: Uint8Array): Generator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    for (;;) {
      const chunk = reused ?? newChunk();
      const size = fs.readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } catch (error) {
    throw unreadable(shown, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** The contents of a small, sound gzip file. Node unpacks that in less time than V8 takes to compile pako. */
function unpackedAtOnce(file: string): Uint8Array[] | undefined {
  try {
    if (!file.endsWith('.gz') || fs.statSync(file).size > SMALL.packed) return undefined;
    const packed = fs.readFileSync(file);
    const { gunzipSync } = process.getBuiltinModule('node:zlib');
    const bytes = new Uint8Array(gunzipSync(packed, { maxOutputLength: SMALL.unpacked }));
    // Only then is it one member with nothing after it, which Node would ignore.
    if (packed.readUInt32LE(packed.length - 4) !== bytes.length) return undefined;
    return Array.from({ length: Math.ceil(bytes.length / CHUNK) }, (_, at) =>
      bytes.subarray(at * CHUNK, (at + 1) * CHUNK),
    );
  } catch {
    // Streaming the file names the fault.
    return undefined;
  }
}

// Node's zlib streams only asynchronously, and a model pulls its input from within an event.
function* gunzipped(chunks: Iterable<Uint8Array>, shown: string): Generator<Uint8Array> {
  let inflate: Inflate | undefined;
  let first = true;
  let [packed, unpacked] = [0, 0];
  const output: Uint8Array[] = [];
  for (const chunk of chunks) {
    // pako goes on to the next gzip member only within a chunk. Zeros after a member are padding.
    const startsMember = first
      ? chunk[0] === 0x1f && chunk[1] === 0x8b
      : inflate?.ended && chunk[0] !== 0;
    if (startsMember) {
      inflate = new Inflate({ chunkSize: CHUNK });
      inflate.onData = (data) => output.push(data);
    }
    first = false;
    if (inflate) inflate.push(chunk);
    else output.push(chunk);
    packed += chunk.length;
    for (const { length } of output) unpacked += length;
    if (
      inflate &&
      (unpacked > MAX_UNPACKED || (unpacked > LARGE && unpacked > MAX_RATIO * packed))
    ) {
      throw faultIn(
        { path: shown },
        undefined,
        `it unpacks to more than 64 GiB or ${MAX_RATIO} times its size, which is the limit. If that is right, unpack it first.`,
      );
    }
    yield* output.splice(0);
    if (inflate?.err)
      throw faultIn({ path: shown }, undefined, `its gzip data is damaged (${inflate.msg}).`);
  }
  if (inflate && !inflate.ended)
    throw faultIn({ path: shown }, undefined, 'its gzip data is cut short.');
}

/** A pipe can be read only once, so its chunks are kept as they are first asked for. */
function replayed(source: Iterator<Uint8Array>, shown: string): Iterable<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  let fault: Error | undefined;

  function pull(): boolean {
    if (fault) throw fault;
    try {
      const next = source.next();
      if (next.done) return false;
      if ((size += next.value.length) > MAX_PIPED)
        throw faultIn(
          { path: shown },
          undefined,
          'it is a pipe that gives more than 4 GiB, which is the limit. Write it to a file first.',
        );
      kept.push(next.value.slice());
      return true;
    } catch (error) {
      throw (fault = error as Error);
    }
  }

  return {
    *[Symbol.iterator]() {
      for (let at = 0; at < kept.length || pull(); at++) yield kept[at];
    },
  };
}

/**
 * A function that streams a file's bytes from the start, with any gzip undone. With `reuse`, a chunk
 * is valid only until the next is asked for, and a long file leaves no garbage.
 * @internal
 */
export function fileChunks(
  file: string,
  shown = file,
  { reuse = false } = {},
): () => Iterable<Uint8Array> {
  let kept: Iterable<Uint8Array> | undefined;
  const isPipe = () => fs.existsSync(file) && !fs.statSync(file).isFile();
  return () => {
    if (isPipe()) kept ??= replayed(rawChunks(file, shown, newChunk()), shown);
    if (kept) return gunzipped(kept, shown);
    return (
      unpackedAtOnce(file) ??
      gunzipped(rawChunks(file, shown, reuse ? newChunk() : undefined), shown)
    );
  };
}
