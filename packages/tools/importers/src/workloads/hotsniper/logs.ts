import type { Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { numberAt } from '../../files/numbers.js';
import { numberedLines } from '../../files/source.js';

/** A log with a line of names and then one line of values for each interval. */
export interface Log {
  readonly source: Source;
  /** In lower case. */
  readonly names: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

function valuesOf(
  source: Source,
  line: number,
  fields: readonly string[],
  expected: number,
): number[] {
  if (fields.length !== expected)
    throw faultIn(
      source,
      line,
      `this line has ${fields.length} values, but the header names ${expected}.`,
    );
  return fields.map((field) => numberAt(source, line, field));
}

export function readLog(source: Source | undefined): Log | undefined {
  if (!source) return undefined;
  let names: string[] | undefined;
  const rows: number[][] = [];
  for (const { text, line } of numberedLines(source)) {
    const fields = text.toLowerCase().split(/\s+/);
    if (names) rows.push(valuesOf(source, line, fields, names.length));
    else names = fields;
  }
  return names && rows.length > 0 ? { source, names, rows } : undefined;
}

/** A log may be a line shorter than the others. Its last line then goes on. */
export const rowOf = ({ rows }: Log, interval: number): readonly number[] =>
  rows[Math.min(interval, rows.length - 1)];

/** The rows of one interval's CPI stacks by name, with one value for each core. Rows of zeros are absent. */
export type StackBlock = ReadonlyMap<string, readonly number[]>;

export function readStacks(source: Source): { cores: number; blocks: StackBlock[] } {
  const blocks: Map<string, number[]>[] = [];
  let cores: number | undefined;
  for (const { text, line } of numberedLines(source)) {
    const [name, ...fields] = text.toLowerCase().split(/\s+/);
    if (name === 'metric') cores = fields.length;
    if (name === 'metric' || (cores === undefined && name !== 'total')) continue;
    cores ??= fields.length;
    if (name === 'total') blocks.push(new Map());
    const block = blocks.at(-1);
    if (!block) throw faultIn(source, line, 'an interval must start with its "total" row.');
    if (fields.length !== 1 || fields[0] !== '-')
      block.set(name, valuesOf(source, line, fields, cores));
  }
  if (!cores || blocks.length === 0) throw faultIn(source, undefined, 'it holds no interval.');
  return { cores, blocks };
}
