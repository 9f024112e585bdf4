import type { Source } from '@wattloom/kernel';
import { faultIn } from './errors.js';
import { contentOf, SPACES, split, type Line } from './fields.js';
import { isNumber, localNumber, marksOf } from './number-marks.js';
import { legible } from './text.js';

/** A line of a table, with its fields trimmed. */
export interface Row {
  readonly line: number;
  readonly fields: readonly string[];
}

export interface Table {
  /** The header's names, as `columnName` gives them. Absent where the first row is data. */
  readonly columns: readonly string[] | undefined;
  /** The line above the first row, as it is written. */
  readonly above: readonly string[] | undefined;
  /** Streams the rows below the header. */
  rows(): Iterable<Row>;
  /** The number in a field, which must hold one. */
  number(row: Row, column: number): number;
}

const SAMPLE = 50;
const NAME_WITH_UNIT = /[^\s([]+\s*[([][^)\]]*[)\]]\S*|\S+/g;
const SUMMARY = /^((grand )?totals?|average):?$/i;

/**
 * Letter case, spaces and punctuation do not tell columns apart: `L2 misses` is `l2misses`.
 * @internal
 */
export const columnName = (written: string): string =>
  written.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Words between spaces, whose only commas are decimal ones. */
const hasDecimalCommas = (words: readonly string[]) =>
  words.length > 1 &&
  words.every((word) => !word.includes(',') || /^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(word));

/** A comma may be a decimal mark, so it separates fields only where nothing else does. */
function delimiterOf(sample: readonly string[]): string {
  const parts = (text: string, delimiter: string) =>
    split(text, delimiter).length > 1 &&
    !(delimiter === ',' && hasDecimalCommas(split(text, SPACES)));
  const most = (each: string) =>
    sample.filter((text) => parts(text, each)).length > sample.length / 2;
  return ['\t', ';', ','].find(most) ?? SPACES;
}

/** A row's fields, without the empty ones that a spreadsheet pads it with. */
export const filled = ({ fields }: Pick<Row, 'fields'>): readonly string[] =>
  fields.slice(0, fields.findLastIndex((field) => field !== '') + 1);

/**
 * Reads a table as people save it: with commas, semicolons, tabs or spaces, any locale's numbers,
 * quotes, comments, empty rows and a title. Its header is the first row that `isHeader`, and all above that
 * is a title. Without one, the table starts at its first row that holds a number.
 * In a `freeForm` table, any run of tabs and spaces is one separator. A last row of totals is
 * refused, unless the format `hasTotals`.
 * @internal
 */
export function readTable(
  source: Source,
  isHeader: (names: readonly string[]) => boolean,
  { freeForm = false, hasTotals = false } = {},
): Table {
  const sample: Line[] = [];
  for (const each of contentOf(source)) if (sample.push(each) >= SAMPLE) break;
  const headed = ['\t', ';', ',', SPACES].flatMap((delimiter) => {
    const match = sample.find(({ text }) => {
      const names = split(text, delimiter).map(columnName);
      return names.filter(Boolean).length > 1 && isHeader(names);
    });
    return match ? [{ delimiter, ...match }] : [];
  });
  const header = headed.at(0);
  const found = header?.delimiter ?? delimiterOf(sample.map(({ text }) => text));
  const delimiter = freeForm && found === '\t' ? SPACES : found;
  const widths = sample.map(({ text }) => split(text, delimiter).length);
  // A title may hold a number too, but then with words, and in other fields than the rows below.
  const isTitle = (text: string, index: number) =>
    index + 1 < sample.length &&
    widths[index] !== widths[index + 1] &&
    split(text, delimiter).filter((field) => /^\p{L}/u.test(field)).length >= widths[index] / 2;
  const holdsNumber = (text: string) => split(text, delimiter).some(isNumber);
  const firstLine = header
    ? header.line + 1
    : (sample.find(({ text }, index) => holdsNumber(text) && !isTitle(text, index))?.line ?? 1);
  const above = sample.findLast(({ line }) => line < firstLine);
  const fieldsOf = ({ text, line }: Line) => split(legible(source, line, text), delimiter);
  const rowWidths = widths.filter((_, index) => sample[index].line >= firstLine);
  /** A name may hold spaces even where they separate the fields, as in `time (ms)`. */
  function namesOf(head: Line): readonly string[] {
    if (delimiter !== SPACES) return fieldsOf(head);
    const text = legible(source, head.line, head.text);
    const tabbed = split(text, '\t').filter(Boolean);
    if (text.includes('\t') && tabbed.length === rowWidths[0]) return tabbed;
    if (!header) return fieldsOf(head);
    const isOneColumn = rowWidths.length > 0 && rowWidths.every((width) => width === 1);
    return isOneColumn ? tabbed : (text.trim().match(NAME_WITH_UNIT) ?? []);
  }
  const marks = marksOf(
    sample.flatMap(({ text, line }) => (line >= firstLine ? split(text, delimiter) : [])),
  );
  return {
    columns: header && namesOf(header).map(columnName),
    get above() {
      return above && filled({ fields: namesOf(above) });
    },
    *rows() {
      let last: Row | undefined;
      for (const each of contentOf(source)) {
        if (each.line < firstLine) continue;
        if (last) yield last;
        last = { line: each.line, fields: fieldsOf(each) };
      }
      if (!last) return;
      if (!hasTotals && last.line > sample[0].line && SUMMARY.test(last.fields[0]))
        throw faultIn(
          source,
          last.line,
          `the row "${last.fields[0]}" seems to sum up those above it. Remove it, or rename it if it is data.`,
        );
      yield last;
    },
    number({ line, fields }, column) {
      const field = fields.at(column) ?? '';
      if (field === '')
        throw faultIn(source, line, `column ${column + 1} is empty, but must hold a number.`);
      const value = localNumber(field, marks, delimiter);
      if (typeof value === 'string') throw faultIn(source, line, value);
      return value;
    },
  };
}
