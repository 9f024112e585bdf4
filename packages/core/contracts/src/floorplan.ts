import { inputKind } from '@wattloom/kernel';

/** How a solid conducts and stores heat. */
export interface Material {
  /** In W/(m K). */
  readonly conductivity: number;
  /** In J/(m³ K). */
  readonly heatCapacity: number;
}

/** A rectangle of a floorplan. */
export interface Block {
  /** Its name in the floorplan. */
  readonly name: string;
  /** Its width, in metres. */
  readonly width: number;
  /** Its height, in metres. */
  readonly height: number;
  /** The x of its left edge, in metres. */
  readonly left: number;
  /** The y of its bottom edge, in metres. */
  readonly bottom: number;
  /** Its material, if that differs from its layer's. */
  readonly material?: Material;
}

/** The layout of a die. */
export interface Floorplan {
  /** Its rectangles. */
  readonly blocks: readonly Block[];
  /** The names of the blocks for which the file gives a material. */
  readonly ownMaterials: readonly string[];
}

/** For an option that names a floorplan: `input(FloorplanFile)`. */
export const FloorplanFile = inputKind<Floorplan>('floorplan');

/** One layer of a 3D stack: a die, a bond or an interface material. */
export interface StackLayer extends Material {
  /** In metres. */
  readonly thickness: number;
  /** Whether heat flows sideways in it. */
  readonly lateral: boolean;
  /** Whether its blocks draw power. */
  readonly powered: boolean;
  /** Its floorplan. */
  readonly blocks: readonly Block[];
}

/** A 3D stack of dies. */
export interface Stack {
  /** The layers below the heat spreader. The first is the farthest from the sink. */
  readonly layers: readonly StackLayer[];
}

/** For an option that names a HotSpot layer file: `input(LayerFile)`. */
export const LayerFile = inputKind<Stack>('layer file');

/** The watts of named blocks, in one row for each interval. */
export interface PowerTrace {
  /** The name of each column's block. */
  readonly names: readonly string[];
  /** For each interval, the watts of each block. */
  readonly rows: readonly (readonly number[])[];
}

/** For an option that names a power trace: `input(PowerTraceFile)`. */
export const PowerTraceFile = inputKind<PowerTrace>('power trace');

/** HotSpot's settings by their name in lower case, without the dash. */
export type HotSpotConfig = Readonly<Record<string, string>>;

/** For an option that names a HotSpot configuration: `input(HotSpotConfigFile)`. */
export const HotSpotConfigFile = inputKind<HotSpotConfig>('thermal configuration');

/**
 * What a configuration's `grid_layer_file` holds, or why it cannot be read.
 * @internal
 */
export type NamedStack = Stack | { readonly fault: string };

// No setting has a space in its name.
const STACK_KEY = 'layer file';

/**
 * A configuration that carries the layer file which it names, so that a trace holds both.
 * @internal
 */
export const withStack = (config: HotSpotConfig, stack: NamedStack): HotSpotConfig => ({
  ...config,
  [STACK_KEY]: JSON.stringify(stack),
});

/**
 * The settings and the layer file that `withStack` joined.
 * @internal
 */
export function splitStack({ [STACK_KEY]: text, ...settings }: HotSpotConfig): {
  settings: HotSpotConfig;
  stack: NamedStack | undefined;
} {
  return { settings, stack: text ? (JSON.parse(text) as NamedStack) : undefined };
}
