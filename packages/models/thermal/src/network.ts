import type { Block } from '@wattloom/contracts';
import { formatQuantity, InputError } from '@wattloom/kernel';
import { areaOf, boundsOf, SAME, sharedLength, spanOf } from './floorplan.js';
import type { Layer, ThermalPackage } from './package.js';

/** C dT/dt = P - G (T - ambient). The first nodes are the die's blocks, where the power enters. */
export interface RcNetwork {
  readonly blocks: number;
  /** G, row by row. */
  readonly conductances: readonly Float64Array[];
  readonly capacitances: Float64Array;
}

/** HotSpot's factor for lumping a distributed capacitance into one node. */
const LUMPING = 0.333;
const [DIE, SPREADER, SINK] = [0, 2, 3];
const AXES = [
  ['x', 'y'],
  ['y', 'x'],
] as const;

const lengthOf = ([from, to]: readonly [number, number]) => to - from;

class Builder implements RcNetwork {
  readonly blocks: number;
  readonly conductances: readonly Float64Array[];
  readonly capacitances: Float64Array;
  private readonly layers: readonly Layer[];

  constructor(
    private readonly floorplan: readonly Block[],
    private readonly parts: ThermalPackage,
  ) {
    const nodes = 4 * floorplan.length + 12;
    this.blocks = floorplan.length;
    this.conductances = Array.from({ length: nodes }, () => new Float64Array(nodes));
    this.capacitances = new Float64Array(nodes);
    this.layers = [parts.die, parts.interface, parts.spreader, parts.sink];
  }

  /** A node of `area` in a layer. Its whole thickness lies between it and the node below, or the air. */
  addNode(node: number, layer: number, area: number, below: number): void {
    const { thickness, conductivity, heatCapacity } = this.layers[layer];
    const { convection, sink } = this.parts;
    const resistance = thickness / (conductivity * area);
    this.capacitances[node] = LUMPING * heatCapacity * thickness * area;
    if (layer < SINK) return this.connect(node, below, resistance);
    const share = area / sink.side ** 2;
    this.capacitances[node] += LUMPING * convection.capacitance * share;
    this.conductances[node][node] += 1 / (resistance + convection.resistance / share);
  }

  /** Joins two blocks in every layer, if they share an edge. */
  addContact(first: number, second: number): void {
    const [one, other] = [this.floorplan[first], this.floorplan[second]];
    for (const [across, along] of AXES) {
      const edge = sharedLength(one, other, along);
      if (Math.abs(sharedLength(one, other, across)) >= SAME || edge < SAME) continue;
      const distance = (lengthOf(spanOf(one, across)) + lengthOf(spanOf(other, across))) / 2;
      this.layers.forEach(({ conductivity, thickness }, layer) => {
        if (layer === DIE && !this.parts.lateral) return;
        this.connect(
          layer * this.blocks + first,
          layer * this.blocks + second,
          distance / (conductivity * thickness * edge),
        );
      });
    }
  }

  /** The spreader's overhang, and the sink below and beyond it, on one of the four sides. */
  addSide(side: number): void {
    const { floorplan, blocks } = this;
    const [[across, along], end] = [AXES[side >> 1], side % 2];
    const [depth, length] = [across, along].map((axis) => lengthOf(boundsOf(floorplan, axis)));
    const [{ side: spreader }, { side: sink, conductivity, thickness }] = [
      this.parts.spreader,
      this.parts.sink,
    ];
    const [overhang, inner, outer] = [0, 4, 8].map((offset) => 4 * blocks + offset + side);
    const trapezoid = ((spreader + length) * (spreader - depth)) / 4;
    this.addNode(overhang, SPREADER, trapezoid, inner);
    this.addNode(inner, SINK, trapezoid, inner);
    this.addNode(outer, SINK, (sink ** 2 - spreader ** 2) / 4, outer);
    this.connect(
      inner,
      outer,
      ((spreader - depth) / (3 * spreader + length) + (sink - spreader) / (sink + 3 * spreader)) /
        (conductivity * thickness),
    );

    const edge = boundsOf(floorplan, across)[end];
    const touching = [...floorplan.keys()].filter(
      (block) => Math.abs(spanOf(floorplan[block], across)[end] - edge) < SAME,
    );
    const shapes = touching.map(
      (block) =>
        lengthOf(spanOf(floorplan[block], along)) /
        (lengthOf(spanOf(floorplan[block], across)) / 2),
    );
    const spreading =
      1 + ((spreader - depth) / (spreader + 3 * length)) * shapes.reduce((a, b) => a + b);
    for (const [layer, node] of [
      [SPREADER, overhang],
      [SINK, inner],
    ]) {
      const sheet = this.layers[layer].conductivity * this.layers[layer].thickness;
      touching.forEach((block, rank) =>
        this.connect(layer * blocks + block, node, spreading / (sheet * shapes[rank])),
      );
    }
  }

  private connect(first: number, second: number, resistance: number): void {
    const { conductances } = this;
    conductances[first][first] += 1 / resistance;
    conductances[second][second] += 1 / resistance;
    conductances[first][second] -= 1 / resistance;
    conductances[second][first] -= 1 / resistance;
  }
}

export const extentOf = (blocks: readonly Block[]): number =>
  Math.max(lengthOf(boundsOf(blocks, 'x')), lengthOf(boundsOf(blocks, 'y')));

/** The network of HotSpot's block model: a node for each block in four layers, and twelve around them. */
export function networkOf(blocks: readonly Block[], parts: ThermalPackage): RcNetwork {
  const sizes = [extentOf(blocks), parts.spreader.side, parts.sink.side];
  if (!(sizes[0] < sizes[1] && sizes[1] < sizes[2])) {
    const [die, spreader, sink] = sizes.map((size) => formatQuantity(size, 'm'));
    throw new InputError(
      `the die (${die}), the spreader (${spreader}) and the sink (${sink}) must each be wider than the one before.`,
    );
  }
  const builder = new Builder(blocks, parts);
  blocks.forEach((block, index) => {
    for (let layer = DIE; layer <= SINK; layer++)
      builder.addNode(
        layer * blocks.length + index,
        layer,
        areaOf(block),
        (layer + 1) * blocks.length + index,
      );
    for (let other = 0; other < index; other++) builder.addContact(other, index);
  });
  for (let side = 0; side < 4; side++) builder.addSide(side);
  return builder;
}
