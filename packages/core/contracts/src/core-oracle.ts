import { token } from '@wattloom/kernel';
import type { Level } from './level.js';
import type { Phase } from './workload.js';

/**
 * What the cores will do, which no hardware could tell. It is for offline training, and for
 * controllers that show an upper bound.
 */
export interface CoreOracle {
  /**
   * The phase with the CPI and the stalls that it would have on this core at this level. It changes
   * nothing.
   */
  run(core: number, phase: Phase, level: Level): Phase;
  /** The phase that a core is running, if any. */
  phaseOn(core: number): Phase | undefined;
  /** A thread's instructions until its next barrier, or else until its end. */
  ahead(thread: number): number;
}

/** List it under `needs`. The plugin core-model provides it. */
export const CoreOracle = token<CoreOracle>('CoreOracle', 'core-model');
