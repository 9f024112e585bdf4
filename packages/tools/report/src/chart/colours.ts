import { scale } from '@observablehq/plot';
import type { Shading } from './charts.js';

export const INK = '#1b1f24';
export const OFF = '#d3d6db';

/** Okabe and Ito's colours, which readers with any common colour blindness tell apart. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442'];
// Yellow is too faint for a line, so further lines repeat the others with dots.
const LINE_COLOURS = COLOURS.length - 1;
const DOTS = ['none', '2 2', '7 2 1 2', '1 4'];

const viridis = scale({ color: { type: 'linear', scheme: 'viridis', domain: [0, 63] } });
export const RAMP = Array.from({ length: 64 }, (_, step) => viridis.apply(step) as string);

export interface Key {
  readonly name: string;
  readonly colour: string;
  /** A line's pattern. Without one the key stands for an area. */
  readonly dashes?: string;
}

export function penOf(place: number | undefined, isTarget = false): Required<Omit<Key, 'name'>> {
  const round = Math.floor((place ?? 0) / LINE_COLOURS) % DOTS.length;
  return {
    colour: place === undefined ? INK : COLOURS[place % LINE_COLOURS],
    dashes: isTarget ? '6 4' : DOTS[round],
  };
}

export const fillOf = (place: number, count: number): string =>
  count <= COLOURS.length
    ? COLOURS[place]
    : RAMP[Math.round((place / (count - 1)) * (RAMP.length - 1))];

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
