import { token } from '@wattloom/kernel';

/** @internal */
export const WEAR_MECHANISMS = ['electromigration', 'nbti', 'cycling'] as const;
/** A cause of wear: `electromigration`, `nbti`, or `cycling` for swings of temperature. */
export type WearMechanism = (typeof WEAR_MECHANISMS)[number];

/** An ageing sensor on each tile. */
export interface WearSensors {
  /** The number of tiles. */
  readonly count: number;
  /**
   * A tile's wear so far, by one mechanism or by all. It is given as the seconds at wear's
   * reference conditions that would do the same damage. It only grows, so subtract two readings for
   * a rate.
   */
  age(tile: number, mechanism?: WearMechanism): number;
}

/** List it under `needs`. The plugin wear provides it. */
export const WearSensors = token<WearSensors>('WearSensors', 'wear under observers');
