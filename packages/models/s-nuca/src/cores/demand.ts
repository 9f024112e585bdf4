import type { Tally } from '../banks.js';
import type { Pace } from '../timing.js';

/** The cores, as the cache sees them. */
export interface Demand extends Pace {
  isUsed(core: number): boolean;
  /** How many references each core has issued in the `seconds` since the last call. */
  due(seconds: number): Float64Array;
  /** Learns from what those references met. */
  learn(tally: Tally): void;
  /** Runs on at the present latencies. Returns the seconds within which it must be asked again. */
  proceed(): number;
}
