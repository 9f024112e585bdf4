import { token, type Token } from '@wattloom/kernel';
import type { Phase } from './workload.js';

/** A phase as it runs on the modelled memory system: the same instructions, with other stalls and misses. */
export type MemoryLaw = (phase: Phase) => Phase;

/**
 * A phase passes a core's laws in this order. `cache` decides what misses, `memory` what a miss
 * takes, `network` adds the waits for messages, `extra` adds anything else, and
 * `contention` adds the waits that other cores cause.
 */
export const MEMORY_STAGES = ['cache', 'memory', 'network', 'extra', 'contention'] as const;
export type MemoryStage = (typeof MEMORY_STAGES)[number];

/** Where models of the memory system change how fast the cores progress. */
export interface MemoryPort {
  /** The phase that a core has at hand, as the workload gives it. `CoreChanged` tells of the next. */
  phaseOn(core: number): Phase | undefined;
  /**
   * Books the core's progress so far. From here on, it runs `law(phase)` in place of each phase.
   * Each stage of a core belongs to the first plugin that sets it. The default stage is `memory`.
   */
  setLaw(core: number, law: MemoryLaw, stage?: MemoryStage): void;
  /** Applies the caller's laws anew, on one core or on all. Call it after changing what they read. */
  refresh(core?: number): void;
  /** The port whose laws belong to this plugin, whoever's event is running. The kernel calls it. */
  heldBy?(plugin: string): MemoryPort;
}

export const MemoryPort: Token<MemoryPort> = {
  ...token<MemoryPort>('MemoryPort', 'core-model'),
  viewOf: (port: MemoryPort, plugin) => port.heldBy?.(plugin) ?? port,
};
