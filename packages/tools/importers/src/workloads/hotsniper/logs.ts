import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { filled, readTable, type Row, type Table } from '../../files/table.js';

/** A log with a line of names and then one line of values for each interval. */
export interface Log {
  readonly source: Source;
  /** In lower case. */
  readonly names: readonly string[];
  /** As the file spells them. */
  readonly headings: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

function valuesOf(source: Source, table: Table, row: Row, skip: number, expected: number) {
  const count = filled(row).length - skip;
  if (count !== expected)
    throw faultIn(
      source,
      row.line,
      `this line has ${count} values, but the header names ${expected}.`,
    );
  return Array.from({ length: count }, (_, column) => table.number(row, skip + column));
}

export function readLog(source: Source | undefined): Log | undefined {
  if (!source) return undefined;
  const table = readTable(source, () => false, { freeForm: true });
  const names = table.above?.map((name) => name.toLowerCase().replaceAll(' ', ''));
  const rows = [...table.rows()];
  if (!names && rows.length > 1)
    throw faultIn(source, rows[0].line, 'it must have a line of names, and then lines of numbers.');
  if (!names || rows.length === 0) return undefined;
  return {
    source,
    names,
    headings: table.above ?? [],
    rows: rows.map((row) => valuesOf(source, table, row, 0, names.length)),
  };
}

/** A log may be a line shorter than the others. Its last line is then repeated. */
export const rowOf = ({ rows }: Log, interval: number): readonly number[] =>
  rows[Math.min(interval, rows.length - 1)];

/** The rows of one interval's CPI stacks by name, with one value for each core. Rows of zeros are absent. */
export type StackBlock = ReadonlyMap<string, readonly number[]>;

export function readStacks(source: Source): { cores: number; blocks: StackBlock[] } {
  const blocks: Map<string, number[]>[] = [];
  const table = readTable(source, ([first]) => first === 'metric', {
    freeForm: true,
    hasTotals: true,
  });
  let cores = table.columns && filled({ fields: table.columns }).length - 1;
  for (const row of table.rows()) {
    const [name, ...fields] = filled(row).map((field) => field.toLowerCase());
    if (name === 'metric' || (cores === undefined && name !== 'total')) continue;
    cores ??= fields.length;
    if (name === 'total') blocks.push(new Map());
    const block = blocks.at(-1);
    if (!block) throw faultIn(source, row.line, 'an interval must start with its "total" row.');
    if (fields.length !== 1 || fields[0] !== '-')
      block.set(name, valuesOf(source, table, row, 1, cores));
  }
  if (!cores || blocks.length === 0) throw faultIn(source, undefined, 'it holds no interval.');
  return { cores, blocks };
}
