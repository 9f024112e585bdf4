import type { Block } from '@wattloom/contracts';
import { circuitOf } from './circuit.js';
import { extentOf } from './floorplan.js';
import type { ThermalPackage } from './package.js';
import { dieLayers, structureOf } from './structure.js';

/** C dT/dt = P - G (T - ambient). The first nodes are the die's blocks, where the power enters. */
export interface RcNetwork {
  readonly blocks: number;
  /** G, row by row. */
  readonly conductances: readonly Float64Array[];
  readonly capacitances: Float64Array;
}

/** The network of HotSpot's block model: a node for each block in four layers, and twelve around them. */
export function networkOf(blocks: readonly Block[], parts: ThermalPackage): RcNetwork {
  const structure = structureOf(dieLayers(parts), parts, extentOf(blocks));
  const { capacitances, links } = circuitOf(blocks, structure);
  const conductances = Array.from(capacitances, () => new Float64Array(capacitances.length));
  for (const { from, to, conductance } of links) {
    conductances[from][from] += conductance;
    if (from === to) continue;
    conductances[to][to] += conductance;
    conductances[from][to] -= conductance;
    conductances[to][from] -= conductance;
  }
  return { blocks: blocks.length, conductances, capacitances };
}
