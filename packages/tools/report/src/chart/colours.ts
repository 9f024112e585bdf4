import { scale } from '@observablehq/plot';
import type { Shading } from './charts.js';

export const INK = '#1b1f24';
export const OFF = '#d3d6db';

/** Okabe and Ito's colours, which readers with any common colour blindness tell apart. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442'];
/** Those of lines and bars. Yellow is too faint for a line, and six of Paul Tol's muted colours follow. */
const SERIES = [
  ...COLOURS.slice(0, -1),
  '#332288',
  '#999933',
  '#882255',
  '#44aa99',
  '#117733',
  '#aa4499',
];
/** Lines after the first six also differ in their dots. */
const SOLID_LINES = 6;
const DOTS = ['none', '2 2', '7 2 1 2', '1 4'];

const viridis = scale({ color: { type: 'linear', scheme: 'viridis', domain: [0, 63] } });
export const RAMP = Array.from({ length: 64 }, (_, step) => viridis.apply(step) as string);

export interface Key {
  readonly name: string;
  readonly colour: string;
  /** A line's pattern. Without one the key stands for an area. */
  readonly dashes?: string;
}

/** `repeat` counts the earlier lines of a chart that have the same place. */
export function penOf(
  place: number | undefined,
  isTarget = false,
  repeat = 0,
): Required<Omit<Key, 'name'>> {
  const round = (Math.floor((place ?? 0) / SOLID_LINES) + repeat) % DOTS.length;
  return {
    colour: place === undefined ? INK : SERIES[place % SERIES.length],
    dashes: isTarget ? '6 4' : DOTS[round],
  };
}

/** Each `repeat` of a place is paler. */
export function fillOf(place: number, repeat = 0): string {
  const strength = 1 / (1 + 0.7 * (repeat + Math.floor(place / SERIES.length)));
  const paler = (hex: string) =>
    Math.round(255 - (255 - parseInt(hex, 16)) * strength)
      .toString(16)
      .padStart(2, '0');
  return SERIES[place % SERIES.length].replace(/\w\w/g, paler);
}

const DARK = new Set([COLOURS[0], ...RAMP.slice(0, RAMP.length * 0.6)]);

/** The colour of text that can be read on a fill. */
export const inkOn = (fill: string): string => (DARK.has(fill) ? 'white' : INK);

export interface Palette {
  readonly keys: readonly Key[];
  /** Whether values that have no key are read from a ramp. */
  readonly hasRamp: boolean;
  readonly colourOf: (value: number) => string;
}

export function paletteOf({ low, high, names, off }: Shading): Palette {
  const hasRamp = !names || names.length > COLOURS.length;
  const keys = new Map<number, Key>();
  if (!hasRamp)
    names.forEach(([value, name], at) => keys.set(value, { name, colour: COLOURS[at] }));
  if (off) keys.set(off[0], { name: off[1], colour: OFF });
  const share = (value: number) => (high > low ? (value - low) / (high - low) : 0.5);
  return {
    keys: [...keys.values()],
    hasRamp,
    colourOf: (value) =>
      keys.get(value)?.colour ?? RAMP[Math.round(share(value) * (RAMP.length - 1))] ?? OFF,
  };
}
