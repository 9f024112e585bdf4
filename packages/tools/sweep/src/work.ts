import type { Point } from './plan.js';
import type { Result } from './runs/result.js';
import type { Spool } from './runs/spool.js';

/** Points that have to be run, here or elsewhere. */
export interface Work {
  readonly points: Iterator<Point>;
  readonly count: number;
  /** Holds their recipes and inputs. */
  readonly spool: Spool;
  /** To be called once for each. */
  readonly save: (point: Point, result: Result) => void;
  readonly signal?: AbortSignal;
}
