import { InputError, quantity, sum, token, type Token, type z } from '@wattloom/kernel';
import type { Observable } from 'rxjs';
import type { PowerRating } from './power.js';

/**
 * A temperature sensor on each tile. Core i is on tile i. Readings are in kelvins: 80 °C is 353.15.
 *
 * ```ts
 * definePlugin({
 *   name: 'keep-cool',
 *   needs: { heat: Thermometers },
 *   drives: { dvfs: Dvfs },
 *   start({ sim, heat, dvfs }) {
 *     sim.every(MILLISECOND).subscribe(() => {
 *       dvfs.domains.forEach(({ cores }, domain) => {
 *         dvfs.step(domain, cores.some((core) => heat.read(core) > 353.15) ? -1 : 1);
 *       });
 *     });
 *   },
 * });
 * ```
 */
export interface Thermometers {
  /** The number of tiles. */
  readonly count: number;
  /** The thermal model's `limit` in kelvins, if the platform sets one. */
  readonly limit?: number;
  /**
   * The temperature of a tile's hottest block in kelvins, at the end of the last thermal step. It
   * includes the sensor's noise.
   */
  read(tile: number): number;
}

/** List it under `needs`. The plugin thermal provides it. */
export const Thermometers = token<Thermometers>('Thermometers', 'thermal');

/**
 * A ready-made option `limit` for a thermal policy, in kelvins. Also list `limit` under the
 * manifest's `problem`, and read it with `limitOf`.
 */
export const limitOption: z.ZodOptional<z.ZodType<number, string | number>> = quantity('K')
  .optional()
  .describe("The temperature to stay below. Defaults to the thermal model's limit");

/**
 * The limit in kelvins: the policy's own option, or else the thermal model's. It throws an
 * `InputError` if there is neither.
 */
export function limitOf(own: number | undefined, thermometers: Thermometers): number {
  const limit = own ?? thermometers.limit;
  if (limit !== undefined) return limit;
  throw new InputError('it needs a temperature limit. Give thermal one, such as "limit: 80 °C".');
}

/** A step of the thermal model that has just ended. */
export interface ThermalStep {
  /** The length of the step. */
  readonly seconds: number;
  /** The temperature of each tile's hottest block at the end of the step. The array is reused. */
  readonly kelvin: Float64Array;
}

/** The tiles' true temperatures, without a sensor's noise. It is for observers. */
export interface TemperatureOracle {
  /** A label for each tile. */
  readonly tiles: readonly string[];
  /** The kelvin of each tile's hottest block now. */
  read(): Float64Array;
  /** Emits after each step of the thermal model. */
  readonly steps: Observable<ThermalStep>;
}

/** List it under `needs`. The plugin thermal provides it. */
export const TemperatureOracle = token<TemperatureOracle>('TemperatureOracle', 'thermal');

/**
 * Predicts steady-state temperatures from power, as the chip's designer could. A tile's temperature
 * is that of its hottest block. The watts that you pass must include leakage, since it is not
 * raised with temperature here. A core's watts are spread over its units in their usual shares.
 */
export interface ThermalResponse {
  /** The number of tiles. */
  readonly count: number;
  /** The number of tiles in a row, if the chip is a grid. */
  readonly width?: number;
  /** The air's temperature, in kelvins. */
  readonly ambient: number;
  /**
   * The kelvins by which each tile warms for one watt in the core on `tile`. Summed over all cores,
   * this is the exact rise if a tile is one block, and an upper bound if it has several.
   */
  perWatt(tile: number): Float64Array;
  /**
   * Each tile's steady temperature in kelvins, given each core's watts and `uncore` watts that
   * belong to no tile. The fixed power of stacked dies is included.
   */
  steady(watts: ArrayLike<number>, uncore?: number): Float64Array;
  /** Whether the thermal model has a place for a part such as `dram`, as on a stacked die. */
  holds?(part: string): boolean;
}

/**
 * The watts beside the cores' that heat the chip, to pass to `ThermalResponse.steady`. `except`
 * names a part, such as `network`, whose power you already count in the tiles'.
 */
export function heatBesideCores(
  rating: PowerRating,
  response: ThermalResponse,
  except?: string,
): number {
  const parts =
    rating.parts?.() ??
    Array.from(rating.others?.() ?? [], ([name, watts]) => ({ name, watts, isOffChip: false }));
  const heating = parts.filter(
    ({ name, isOffChip }) => name !== except && (!isOffChip || response.holds?.(name)),
  );
  return rating.uncore + sum(heating.map(({ watts }) => watts));
}

/** List it under `needs`. The plugin thermal provides it. */
export const ThermalResponse = token<ThermalResponse>('ThermalResponse', 'thermal');

/** How a core's power divides among its units, by names such as `FPU`. Only the ratios matter. */
export type PowerShares = Readonly<Record<string, number>>;

/**
 * Tells a thermal model how each core's power divides among its units, if that is known. While the
 * shares stay the same, a method returns the same object.
 */
export interface UnitShares {
  /** The shares of a core's dynamic power now. */
  dynamic(core: number): PowerShares | undefined;
  /** The shares of its leakage now. If there are none, use those of its dynamic power. */
  leakage(core: number): PowerShares | undefined;
  /** The mean shares of a busy core's dynamic power. They never change. */
  usual(core: number): PowerShares | undefined;
  /**
   * The shortest time in seconds between two measurements of the shares, or infinity. A longer
   * thermal step misses their peaks.
   */
  readonly interval: number;
}

/** List it under `needs`. The plugin power-model provides it. */
export const UnitShares = token<UnitShares>('UnitShares', 'power-model');

/**
 * Lets a thermal model make leakage depend on temperature. It scales every `Ledger` account whose
 * component ends in `.leakage`.
 */
export interface Leakage {
  /** Leakage at a temperature in kelvins, relative to that on a platform without a thermal model. */
  factorAt(kelvin: number): number;
  /**
   * Sets the temperature in kelvins that a tile's leakage follows from now on. Only one plugin may
   * call this.
   */
  setTemperature(tile: number, kelvin: number): void;
  /**
   * Reports thermal runaway in a profiling run at full speed. That run goes on and gives speeds,
   * but no power.
   */
  runAway(): void;
}

/** List it under `needs`. The plugin power-model provides it. */
export const Leakage: Token<Leakage> = {
  ...token<Leakage>('Leakage', 'power-model'),
  writes: { setTemperature: () => true },
};

/** @internal */
export const isLeakage = (component: string): boolean => component.endsWith('.leakage');
