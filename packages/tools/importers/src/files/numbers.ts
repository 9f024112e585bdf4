import type { Source } from '@wattloom/kernel';
import { faultIn } from './errors.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A finite decimal number, or `undefined`. `Number` would also take hexadecimal and empty text. */
export function decimal(text: string): number | undefined {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function numberAt(source: Pick<Source, 'path'>, line: number, text: string): number {
  const value = decimal(text);
  if (value === undefined) throw faultIn(source, line, `"${text.slice(0, 40)}" is not a number.`);
  return value;
}

export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
