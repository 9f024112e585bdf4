import type { Source } from '@wattloom/kernel';
import { joined } from './batches.js';

export const NEWLINE = 10;
const RETURN = 13;
const PIECE = 2 ** 16;

/** Whether the bytes can be scanned as they are: no byte-order mark, no UTF-16, no bare returns. */
function isPlain(start: Uint8Array): boolean {
  const bareReturn = (byte: number, at: number) =>
    byte === RETURN && at + 1 < start.length && start[at + 1] !== NEWLINE;
  return start[0] < 0x80 && start[0] !== 0 && start[1] !== 0 && !start.some(bareReturn);
}

function* recoded(source: Source): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = '';
  for (const line of source.lines()) {
    text += `${line}\n`;
    if (text.length < PIECE) continue;
    yield encoder.encode(text);
    text = '';
  }
  yield encoder.encode(text);
}

/**
 * A text file as pieces of UTF-8 that each end with a newline. A line of more than 64 KiB may be
 * cut short. Making a string of each line would cost several times as much as simulating it.
 */
export function* wholeLines(source: Source): Generator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array(0);
  for (const chunk of isPlain(source.magic()) ? source.chunks() : recoded(source)) {
    const [start, end] = [chunk.indexOf(NEWLINE) + 1, chunk.lastIndexOf(NEWLINE) + 1];
    if (end === 0) {
      rest = joined(rest, chunk).subarray(0, PIECE);
      continue;
    }
    yield joined(rest, chunk.subarray(0, start));
    yield chunk.subarray(start, end);
    rest = chunk.subarray(end);
  }
  if (rest.length > 0) yield joined(rest, Uint8Array.of(NEWLINE));
}
