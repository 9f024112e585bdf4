import type { Source } from '@wattloom/kernel';
import { faultIn, within } from './errors.js';
import { checkMemory } from './memory.js';

const MAX_LINE = 2 ** 26;

/** The first bytes of formats that are mistaken for plain text, and the advice for each. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^PK\p{Cc}{2}/u, 'a spreadsheet or a zip archive. Save it as CSV, or unpack it'],
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an Office document. Save it as CSV'],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/, 'compressed, but not with gzip. Unpack it'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32. Save it as UTF-8'],
  [/^\{\\rtf/, 'rich text. Save it as plain text'],
];

/** By the byte-order mark, by the zero bytes that UTF-16 gives plain letters, or as XML declares it. */
function decoderOf(bytes: Uint8Array, path: string): InstanceType<typeof TextDecoder> {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw faultIn({ path }, undefined, `this is ${foreign[1]}.`);
  if (/^(\xff\xfe|[^\0]\0)/.test(start)) return new TextDecoder('utf-16le');
  if (/^(\xfe\xff|\0[^\0])/.test(start)) return new TextDecoder('utf-16be');
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  try {
    return new TextDecoder(declared);
  } catch {
    throw faultIn({ path }, 1, `the encoding ${declared} is unknown. Save it as UTF-8.`);
  }
}

export function* decoded(chunks: Iterable<Uint8Array>, path: string): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of chunks) {
    decoder ??= decoderOf(chunk, path);
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder?.decode() ?? '';
}

/**
 * Returns the line, unless it has bytes outside a comment that could not be decoded. With those letters
 * lost, two names could become one and `µs` could become `s`.
 */
export function legible(source: Pick<Source, 'path'>, line: number, text: string): string {
  const at = text.indexOf('\ufffd');
  if (at < 0 || /(^|\s)(#|\/\/|\/\*|<!--)/.test(text.slice(0, at))) return text;
  const near = text.slice(Math.max(0, at - 20), at + 20).trim();
  throw faultIn(source, line, `"${near}" is not in UTF-8 or UTF-16. Save the file as UTF-8.`);
}

/** Splits at Unix, Windows and old Mac line ends. */
export function* linesOf(pieces: Iterable<string>, path: string): Generator<string> {
  let rest = '';
  let afterReturn = false;
  for (const piece of pieces) {
    if (piece === '') continue;
    within({ path }, checkMemory);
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
