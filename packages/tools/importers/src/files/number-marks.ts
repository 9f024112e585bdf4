import { decimal, notANumber } from './numbers.js';

/** What the plain numbers of a file show of its writer's locale. */
export interface Marks {
  readonly decimal: ReadonlySet<string>;
  readonly grouping: ReadonlySet<string>;
}

/** One mark before three digits, as in `1,200`, which may be either kind. */
const UNSURE = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\p{Zs}])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/u;

/** A number that can be read in only one way, with the marks that it has. */
function sure(text: string): { value: number; decimal?: string; grouping?: string } | undefined {
  if (UNSURE.test(text)) return undefined;
  const plain = decimal(text.replace(',', '.'));
  if (plain !== undefined) return { value: plain, decimal: /[.,]/.exec(text)?.[0] };
  const [, whole, grouping, mark, fraction = '0'] = GROUPED.exec(text) ?? [];
  const value = whole ? decimal(`${whole.replaceAll(grouping, '')}.${fraction}`) : undefined;
  return value === undefined ? undefined : { value, decimal: mark, grouping };
}

export const isNumber = (text: string): boolean => UNSURE.test(text) || sure(text) !== undefined;

export function marksOf(fields: readonly string[]): Marks {
  const numbers = fields.map(sure);
  const seen = (kind: keyof Marks) => new Set(numbers.flatMap((each) => each?.[kind] ?? []));
  return { decimal: seen('decimal'), grouping: seen('grouping') };
}

/**
 * Reads a number with either decimal mark, and any thousands separator. Where it could be read in two
 * ways the file's other numbers decide, and if they do not, it returns an error message.
 */
export function localNumber(text: string, marks: Marks, delimiter: string): number | string {
  const mark = UNSURE.exec(text)?.[1];
  if (!mark) return decimal(text) ?? sure(text)?.value ?? notANumber(text);
  const [fraction, whole] = [text.replace(',', '.'), text.replace(mark, '')];
  const other = mark === ',' ? '.' : ',';
  const [isDecimal, isGrouping] = [marks.decimal.has(mark), marks.grouping.has(mark)];
  if (isDecimal !== isGrouping) return Number(isDecimal ? fraction : whole);
  // Programs write points, and spreadsheets that separate with semicolons write commas.
  const isUsual = mark === (delimiter === ';' ? ',' : '.');
  if (isUsual && !isDecimal && !marks.decimal.has(other)) return Number(fraction);
  const kind = mark === ',' ? 'comma' : 'point';
  return `"${text}" could have a decimal ${kind} or a thousands separator. Write ${fraction}0 or ${whole}.`;
}
