import { token } from '@wattloom/kernel';

/** One core or router as it was manufactured, relative to a nominal one. */
export interface Site {
  /** Its top frequency at a voltage, where the nominal one's is 1. */
  speed(voltage: number): number;
  leakage(voltage: number): number;
}

/** The die at hand. Tiles are numbered row by row, and one that it lacks is an error. */
export interface Variation {
  core(tile: number): Site;
  router(tile: number): Site;
}

export const Variation = token<Variation>('Variation', 'variation');
