import { ACCESS, type AccessBatch } from '@wattloom/contracts';
import type { Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { BatchWriter, MAX_ACCESS_SIZE } from './batches.js';
import { wholeLines } from './whole-lines.js';

/** Meanings of a label, beside those of `ACCESS`. To modify is to read and then write. */
export const [MODIFY, SKIPPED, REFUSED] = [3, 4, 5];

/** A format whose lines are a one-character label, an address in hex, and perhaps a size. */
export interface Dialect {
  /** What each label means, and the radix of the size that follows its address, if one does. */
  readonly labels: Readonly<Record<string, { readonly kind: number; readonly radix?: number }>>;
  /** Whether any text may follow a record, and not only a comment. */
  readonly remarks: boolean;
  /** Lines that hold no record. */
  readonly ignored: RegExp;
  readonly example: string;
}

const enum Byte {
  Tab = 9,
  Newline = 10,
  Space = 32,
  Hash = 35,
  Comma = 44,
  Zero = 48,
  UpperX = 88,
  X = 120,
}

/** The shortest record, `0 0` and its newline, gives at most two accesses. */
const BYTES_PER_ACCESS = 2;

const DIGITS = Int8Array.from({ length: 256 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? -1 : digit;
});

const isX = (byte: number) => byte === Byte.X || byte === Byte.UpperX;
const isBlank = (byte: number) => byte <= Byte.Space && byte !== Byte.Newline && byte >= Byte.Tab;

class Scanner {
  private readonly writer = new BatchWriter();
  private readonly kinds = new Int8Array(256).fill(-1);
  private readonly radixes = new Uint8Array(256);
  private line = 0;
  private begun = false;

  constructor(
    private readonly source: Source,
    private readonly dialect: Dialect,
  ) {
    for (const [label, { kind, radix = 0 }] of Object.entries(dialect.labels)) {
      for (const spelling of [label.toLowerCase(), label.toUpperCase()]) {
        this.kinds[spelling.charCodeAt(0)] = kind;
        this.radixes[spelling.charCodeAt(0)] = radix;
      }
    }
  }

  scan(bytes: Uint8Array): AccessBatch {
    this.writer.begin(Math.ceil(bytes.length / BYTES_PER_ACCESS));
    for (let start = 0; start < bytes.length;) {
      this.line++;
      let end = this.record(bytes, start);
      if (end < 0) this.other(bytes.subarray(start, (end = bytes.indexOf(Byte.Newline, start))));
      start = end + 1;
    }
    return this.writer.end();
  }

  /** Takes the record at `at`, and returns the index of its newline, or -1 if the line is no record. */
  private record(bytes: Uint8Array, at: number): number {
    const values = DIGITS;
    while (isBlank(bytes[at])) at++;
    const label = bytes[at++];
    const kind = this.kinds[label];
    if (kind < 0 || !isBlank(bytes[at])) return -1;
    while (isBlank(bytes[at])) at++;
    if (bytes[at] === Byte.Zero && isX(bytes[at + 1])) at += 2;
    const first = at;
    let high = 0;
    let low = 0;
    // For speed, four digits are decoded at once. A byte that is no digit makes the result negative.
    for (const last = Math.min(first + 4, bytes.length - 4); at <= last; at += 4) {
      const four =
        (values[bytes[at]] << 12) |
        (values[bytes[at + 1]] << 8) |
        (values[bytes[at + 2]] << 4) |
        values[bytes[at + 3]];
      if (four < 0) break;
      low = (low << 16) | four;
    }
    let digit = values[bytes[at]];
    for (; digit >= 0; digit = values[bytes[++at]]) {
      if (high >>> 28) throw this.fault('the address has more than 64 bits.');
      high = (high << 4) | (low >>> 28);
      low = (low << 4) | digit;
    }
    if (at === first) return -1;

    const radix = this.radixes[label];
    let size = 1;
    if (radix > 0) {
      while (isBlank(bytes[at]) || bytes[at] === Byte.Comma) at++;
      if (radix === 16 && bytes[at] === Byte.Zero && isX(bytes[at + 1])) at += 2;
      const digits = at;
      size = 0;
      for (; (digit = values[bytes[at]]) >= 0 && digit < radix; at++) size = size * radix + digit;
      if (at === digits) return -1;
    }
    if (bytes[at] !== Byte.Newline) {
      const parted = isBlank(bytes[at]);
      while (isBlank(bytes[at])) at++;
      if (
        bytes[at] !== Byte.Newline &&
        bytes[at] !== Byte.Hash &&
        !(parted && this.dialect.remarks)
      )
        return -1;
      while (bytes[at] !== Byte.Newline) at++;
    }
    this.take(kind, high, low, size);
    return at;
  }

  private take(kind: number, high: number, low: number, size: number): void {
    this.begun = true;
    if (kind === SKIPPED) return;
    if (kind === REFUSED)
      throw this.fault('flushes and invalidations are not modelled. "others: skip" drops them.');
    if (size > MAX_ACCESS_SIZE) throw this.fault('an access must be smaller than 64 KiB.');
    if (kind === MODIFY) this.writer.add(ACCESS.read, high, low, size);
    this.writer.add(kind === MODIFY ? ACCESS.write : kind, high, low, size);
  }

  private other(bytes: Uint8Array): void {
    const text = new TextDecoder().decode(bytes).trim();
    if (text === '' || this.dialect.ignored.test(text)) return;
    // A title starts with a word, where a damaged record starts with its label.
    const isTitle =
      !this.begun && /^\p{L}{2}/u.test(text) && !/^\S+\s+(0x)?\d[\da-f]*(,\d+)?$/i.test(text);
    this.begun = true;
    if (isTitle) return;
    const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
    throw this.fault(`${shown} is not an access such as "${this.dialect.example}".`);
  }

  private fault(fault: string): Error {
    return faultIn(this.source, this.line, fault);
  }
}

export function* textBatches(source: Source, dialect: Dialect): Generator<AccessBatch> {
  const scanner = new Scanner(source, dialect);
  for (const bytes of wholeLines(source)) yield scanner.scan(bytes);
}
