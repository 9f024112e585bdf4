import { InputError, inputKind, quantity, token, type Token, type z } from '@wattloom/kernel';
import type { Observable } from 'rxjs';

/** How a solid conducts and stores heat. */
export interface Material {
  /** In W/(m K). */
  readonly conductivity: number;
  /** In J/(m³ K). */
  readonly heatCapacity: number;
}

/** A rectangle of the die, in metres. */
export interface Block {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly bottom: number;
  /** Where it is not that of its layer. */
  readonly material?: Material;
}

export interface Floorplan {
  readonly blocks: readonly Block[];
  /** Blocks for which the file gives a material of their own. */
  readonly ownMaterials: readonly string[];
}

export const FloorplanFile = inputKind<Floorplan>('floorplan');

/** A die, a bond or an interface in a stack. */
export interface StackLayer extends Material {
  /** In metres. */
  readonly thickness: number;
  /** Whether heat flows sideways in it. */
  readonly lateral: boolean;
  /** Whether its blocks draw power. */
  readonly powered: boolean;
  readonly blocks: readonly Block[];
}

/** The layers below the spreader. The first is the farthest from the sink. */
export interface Stack {
  readonly layers: readonly StackLayer[];
}

export const LayerFile = inputKind<Stack>('layer file');

/** The watts of named blocks, in one row for each interval. */
export interface PowerTrace {
  readonly names: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

export const PowerTraceFile = inputKind<PowerTrace>('power trace');

/** HotSpot's settings by their name in lower case, without the dash. */
export type HotSpotConfig = Readonly<Record<string, string>>;

export const HotSpotConfigFile = inputKind<HotSpotConfig>('thermal configuration');

/** What a configuration's `grid_layer_file` holds, or why it cannot be read. */
export type NamedStack = Stack | { readonly fault: string };

// No setting has a space in its name.
const STACK_KEY = 'layer file';

/** A configuration that carries the layer file which it names, so that a trace holds both. */
export const withStack = (config: HotSpotConfig, stack: NamedStack): HotSpotConfig => ({
  ...config,
  [STACK_KEY]: JSON.stringify(stack),
});

/** The settings and the layer file that `withStack` joined. */
export function splitStack({ [STACK_KEY]: text, ...settings }: HotSpotConfig): {
  settings: HotSpotConfig;
  stack: NamedStack | undefined;
} {
  return { settings, stack: text ? (JSON.parse(text) as NamedStack) : undefined };
}

/** A temperature sensor on each tile. A core's tile has the core's index. */
export interface Thermometers {
  readonly count: number;
  /** The kelvin that no tile should pass, if the platform has a limit. */
  readonly limit?: number;
  /** Kelvin at the tile's hottest block, at the end of the last thermal step, with the sensor's noise. */
  read(tile: number): number;
}

export const Thermometers = token<Thermometers>('Thermometers', 'thermal');

/** The option `limit` of a thermal policy, which it lists under `problem`. */
export const limitOption: z.ZodOptional<z.ZodType<number, string | number>> = quantity('K')
  .optional()
  .describe("The temperature to stay below. Defaults to the thermal model's limit");

/** A policy's own limit, or else the platform's. */
export function limitOf(own: number | undefined, thermometers: Thermometers): number {
  const limit = own ?? thermometers.limit;
  if (limit !== undefined) return limit;
  throw new InputError('it needs a temperature limit. Give thermal one, such as "limit: 80 °C".');
}

/** One step of the model of heat, which has just ended. */
export interface ThermalStep {
  readonly seconds: number;
  /** Of each tile's hottest block at the end of the step. The array is reused. */
  readonly kelvin: Float64Array;
}

/** The tiles' true temperatures, without a sensor's noise. It is for observers. */
export interface TemperatureOracle {
  /** A label for each tile. */
  readonly tiles: readonly string[];
  /** The kelvin of each tile's hottest block now. */
  read(): Float64Array;
  readonly steps: Observable<ThermalStep>;
}

export const TemperatureOracle = token<TemperatureOracle>('TemperatureOracle', 'thermal');

/**
 * The chip's steady temperatures as a function of its power, as its designer would know them. A
 * tile's temperature is that of its hottest block. The watts include leakage, which does not grow here.
 * A core's watts divide among its units as its dynamic power usually does.
 */
export interface ThermalResponse {
  /** Of tiles. */
  readonly count: number;
  /** Of tiles in a row of the chip, where it has rows. */
  readonly width?: number;
  /** In kelvin. */
  readonly ambient: number;
  /**
   * The kelvin that each tile gains for each watt of the core on `tile`. Where a tile is one block,
   * these add up to its rise. Where it has several, their sum is an upper bound.
   */
  perWatt(tile: number): Float64Array;
  /**
   * Each tile's kelvin under these watts of the cores, `uncore` watts that belong to no tile, and
   * the fixed power of stacked dies.
   */
  steady(watts: ArrayLike<number>, uncore?: number): Float64Array;
}

export const ThermalResponse = token<ThermalResponse>('ThermalResponse', 'thermal');

/** How some power divides among a core's units, by names such as `FPU`. Any scale will do, such as watts. */
export type PowerShares = Readonly<Record<string, number>>;

/**
 * Where in each core its power arises now, if that is known. The model of heat asks whenever a core
 * changes. Shares that stay the same come in the same object.
 */
export interface UnitShares {
  dynamic(core: number): PowerShares | undefined;
  /** Without these, leakage divides as dynamic power does. */
  leakage(core: number): PowerShares | undefined;
  /** Those of a busy core's dynamic power on average. They never change. */
  usual(core: number): PowerShares | undefined;
  /** The shortest seconds between two measurements of them, or infinity. A longer step misses their peaks. */
  readonly interval: number;
}

export const UnitShares = token<UnitShares>('UnitShares', 'power-model');

/** Where a model of heat changes what the chip leaks: in every account named `<part>.leakage`. */
export interface Leakage {
  /** Leakage at a temperature, relative to that of a chip without a model of heat. */
  factorAt(kelvin: number): number;
  /** Books the tile's energy so far, and leaks as at this temperature from here on. */
  setTemperature(tile: number, kelvin: number): void;
  /** Heat has run away in a run at full speed. That goes on for its speeds, but has no power to report. */
  runAway(): void;
}

export const Leakage: Token<Leakage> = {
  ...token<Leakage>('Leakage', 'power-model'),
  writes: { setTemperature: () => true },
};

export const isLeakage = (component: string): boolean => component.endsWith('.leakage');

/** The ways in which a tile wears out. `cycling` is that by swings of temperature. */
export const WEAR_MECHANISMS = ['electromigration', 'nbti', 'cycling'] as const;
export type WearMechanism = (typeof WEAR_MECHANISMS)[number];

/** An ageing sensor on each tile. */
export interface WearSensors {
  readonly count: number;
  /**
   * The seconds at the reference point that would have worn the tile as much as the run so far, by
   * one mechanism or by all. It only grows, so the rate in a window is a difference of two readings.
   */
  age(tile: number, mechanism?: WearMechanism): number;
}

export const WearSensors = token<WearSensors>('WearSensors', 'wear under observers');
