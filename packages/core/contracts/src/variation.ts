import { token } from '@wattloom/kernel';

/** One core or router as it was manufactured, relative to a nominal one. */
export interface Site {
  /** Its top frequency at a voltage, where the nominal one's is 1. */
  speed(voltage: number): number;
  leakage(voltage: number): number;
}

/** A nominal core or router at one supply, in hertz and watts. */
export interface Rated {
  readonly voltage: number;
  readonly frequency: number;
  readonly dynamic: number;
  readonly leakage: number;
}

/** A technology's nominal parts, from slowest to fastest. */
export interface DataSheet {
  readonly core: readonly Rated[];
  readonly router: readonly Rated[];
}

/** The die at hand. Tiles are numbered row by row, and one that it lacks is an error. */
export interface Variation {
  /** In tiles, where the die has a shape. */
  readonly width?: number;
  readonly height?: number;
  /** Where the platform names a technology. */
  readonly dataSheet?: DataSheet;
  core(tile: number): Site;
  router(tile: number): Site;
}

export const Variation = token<Variation>('Variation', 'variation');
