import { topic } from '@wattloom/kernel';
import type { Phase } from './workload.js';

/**
 * What a model does at best under any controller, so that the optimum stays a bound. A platform has
 * no optimum if a model changes the memory's timing or the leakage and does not state its best case.
 */
export interface BestCase {
  /** The name of the model. */
  readonly plugin: string;
  /** What the bound then leaves out, as it continues "the optimum ignores…". */
  readonly ignores?: string;
  /** The least power that the model draws at all times, in watts. */
  readonly watts?: number;
  /** The least energy that it spends on one instruction of a phase, in joules. */
  joules?(phase: Phase): number;
  /** A phase as it runs at its fastest. */
  fastest?(phase: Phase): Phase;
  /** The lowest temperature that a core can have, in kelvins. */
  readonly coldest?: number;
  /** The least power of a core that has no work, in watts. */
  asleep?(core: number): number;
}

/** A model answers by adding its best case to the list. */
export const BestCaseWanted = topic<BestCase[]>('optimum.best-case-wanted');
