import { faultIn } from './errors.js';

const MAX_LINE = 2 ** 26;

/** By the byte-order mark, or else by the zero bytes that UTF-16 gives plain letters. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

export function* decoded(chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder?.decode() ?? '';
}

/** Splits at Unix, Windows and old Mac line ends. */
export function* linesOf(pieces: Iterable<string>, path: string): Generator<string> {
  let rest = '';
  let afterReturn = false;
  for (const piece of pieces) {
    if (piece === '') continue;
    const lines = (afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece).split(
      /\r\n?|\n/,
    );
    afterReturn = piece.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE)
      throw faultIn({ path }, undefined, 'it has a line of more than 64 million characters.');
    yield* lines;
  }
  if (rest !== '') yield rest;
}
