import { isOverTime, isSparse, type Chart, type Period } from './charts.js';
import { spansIn } from './spans.js';

export type Cell = string | number | undefined;

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

function fieldOf(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * One line of CSV, with its line break. Text that a spreadsheet would take for a formula gets an
 * apostrophe before it, and what is no finite number is left empty.
 */
export const csvLine = (cells: readonly Cell[]): string => `${cells.map(fieldOf).join(',')}\n`;

/** What a chart draws, in SI base units. */
export function csvOf(chart: Chart, zoom?: Period): string {
  if (!isOverTime(chart)) {
    const [x, y] = [chart.x, chart.y].map(({ label, unit }) =>
      unit ? `${label} (${unit === '%' ? 'share' : unit})` : label,
    );
    const ends = chart.series.some(({ low }) => low) ? (['low', 'high'] as const) : [];
    const rows = chart.series.flatMap((each) =>
      each.x.map((at, index) => [
        each.name,
        at,
        each.y[index],
        ...ends.map((end) => each[end]?.[index]),
      ]),
    );
    return [['series', x, y, ...ends], ...rows].map(csvLine).join('');
  }
  const unit = tidyUnit(chart.value.unit);
  // A thinned or sampled value need not hold until the next, so `to` is left empty.
  const rows = chart.curves.flatMap(({ name, steps }) =>
    spansIn(steps, zoom ?? chart.period).map(({ from, to, value }) =>
      csvLine([name, from, isSparse(chart, steps) ? undefined : to, value ?? undefined, unit]),
    ),
  );
  return csvLine(['series', 'from', 'to', 'value', 'unit']) + rows.join('');
}

/** A share's whole is 1, so `%` beside it in a table would be read a hundred times too small. */
export const tidyUnit = (unit: string): string => (unit === '%' ? 'share' : unit);
