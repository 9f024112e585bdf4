import { inputKind, token } from '@wattloom/kernel';

/** A rectangle of the die, in metres. */
export interface Block {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly bottom: number;
}

export interface Floorplan {
  readonly blocks: readonly Block[];
  /** Blocks for which the file gives a material of their own. */
  readonly ownMaterials: readonly string[];
}

export const FloorplanFile = inputKind<Floorplan>('floorplan');

/** The watts of named blocks, in one row for each interval. */
export interface PowerTrace {
  readonly names: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

export const PowerTraceFile = inputKind<PowerTrace>('power trace');

/** HotSpot's settings by their name in lower case, without the dash. */
export type HotSpotConfig = Readonly<Record<string, string>>;

export const HotSpotConfigFile = inputKind<HotSpotConfig>('thermal configuration');

/** A temperature sensor on each tile. A core's tile has the core's index. */
export interface Thermometers {
  readonly count: number;
  /** Kelvin at the tile's hottest block, at the end of the last thermal step, with the sensor's noise. */
  read(tile: number): number;
}

export const Thermometers = token<Thermometers>('Thermometers', 'thermal');

/** Where a model of heat changes what the chip leaks: in every account named `<part>.leakage`. */
export interface Leakage {
  /** Leakage at a temperature, relative to that of a chip without a model of heat. */
  factorAt(kelvin: number): number;
  /** Books the tile's energy so far, and leaks as at this temperature from here on. */
  setTemperature(tile: number, kelvin: number): void;
  /** Heat has run away in a run at full speed. That goes on for its speeds, but has no power to report. */
  runAway(): void;
}

export const Leakage = token<Leakage>('Leakage', 'power-model');

export const isLeakage = (component: string): boolean => component.endsWith('.leakage');
