import type { Ranking } from '@wattloom/ranking';
import type { Assumption } from '@wattloom/runner';
import type { Figure } from '@wattloom/studies';
import { assumedNotes } from './assumed.js';
import type { Cell } from './chart/csv.js';
import { markup } from './chart/markup.js';
import { written } from './chart/units.js';
import { htmlOf } from './document.js';
import { rankingSections } from './ranking-section.js';
import { rerun, RERUN, tableOf } from './tables.js';

export interface TableReport {
  readonly title: string;
  readonly command: string;
  readonly columns: readonly { readonly name: string; readonly unit: string }[];
  /** Numbers are in SI base units. */
  readonly rows: readonly (readonly Cell[])[];
  readonly figures: readonly Figure[];
  /** Of the rivals in the table. The report opens with it. */
  readonly ranking?: Ranking;
  readonly assumptions?: readonly Assumption[];
}

const MOST_CELLS = 50_000;
const ROWS_IN_SIGHT = 30;

/** The HTML of a report with a table and figures, such as a sweep's. */
export async function tableReport(report: TableReport): Promise<string> {
  const { title, command, columns, rows, figures, ranking } = report;
  const listed = rows.slice(0, Math.ceil(MOST_CELLS / columns.length));
  const textOf = (cell: Cell, unit: string) => {
    if (typeof cell !== 'number') return cell ?? '-';
    return Number.isFinite(cell) ? written(cell, unit) : '-';
  };
  const hasNumbers = columns.map((_, at) => listed.some((row) => typeof row[at] === 'number'));
  const table = tableOf(
    columns.map(({ name }) => name),
    listed.map((row) => columns.map(({ unit }, at) => textOf(row[at], unit))),
    { isNumbers: (column) => hasNumbers[column] },
  );
  const cut = listed.length < rows.length && `The first ${listed.length} of ${rows.length} rows.`;
  const text = markup`${cut && markup`<p class="note">${cut}</p>`}${table}`;
  // A long table would push the figures out of sight.
  const isShort = !ranking && (rows.length <= ROWS_IN_SIGHT || figures.length === 0);
  return htmlOf({
    title,
    rivals: ranking?.standings.map(({ controller }) => controller),
    summary: markup`${assumedNotes(report.assumptions)}${isShort && text}`,
    sections: [
      ...(ranking ? rankingSections(ranking) : []),
      ...(figures.length > 0 ? [{ heading: 'Figures', charts: figures }] : []),
      ...(isShort ? [] : [{ heading: ranking ? 'Every case' : 'Results', text }]),
      { heading: RERUN, text: rerun(command) },
    ],
  });
}
