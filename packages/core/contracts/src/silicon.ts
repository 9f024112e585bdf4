import { token, topic, type Time, type Token } from '@wattloom/kernel';
import type { Configuration, Level } from './level.js';
import type { Phase } from './workload.js';

/** What a core is doing. A `stalled` core has work but cannot run it, as during a change of level. */
export type CoreMode = 'running' | 'idle' | 'stalled' | 'gated';

/** What decides the dynamic power of a running core. */
export type Load = Pick<Phase, 'activity' | 'switched' | 'measuredAt' | 'units' | 'events'> &
  Partial<Pick<Phase, 'l1Misses' | 'l2Misses'>>;

/** The state of one core. It changes in place. */
export interface CoreState {
  /** Its kind on a chip whose cores differ, such as `big`. */
  readonly type: string;
  /** Its operating point. */
  readonly level: Level;
  /** What it is doing. */
  readonly mode: CoreMode;
  /** What it runs, while it is running. */
  readonly load: Load | undefined;
  /** Instructions a second, while it is running. */
  readonly rate: number;
}

/**
 * The true state of the cores, for models of power, heat and the like. Controllers should use
 * `Cores` and `Dvfs`, which show only what hardware would.
 */
export interface Silicon {
  /** The state of each core. */
  readonly cores: readonly CoreState[];
  /** What adaptive cores can be set to, from the slowest up. */
  readonly configurations?: readonly Configuration[];
  /**
   * Stalls a core for `stall`, and then runs it at `level`. Only one plugin may change levels,
   * which is usually dvfs.
   */
  setLevel(core: number, level: Level, stall: Time): void;
  /**
   * Runs each of the first `count` of `cores` at its entry in `levels`, with no stall. It is faster
   * than `setLevel` for each. `CoreChanged` is published once all of them have changed.
   */
  setLevels?(cores: Int32Array, levels: readonly Level[], count: number): void;
  /** Stalls a core for `time`, on top of any stall that it is in. */
  delay?(core: number, time: Time): void;
}

/** List it under `needs`. The plugin core-model provides it. */
export const Silicon: Token<Silicon> = {
  ...token<Silicon>('Silicon', 'core-model'),
  // Any model may stall a core at the level that it has.
  writes: {
    setLevel: ({ cores }: Silicon, core: number, level: Level) => level !== cores[core]?.level,
    setLevels: () => true,
  },
};

/**
 * Published with a core's index when its `CoreState` has changed. Cores may be running before your
 * plugin starts, so read their first state from `Silicon`.
 */
export const CoreChanged = topic<number>('core.changed');

/**
 * The type of every core on a chip whose cores are alike.
 * @internal
 */
export const DEFAULT_CORE_TYPE = 'core';

/** @internal */
export const MAX_CORES = 16_384;
