import { isInputError, parseQuantity, type Source, type Unit } from '@wattloom/kernel';
import { faultIn } from './errors.js';
import { decimal } from './numbers.js';
import { columnName, type Row, type Table } from './table.js';

/** A column's heading, taken apart. */
export interface Heading {
  readonly written: string;
  /** As `columnName` gives it, without the unit. */
  readonly name: string;
  readonly unit: string | undefined;
}

const BRACKETED = /^(.+?)\s*[([{（]\s*(?:in\s+)?([^)\]}）]*?)\s*[)\]}）]$/i;
const TRAILING =
  /^(.+?)(?:\s+in\s+|[\s_/,.-]+|(?<=\p{Ll})(?=[kMG]Hz$))([kmg]?hz|[muµμnp]?s(?:ec)?|(?:milli|micro|nano)seconds|%|thousands|[mb]illions)$/iu;

/** Reads `frequency (GHz)`, `frequency [GHz]`, `frequency_ghz` and `frequency in GHz` alike. */
export function headingOf(written: string): Heading {
  const [, name = written, unit] = BRACKETED.exec(written) ?? TRAILING.exec(written) ?? [];
  return { written, name: columnName(name), unit };
}

const MULTIPLES: readonly (readonly [RegExp, number])[] = [
  [
    /^(#|counts?|total|cycles|instructions|misses|events|ratio|retired|committed|id|name|index|)$/i,
    1,
  ],
  [/^(%|percent)$/i, 0.01],
  [/^(k|thousands?)$/i, 1e3],
  [/^(m|mio|millions?)$/i, 1e6],
  [/^([gb]|bn|billions?)$/i, 1e9],
];

/** What a number under this unit is in base units, or as a plain count. Nothing if the unit is unknown. */
export function scaleOf(written: string | undefined, unit?: Unit): number | undefined {
  if (written === undefined) return 1;
  if (!unit) {
    const factor = written.replace(/^[x×*]\s*/i, '').replace(/^10\^/, '1e');
    return (
      MULTIPLES.find(([pattern]) => pattern.test(written))?.[1] ?? (decimal(factor) || undefined)
    );
  }
  const symbol = written
    .replace(
      /^([kmg]?)hz$/i,
      (_, prefix: string) => `${/k/i.test(prefix) ? 'k' : prefix.toUpperCase()}Hz`,
    )
    .replace(/^[mun]s(ec)?$/i, (whole) => whole.toLowerCase())
    .replace(/^(milli|nano|pico)/i, (prefix) => prefix[0])
    .replace(/^micro/i, 'µ')
    .replace(/sec(ond)?s?$/i, 's');
  try {
    return parseQuantity(`1 ${symbol}`, unit);
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** The scale of the unit that ends a heading, as in `width_mm` or `time (relative, ms)`, if there is one. */
export function endingScaleOf(heading: string, unit: Unit): number | undefined {
  const word = /\P{L}(\p{L}+)\P{L}*$/u.exec(heading)?.[1];
  return word === undefined ? undefined : scaleOf(word, unit);
}

/** The amount in a field: by its own unit where it has one, as in `2 GHz`, and else times `scale`. */
export function amountIn(
  source: Source,
  table: Table,
  row: Row,
  column: number,
  scale: number,
  unit?: Unit,
): number {
  const field = row.fields.at(column) ?? '';
  if (!unit || !/[sz]$/i.test(field)) return table.number(row, column) * scale;
  try {
    return parseQuantity(field, unit);
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw faultIn(
      source,
      row.line,
      `"${table.above?.[column] ?? table.columns?.[column]}" ${error.message}.`,
    );
  }
}
