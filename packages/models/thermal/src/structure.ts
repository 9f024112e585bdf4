import type { Material } from '@wattloom/contracts';
import { formatQuantity, InputError } from '@wattloom/kernel';
import type { Layer, ThermalPackage } from './package.js';

/** HotSpot's factor for lumping a distributed capacitance into one node. */
const LUMPING = 0.333;

export interface Sheet extends Layer {
  /** Whether heat flows sideways in it. */
  readonly lateral: boolean;
  /** Of each site, where they differ. */
  readonly materials?: readonly Material[];
}

/** All that lies between the transistors and the air. */
export interface Structure {
  /** From the farthest from the air. The last two are the spreader and the sink. */
  readonly layers: readonly Sheet[];
  readonly parts: ThermalPackage;
}

/** A node, whose layer's whole thickness lies between it and the node below, or the air. */
export interface Lump {
  readonly capacitance: number;
  readonly resistance: number;
}

/** What lies beyond one side of the die. */
export interface Rim {
  /** The spreader's overhang, the sink below that, and the sink beyond the spreader. */
  readonly nodes: readonly Lump[];
  /** The resistance between the last two. */
  readonly between: number;
  /** From the die's side to the first two, in squares of their sheet. */
  readonly spreading: number;
}

export const RIM_NODES = 3;

export const dieLayers = (parts: ThermalPackage): Sheet[] => [
  { ...parts.die, lateral: parts.lateral },
  { ...parts.interface, lateral: true },
];

/** Puts the spreader and the sink on layers that are `extent` wide. */
export function structureOf(
  layers: readonly Sheet[],
  parts: ThermalPackage,
  extent: number,
): Structure {
  const sizes = [extent, parts.spreader.side, parts.sink.side];
  if (!(sizes[0] < sizes[1] && sizes[1] < sizes[2])) {
    const [die, spreader, sink] = sizes.map((size) => formatQuantity(size, 'm'));
    throw new InputError(
      `the die (${die}), the spreader (${spreader}) and the sink (${sink}) must each be wider than the one before.`,
    );
  }
  const plates = [parts.spreader, parts.sink].map((plate) => ({ ...plate, lateral: true }));
  return { layers: [...layers, ...plates], parts };
}

/** The node of a site of this area in each layer. */
export function lumpsOf({ layers, parts }: Structure, area: number, site = 0): Lump[] {
  const { convection, sink } = parts;
  return layers.map((layer, index) => {
    const { conductivity, heatCapacity } = layer.materials?.[site] ?? layer;
    const capacitance = LUMPING * heatCapacity * layer.thickness * area;
    const resistance = layer.thickness / (conductivity * area);
    if (index < layers.length - 1) return { capacitance, resistance };
    const share = area / (sink.side * sink.side);
    return {
      capacitance: capacitance + LUMPING * convection.capacitance * share,
      resistance: resistance + convection.resistance / share,
    };
  });
}

/** For a side of this `length`, across from which the die is `depth` deep. */
export function rimOf(structure: Structure, depth: number, length: number): Rim {
  const { side: spreader } = structure.parts.spreader;
  const { side: sink, conductivity, thickness } = structure.parts.sink;
  const trapezoid = ((spreader + length) * (spreader - depth)) / 4;
  return {
    nodes: [
      ...lumpsOf(structure, trapezoid).slice(-2),
      ...lumpsOf(structure, (sink * sink - spreader * spreader) / 4).slice(-1),
    ],
    between:
      ((spreader - depth) / (3 * spreader + length) + (sink - spreader) / (sink + 3 * spreader)) /
      (conductivity * thickness),
    spreading: (spreader - depth) / (spreader + 3 * length),
  };
}
