import { formatQuantity, type Source } from '@wattloom/kernel';
import { faultIn } from '../../files/errors.js';
import { amountIn } from '../../files/headings.js';
import type { Row, Table } from '../../files/table.js';
import { phaseOf } from '../counted.js';
import type { Column, Columns, Role } from './columns.js';

const LARGEST = 1e18;

/** The fields of one row by their column's role. An empty one is absent. */
export function fieldsOf(source: Source, table: Table, { roles }: Columns, row: Row) {
  const refuse = (fault: string) => faultIn(source, row.line, fault);
  const width = table.columns?.length ?? 0;
  if (row.fields.slice(width).some(Boolean))
    throw refuse(`this row has ${row.fields.length} fields, but the header has ${width}.`);
  const textIn = (column: Column | undefined) => (column && row.fields[column.index]) || undefined;
  function valueIn(column: Column | undefined): number | undefined {
    if (!column || textIn(column) === undefined) return undefined;
    const value = amountIn(source, table, row, column.index, column.scale, column.unit);
    if (value === 0 || (value >= 1 / LARGEST && value <= LARGEST))
      return column.isRate ? value * (valueIn(roles.get('instructions')) ?? 0) : value;
    throw refuse(`${table.columns?.[column.index]} cannot be ${textIn(column)}.`);
  }
  return {
    line: row.line,
    text: (role: Role) => textIn(roles.get(role)),
    amount: (role: Role) => valueIn(roles.get(role)),
    valueIn,
    refuse,
  };
}

export type Fields = ReturnType<typeof fieldsOf>;

/** A row's phase, with the clock and the cycles that it has. The clock is NaN where nothing gives it. */
export function workOf(
  { amount, valueIn, refuse }: Fields,
  { events }: Columns,
  settings: { readonly frequency?: number; readonly missTime: number },
) {
  const instructions = amount('instructions');
  if (!instructions) return undefined;
  const cycles = amount('cycles') ?? instructions * (amount('cpi') ?? 1 / (amount('ipc') ?? NaN));
  if (!(cycles > 0 && cycles < Infinity))
    throw refuse('instructions need cycles, a cpi or an ipc of more than zero.');
  const stated = amount('frequency') ?? settings.frequency;
  if (stated !== undefined && stated < 1e4)
    throw refuse(`a frequency of ${stated} Hz is too low. Give hertz, or a unit as in "2 GHz".`);
  const duration = stated === undefined ? amount('duration') : undefined;
  const frequency = duration ? cycles / duration : stated;
  const [given, llcMisses] = [amount('memoryseconds'), amount('llcmisses')];
  const l2Misses = amount('l2misses') ?? llcMisses;
  if (given && !frequency)
    throw refuse('memory seconds need the frequency, as a column or an option.');
  if (given && frequency && given * frequency > cycles)
    throw refuse(`${formatQuantity(given, 's')} of memory time is more than these cycles take.`);
  const counted = {
    instructions,
    cycles,
    frequency: frequency ?? 1,
    memorySeconds: frequency ? (given ?? (llcMisses ?? l2Misses ?? 0) * settings.missTime) : 0,
    l1Misses: amount('l1misses'),
    l2Misses,
    mispredictions: amount('branchmisses'),
    events: events.map((column) => [column.name, valueIn(column) ?? 0] as const),
  };
  const phase = phaseOf(counted, given === undefined ? undefined : 0);
  const activity = amount('activity') ?? phase.activity;
  if (activity > 10) throw refuse(`an activity of ${activity} is too high: 1 is the whole core.`);
  return { phase: { ...phase, activity }, frequency: frequency ?? NaN, cycles };
}

export type RowWork = NonNullable<ReturnType<typeof workOf>>;

/** The seconds of a row's duration that its cycles do not fill, in a table that has no sleeps. */
export function idleIn({ amount }: Fields, { roles }: Columns, work: RowWork | undefined): number {
  const duration = roles.has('sleep') ? 0 : (amount('duration') ?? 0);
  const idle = duration - (work ? work.cycles / work.frequency : 0);
  return idle > 1e-9 * duration ? idle : 0;
}
