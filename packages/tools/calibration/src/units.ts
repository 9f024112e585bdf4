import { columnName } from '@wattloom/importers';

interface ColumnUnit {
  readonly symbol: string;
  /** Its spellings in a heading, as `columnName` gives them. */
  readonly names: RegExp;
  readonly factor: number;
  readonly offset?: number;
  /** Where the heading names no unit, the first unit is taken whose bound the median is below. */
  readonly below?: number;
}

const UNITS = {
  power: [
    { symbol: 'W', names: /^(w|watts?)$/, factor: 1, below: Infinity },
    { symbol: 'mW', names: /mw$|^milliwatts?$/, factor: 1e-3 },
    { symbol: 'µW', names: /[uµμ]w$|^microwatts?$/, factor: 1e-6 },
    { symbol: 'kW', names: /kw$|^kilowatts?$/, factor: 1e3 },
  ],
  voltage: [
    { symbol: 'V', names: /^(v|volts?)$/, factor: 1, below: 20 },
    { symbol: 'mV', names: /mv$|^millivolts?$/, factor: 1e-3, below: 2e4 },
    { symbol: 'µV', names: /[uµμ]v$|^microvolts?$/, factor: 1e-6, below: Infinity },
  ],
  frequency: [
    { symbol: 'GHz', names: /ghz$/, factor: 1e9, below: 20 },
    { symbol: 'MHz', names: /mhz$/, factor: 1e6, below: 2e4 },
    { symbol: 'kHz', names: /khz$/, factor: 1e3, below: 2e7 },
    { symbol: 'Hz', names: /^hz$/, factor: 1, below: Infinity },
  ],
  temperature: [
    { symbol: '°C', names: /^((deg)?c|celsius)$/, factor: 1, offset: 273.15, below: 200 },
    { symbol: 'K', names: /^(k|kelvins?)$/, factor: 1, below: 1000 },
    { symbol: 'm°C', names: /^mc$/, factor: 1e-3, offset: 273.15, below: Infinity },
    { symbol: '°F', names: /^((deg)?f|fahrenheit)$/, factor: 5 / 9, offset: 273.15 - 160 / 9 },
  ],
} satisfies Record<string, ColumnUnit[]>;

export type Quantity = keyof typeof UNITS;

/** What a running chip can have, in base units. */
const BOUNDS: Record<Quantity, readonly [number, number]> = {
  power: [1e-9, 1e6],
  voltage: [0.05, 20],
  frequency: [1e3, 1e11],
  temperature: [1, 500],
};

/** A value in base units, or nothing if no running chip has it. */
export function inBaseUnits(
  quantity: Quantity,
  { factor, offset = 0 }: ColumnUnit,
  value: number,
): number | undefined {
  const [least, most] = BOUNDS[quantity];
  const converted = value * factor + offset;
  return converted >= least && converted <= most ? converted : undefined;
}

/**
 * A column's unit: the one in its heading's brackets or last word, as in `Power (mW) A15` or `power_mw`.
 * Without one that gives a possible median, the size of the median decides.
 */
export function unitOf(quantity: Quantity, heading: string, median: number): ColumnUnit {
  const units: readonly ColumnUnit[] = UNITS[quantity];
  const words = [/[([]([^)\]]*)/, /([\p{L}\p{N}°]+)[^\p{L}\p{N}]*$/u].map((pattern) =>
    columnName(pattern.exec(heading)?.[1] ?? ''),
  );
  const named = words
    .flatMap((word) => units.filter(({ names }) => names.test(word)))
    .find((unit) => inBaseUnits(quantity, unit, median) !== undefined);
  return named ?? units.find(({ below = -Infinity }) => median < below) ?? units[0];
}
