import type { Block } from '@wattloom/contracts';
import { sum } from '@wattloom/kernel';
import { areaOf, boundsOf, lengthOf, nearby, SAME, sharedLength, spanOf } from './floorplan.js';
import { lumpsOf, RIM_NODES, rimOf, type Structure } from './structure.js';

/** A conductance between two nodes. From a node to itself, it leads to the air. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly conductance: number;
}

/** HotSpot's network: a node for each site, layer by layer, and then twelve around them. */
export interface Circuit {
  /** The blocks of the block model, or the cells of the grid model. */
  readonly sites: readonly Block[];
  /** For each site, those that share an edge with it. */
  readonly neighbours: readonly (readonly number[])[];
  readonly layers: number;
  readonly capacitances: Float64Array;
  readonly links: readonly Link[];
}

const AXES = [
  ['x', 'y'],
  ['y', 'x'],
] as const;

class Builder implements Circuit {
  readonly neighbours: number[][];
  readonly layers: number;
  readonly capacitances: Float64Array;
  readonly links: Link[] = [];

  constructor(
    readonly sites: readonly Block[],
    private readonly structure: Structure,
  ) {
    this.neighbours = sites.map(() => []);
    this.layers = structure.layers.length;
    this.capacitances = new Float64Array(this.layers * sites.length + 4 * RIM_NODES);
  }

  addSite(site: number): void {
    const { sites, layers } = this;
    lumpsOf(this.structure, areaOf(sites[site]), site).forEach((lump, layer) => {
      const node = layer * sites.length + site;
      this.capacitances[node] = lump.capacitance;
      this.connect(node, layer < layers - 1 ? node + sites.length : node, lump.resistance);
    });
  }

  /** Joins two sites in every layer, if they share an edge. */
  addContact(first: number, second: number): void {
    const { sites } = this;
    const [one, other] = [sites[first], sites[second]];
    for (const [across, along] of AXES) {
      const edge = sharedLength(one, other, along);
      if (Math.abs(sharedLength(one, other, across)) >= SAME || edge < SAME) continue;
      const distance = (lengthOf(spanOf(one, across)) + lengthOf(spanOf(other, across))) / 2;
      this.neighbours[first].push(second);
      this.neighbours[second].push(first);
      this.structure.layers.forEach(({ conductivity, thickness, lateral, materials }, layer) => {
        if (!lateral) return;
        const mean = materials
          ? 2 / (1 / materials[first].conductivity + 1 / materials[second].conductivity)
          : conductivity;
        const start = layer * sites.length;
        this.connect(start + first, start + second, distance / (mean * thickness * edge));
      });
    }
  }

  /** The spreader's overhang, and the sink below and beyond it, on one of the four sides. */
  addSide(side: number): void {
    const { sites, layers, structure } = this;
    const [[across, along], end] = [AXES[side >> 1], side % 2];
    const [depth, length] = [across, along].map((axis) => lengthOf(boundsOf(sites, axis)));
    const rim = rimOf(structure, depth, length);
    const nodes = [0, 4, 8].map((offset) => layers * sites.length + offset + side);
    rim.nodes.forEach(({ capacitance, resistance }, index) => {
      this.capacitances[nodes[index]] = capacitance;
      this.connect(nodes[index], nodes[Math.max(index, 1)], resistance);
    });
    this.connect(nodes[1], nodes[2], rim.between);

    const edge = boundsOf(sites, across)[end];
    const touching = [...sites.keys()].filter(
      (site) => Math.abs(spanOf(sites[site], across)[end] - edge) < SAME,
    );
    const shapes = touching.map(
      (site) => lengthOf(spanOf(sites[site], along)) / (lengthOf(spanOf(sites[site], across)) / 2),
    );
    const spreading = 1 + rim.spreading * sum(shapes);
    structure.layers.slice(-2).forEach(({ conductivity, thickness }, plate) => {
      const [start, sheet] = [(layers - 2 + plate) * sites.length, conductivity * thickness];
      touching.forEach((site, rank) =>
        this.connect(start + site, nodes[plate], spreading / (sheet * shapes[rank])),
      );
    });
  }

  private connect(from: number, to: number, resistance: number): void {
    this.links.push({ from, to, conductance: 1 / resistance });
  }
}

export function circuitOf(sites: readonly Block[], structure: Structure): Circuit {
  const builder = new Builder(sites, structure);
  nearby(sites).forEach((earlier, site) => {
    builder.addSite(site);
    for (const other of earlier) builder.addContact(other, site);
  });
  for (let side = 0; side < 4; side++) builder.addSide(side);
  return builder;
}
