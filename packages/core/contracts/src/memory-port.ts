import { token } from '@wattloom/kernel';
import type { Phase } from './workload.js';

/** A phase as it runs on the modelled memory system: the same instructions, with other stalls and misses. */
export type MemoryLaw = (phase: Phase) => Phase;

/** Where a model of the memory system changes how fast the cores progress. */
export interface MemoryPort {
  /** The phase that a core has at hand, as the workload gives it. `CoreChanged` tells of the next. */
  phaseOn(core: number): Phase | undefined;
  /** Books the core's progress so far. From here on, it runs `law(phase)` in place of each phase. */
  setLaw(core: number, law: MemoryLaw): void;
}

export const MemoryPort = token<MemoryPort>('MemoryPort', 'core-model');
