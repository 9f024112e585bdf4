import type { Source } from '@wattloom/kernel';
import { decimal } from '../files/numbers.js';
import { columnName, readTable, type Row } from '../files/table.js';
import { numberedLines } from '../files/source.js';

const FROM = ['source', 'src', 'from', 'sender', 'sourcetask', 'sourcenode', 'sourceid', 'srcid'];
const TO = ['target', 'dst', 'dest', 'destination', 'to', 'receiver', 'sink'].flatMap((name) =>
  ['', 'task', 'node', 'id'].map((suffix) => name + suffix),
);

export const fromColumn = (names: readonly string[]): number =>
  names.findIndex((name) => FROM.includes(name));
export const toColumn = (names: readonly string[]): number =>
  names.findIndex((name) => TO.includes(name));
export const namesEnds = (names: readonly string[]): boolean =>
  fromColumn(names) >= 0 && toColumn(names) >= 0;

/** Whether a line near the top is a header that `fits`, whatever separates its fields. */
export const hasHeader = (source: Source, fits: (names: readonly string[]) => boolean): boolean =>
  source
    .head()
    .split(/[\r\n]+/, 50)
    .filter((text) => !text.trim().startsWith('#'))
    .some((text) => [/[,;\t]/, /\s+/].some((gap) => fits(text.split(gap).map(columnName))));

/** The first rows of a table that has no header. */
export function firstRows(source: Source, count: number): Row[] {
  const rows: Row[] = [];
  if (source.isFolder) return rows;
  for (const row of readTable(source, () => false).rows()) if (rows.push(row) >= count) break;
  return rows;
}

export interface Words {
  readonly line: number;
  readonly words: readonly string[];
}

/** Lines of words between spaces, without comments and from the first that holds only numbers. */
export function* numericLines(source: Source): Generator<Words> {
  let started = false;
  let skipped = 0;
  for (const { text, line } of numberedLines(source)) {
    const words = text.split(/#|\/\//, 1)[0].match(/\S+/g);
    if (!words) continue;
    started ||= words.every((word) => decimal(word) !== undefined);
    if (started) yield { line, words };
    else if (++skipped > 3) return;
  }
}

export function firstNumericLines(source: Source, count: number): Words[] {
  const lines: Words[] = [];
  if (source.isFolder) return lines;
  for (const each of numericLines(source)) if (lines.push(each) >= count) break;
  return lines;
}
