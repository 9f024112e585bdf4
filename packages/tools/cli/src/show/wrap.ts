import { printable } from '../terminal.js';

type Rows = readonly (readonly string[])[];

const [USUAL_WIDTH, LEAST_WIDTH] = [80, 20];
const [INDENT, GAP] = ['  ', '  '];

/** In characters. Output that goes to a pipe or a file has the usual width. */
const terminalWidth = (): number => Math.max(LEAST_WIDTH, process.stdout.columns || USUAL_WIDTH);

/** Breaks text into lines at its spaces. Only a word that is longer than a line is cut. */
export function wrap(text: string, width: number): string[] {
  const words = printable(text).match(new RegExp(`\\S{1,${width}}`, 'gu')) ?? [];
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export const paragraph = (text: string, width = terminalWidth()): string =>
  wrap(text, width).join('\n');

const indented = (indent: string, text: string, width: number) =>
  wrap(text, width - indent.length).map((line) => indent + line);

/**
 * Indented rows whose last cell is prose. That is a column of its own where it gets at least half the
 * width. Otherwise it goes below the other cells of its row.
 */
export function definitions(rows: Rows, width = terminalWidth()): string {
  const terms = rows.map((row) => row.slice(0, -1).map(printable));
  const widths = terms[0].map((_, column) => Math.max(...terms.map((row) => row[column].length)));
  const margin = widths.reduce((sum, each) => sum + each + GAP.length, INDENT.length);
  return rows
    .flatMap((row, at) => {
      const prose = row[row.length - 1];
      if (margin > width / 2) {
        const [name, ...rest] = terms[at].filter(Boolean);
        const term = rest.length > 0 ? `${name} (${rest.join(', ')})` : name;
        return [...indented(INDENT, term, width), ...indented(INDENT.repeat(3), prose, width)];
      }
      const [first = '', ...others] = indented(' '.repeat(margin), prose, width);
      const cells = terms[at].map((cell, column) => cell.padEnd(widths[column]) + GAP);
      return [(INDENT + cells.join('') + first.trimStart()).trimEnd(), ...others];
    })
    .join('\n');
}
