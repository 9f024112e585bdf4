import type { Source } from '@wattloom/kernel';
import { parse } from 'csv-parse/sync';

/** The delimiter that stands for any run of spaces and tabs. */
export const SPACES = ' ';

/** How many lines one quoted field may span. */
const LONGEST_FIELD = 20;

/** A line's fields, trimmed and without their quotes. */
export function split(text: string, delimiter: string): string[] {
  if (delimiter === SPACES) {
    const words = text.trim().split(/\s+/);
    return text.includes('"') ? words.map((word) => word.replace(/^"([^"]+)"$/, '$1')) : words;
  }
  const plainly = () => text.split(delimiter).map((field) => field.trim());
  if (!text.includes('"')) return plainly();
  try {
    return parse(text, { delimiter, trim: true, relax_quotes: true })[0].map((field) =>
      field.trim(),
    );
  } catch {
    return plainly();
  }
}

// A spreadsheet's #DIV/0! or #N/A is a broken value, not a comment.
const isContent = (text: string) =>
  !/^(#(?![A-Z/0]+[!?]|N\/A)|```\w*$|sep=.$|[\s,;"]*$)/i.test(text.trim());

const hasOpenQuote = (text: string) => text.includes('"') && text.split('"').length % 2 === 0;

/** A quote within a field, as for inches, opens nothing. */
const endsInQuotes = (text: string) =>
  hasOpenQuote(text) && /(^|[,;\t]) *"[^"]*$/.test(text.replaceAll('""', ''));

export interface Line {
  readonly text: string;
  readonly line: number;
}

/** The lines of a table, without comments and empty rows. A line break within quotes becomes a space. */
export function* contentOf(source: Source): Generator<Line> {
  let line = 0;
  let held: Line[] = [];
  const release = () => held.splice(0).filter(({ text }) => isContent(text));
  for (const written of source.lines()) {
    // An accent can be saved as a letter of its own or as a mark after one.
    const next = { text: written.normalize(), line: ++line };
    if (held.length === 0) {
      if (!isContent(next.text)) continue;
      if (endsInQuotes(next.text)) held = [next];
      else yield next;
      continue;
    }
    const joined = [...held, next].map(({ text }) => text).join(' ');
    if (!hasOpenQuote(joined)) yield { text: joined, line: held.splice(0)[0].line };
    else if (held.push(next) > LONGEST_FIELD) yield* release();
  }
  yield* release();
}
