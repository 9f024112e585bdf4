import { token, type Token } from '@wattloom/kernel';
import type { Phase } from './workload.js';

/**
 * A function that gives a phase the stalls and misses that it has on your memory system. It must
 * keep the phase's instructions.
 */
export type MemoryLaw = (phase: Phase) => Phase;

/** @internal */
export const MEMORY_STAGES = ['cache', 'memory', 'network', 'extra', 'contention'] as const;
/**
 * The place of a `MemoryLaw` among those of other models. They are applied in this order: `cache`
 * decides what misses, `memory` how long a miss takes, `network` adds waits for messages, `extra`
 * adds anything else, and `contention` adds the waits that other cores cause.
 */
export type MemoryStage = (typeof MEMORY_STAGES)[number];

/**
 * Lets a model of the memory system change how long the cores stall.
 *
 * ```ts
 * definePlugin({
 *   name: 'slow-memory',
 *   role: 'model',
 *   needs: { cores: Cores, port: MemoryPort },
 *   start({ cores, port }) {
 *     for (let core = 0; core < cores.count; core++)
 *       port.setLaw(core, (phase) => ({ ...phase, memoryTime: phase.l2Misses * 100e-9 }));
 *   },
 * });
 * ```
 */
export interface MemoryPort {
  /**
   * The phase that a core is running, before any law is applied. `CoreChanged` is published when it
   * changes.
   */
  phaseOn(core: number): Phase | undefined;
  /**
   * From now on, the core runs `law(phase)` in place of each phase. Each stage of a core belongs to
   * the first plugin that sets it. The default stage is `memory`.
   */
  setLaw(core: number, law: MemoryLaw, stage?: MemoryStage): void;
  /**
   * Applies your laws again, on one core or on all. Call it after you change a value that they
   * read.
   */
  refresh(core?: number): void;
  /**
   * The port whose laws belong to this plugin, whoever's event is running. The kernel calls it.
   * @internal
   */
  heldBy?(plugin: string): MemoryPort;
}

/** List it under `needs`. The plugin core-model provides it. */
export const MemoryPort: Token<MemoryPort> = {
  ...token<MemoryPort>('MemoryPort', 'core-model'),
  viewOf: (port: MemoryPort, plugin) => port.heldBy?.(plugin) ?? port,
};
