import type { Source } from '@wattloom/kernel';
import { parse } from 'csv-parse/sync';
import { faultIn } from './errors.js';
import { decimal } from './numbers.js';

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
const SPACES = ' ';

/** Letter case, spaces and punctuation do not tell columns apart: `L2 misses` is `l2misses`. */
export const columnName = (written: string): string =>
  written.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function split(text: string, delimiter: string): string[] {
  if (delimiter === SPACES) return text.trim().split(/\s+/);
  if (!text.includes('"')) return text.split(delimiter).map((field) => field.trim());
  try {
    return parse(text, { delimiter, trim: true, relax_quotes: true })[0].map((field) =>
      field.trim(),
    );
  } catch {
    return text.split(delimiter).map((field) => field.trim());
  }
}

// A spreadsheet's #DIV/0! or #N/A is a broken value, not a comment.
const isContent = (text: string) => !/^(#(?![A-Z/0]+[!?]|N\/A)|sep=.$|[\s,;"]*$)/i.test(text);

/** A comma may be a decimal mark, so it separates fields only where nothing else does. */
function delimiterOf(sample: readonly string[]): string {
  return (
    ['\t', ';', ','].find(
      (each) => sample.filter((text) => split(text, each).length > 1).length > sample.length / 2,
    ) ?? SPACES
  );
}

function* contentOf(source: Source): Generator<{ text: string; line: number }> {
  let line = 0;
  for (const text of source.lines()) {
    line++;
    if (isContent(text.trim())) yield { text, line };
  }
}

function numberIn(field: string, delimiter: string): number | undefined {
  return decimal(delimiter === ',' ? field : field.replace(',', '.'));
}

/**
 * Reads a table as people save it: with commas, semicolons, tabs or spaces, decimal commas, quotes,
 * comments, empty rows and a title. Its header is the first row that `isHeader`, and all above that
 * is a title. Without one, the table starts at its first row that holds a number.
 * In a `freeForm` table, any run of tabs and spaces is one separator.
 */
export function readTable(
  source: Source,
  isHeader: (names: readonly string[]) => boolean,
  { freeForm = false } = {},
): Table {
  const sample: { text: string; line: number }[] = [];
  for (const each of contentOf(source)) if (sample.push(each) >= SAMPLE) break;
  const headed = ['\t', ';', ',', SPACES].flatMap((delimiter) => {
    const match = sample.find(
      ({ text }) =>
        split(text, delimiter).length > 1 && isHeader(split(text, delimiter).map(columnName)),
    );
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
  const holdsNumber = (text: string) =>
    split(text, delimiter).some((field) => numberIn(field, delimiter) !== undefined);
  const firstLine = header
    ? header.line + 1
    : (sample.find(({ text }, index) => holdsNumber(text) && !isTitle(text, index))?.line ?? 1);
  const above = sample.findLast(({ line }) => line < firstLine);
  return {
    columns: header && split(header.text, delimiter).map(columnName),
    above: above && split(above.text, delimiter),
    *rows() {
      for (const { text, line } of contentOf(source))
        if (line >= firstLine) yield { line, fields: split(text, delimiter) };
    },
    number({ line, fields }, column) {
      const field = fields.at(column) ?? '';
      const value = numberIn(field, delimiter);
      if (field === '')
        throw faultIn(source, line, `column ${column + 1} is empty, but must hold a number.`);
      // Tabs and spaces do not say which mark the writer's locale uses.
      if (delimiter !== ';' && /^[+-]?[1-9]\d{0,2},\d{3}$/.test(field)) {
        throw faultIn(
          source,
          line,
          `"${field}" could have a decimal comma or a thousands separator. Write ${field.replace(',', '.')} or ${field.replace(',', '')}.`,
        );
      }
      if (
        delimiter === ';' &&
        /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(field) &&
        sample.some(({ text }) => /\d,\d/.test(text))
      ) {
        throw faultIn(
          source,
          line,
          `"${field}" has a point, but other numbers have a decimal comma. Write it without a thousands separator.`,
        );
      }
      if (value === undefined)
        throw faultIn(source, line, `"${field.slice(0, 40)}" is not a number.`);
      return value;
    },
  };
}
