import type { Source } from '@wattloom/kernel';
import { faultIn } from './errors.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Larger numbers are refused, and those below its inverse are 0, so that products stay finite. */
const LARGEST = 1e30;

/** A decimal number, or `undefined`. `Number` would also take hexadecimal and empty text. */
export function decimal(text: string): number | undefined {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  if (Math.abs(value) < 1 / LARGEST) return 0;
  return Math.abs(value) <= LARGEST ? value : undefined;
}

/** Why `decimal` gave nothing. */
export const notANumber = (text: string): string =>
  `"${text.slice(0, 40)}" is ${DECIMAL.test(text) ? 'too large' : 'not a number'}.`;

/** @internal */
export function numberAt(source: Pick<Source, 'path'>, line: number, text: string): number {
  const value = decimal(text);
  if (value === undefined) throw faultIn(source, line, notANumber(text));
  return value;
}

/** What a counter of 64 bits can hold. */
export function countAt(source: Pick<Source, 'path'>, line: number, text: string): number {
  const value = numberAt(source, line, text);
  if (value >= 0 && value <= 2 ** 64) return value;
  throw faultIn(source, line, `"${text.slice(0, 40)}" is not a count.`);
}

/**
 * The middle value, or the upper of the two in the middle.
 * @internal
 */
export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];
