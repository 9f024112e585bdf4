import { actuator, InputError, token, type Time } from '@wattloom/kernel';
import type { Level } from './level.js';

/** A voltage and frequency domain: cores that share one regulator and one clock. */
export interface Domain {
  /** The cores in it. */
  readonly cores: readonly number[];
  /**
   * Its operating points, from slowest to fastest. With `variation`, their clocks are those of its
   * slowest core that is not gated.
   */
  readonly levels: readonly Level[];
}

/**
 * Reads the DVFS domains and their present levels. Domains and levels are named by their index, and
 * level 0 is the slowest. To change a level, use `Dvfs`.
 */
export interface Levels {
  /** All domains of the chip. */
  readonly domains: readonly Domain[];
  /** The index of a core's domain. */
  domainOf(core: number): number;
  /** The index of a domain's present level. */
  level(domain: number): number;
  /** The levels that a core would have if it shared its clock with no other. */
  alone?(core: number): readonly Level[];
}

/** List it under `needs`. The plugin dvfs provides it. */
export const Levels = token<Levels>('Levels', 'dvfs');

/**
 * Sets the domains' voltage and frequency. A change stalls the domain's cores for dvfs's
 * `transition`. Asking for a domain or a level that does not exist is an error.
 *
 * ```ts
 * definePlugin({
 *   name: 'middle-level',
 *   drives: { dvfs: Dvfs },
 *   start({ dvfs }) {
 *     dvfs.domains.forEach(({ levels }, domain) => dvfs.set(domain, Math.floor(levels.length / 2)));
 *   },
 * });
 * ```
 */
export interface Dvfs extends Levels {
  /** Puts a domain at the level with this index. */
  set(domain: number, level: number): void;
  /**
   * Moves a domain up `by` levels, or down if that is negative. It stops at the lowest and the
   * highest.
   */
  step(domain: number, by: number): void;
  /** Does `step` for every domain. */
  stepAll(by: number): void;
  /**
   * Gives each domain a frequency in hertz that may lie between two levels, as the mean over
   * `period`. It splits the period into `subintervals` equal parts, and picks one of the two
   * nearest levels for each. The last pick stays after the period. On adaptive cores, give values
   * of `paceOf`.
   */
  modulate(frequencies: ArrayLike<number>, period: Time, subintervals: number): void;
  /** Stalls every core for a time. Use it to charge for a controller's own computation. */
  pause(time: Time): void;
  /**
   * With `variation`, limits the clocks of each group of cores to those of its slowest, as if the
   * group were one domain. Each domain's level is still set on its own.
   */
  tie?(groups: readonly (readonly number[])[]): void;
}

/** List it under `drives`. The plugin dvfs provides it. */
export const Dvfs = actuator<Dvfs>('Dvfs', 'dvfs', 70);

/** A domain's fastest level. */
export const topLevel = ({ levels }: Domain): Level => levels[levels.length - 1];

/**
 * Throws an `InputError` if the cores are adaptive. Call it in `start` if your controller assumes
 * that speed depends on frequency alone.
 */
export function refuseAdaptiveCores({ domains }: Levels): void {
  if (domains.some(({ levels }) => levels.some(({ configuration }) => configuration)))
    throw new InputError(
      'it plans with frequencies alone, so it cannot drive adaptive cores. Remove configurations from core-model.',
    );
}
