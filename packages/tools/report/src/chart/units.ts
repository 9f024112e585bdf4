import type { Axis } from '@wattloom/studies';

/** The unit in which an axis is read, such as GHz. */
export interface Shown {
  readonly unit: string;
  readonly of: (value: number) => number;
}

const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const PREFIXED = new Set(['s', 'Hz', 'V', 'W', 'J', 'F', 'm']);
const POWERS = ['', '', 'millions', 'billions', 'trillions'];
// No chip is this cold, so fewer kelvins are a difference, which has no offset.
const COLDEST = 200;

export function shownFor(unit: string, [low, high]: readonly [number, number]): Shown {
  if (unit === '%') return { unit, of: (value) => value * 100 };
  if (unit === 'K' && low >= COLDEST) return { unit: '°C', of: (value) => value - 273.15 };
  const size = Math.max(Math.abs(low), Math.abs(high)) || 1;
  const thousands = Math.max(-5, Math.min(Math.floor(Math.log10(size) / 3), unit === 's' ? 0 : 4));
  const of = (value: number) => value / 1000 ** thousands;
  if (PREFIXED.has(unit)) return { unit: PREFIXES[thousands + 5] + unit, of };
  if (thousands < 2) return { unit, of: (value) => value };
  return { unit: `${POWERS[thousands]} ${unit.replace(/^1\//, '/ ')}`.trim(), of };
}

export const axisLabel = ({ label }: Pick<Axis, 'label'>, { unit }: Shown): string =>
  unit ? `${label} (${unit})` : label;

export const rounded = (value: number, digits = 4): string =>
  String(Number(value.toPrecision(digits)));

/** One value for people, such as `2.4 GHz`. */
export function written(value: number, unit: string, digits = 4): string {
  if (unit === '' && Math.abs(value) >= 1e4) return Math.round(value).toLocaleString('en-US');
  const shown = shownFor(unit, [value, value]);
  const name = shown.unit.replace(/^(\w+llion)s/, '$1');
  return `${rounded(shown.of(value), digits)}${unit === '%' ? '' : ' '}${name}`.trimEnd();
}
