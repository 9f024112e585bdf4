import type { Places, Workspace } from './workspace.js';

/** C dT/dt = P - G T for the rise T of layers of sites, in coordinates of its own choice. */
export interface System {
  /** In each layer. */
  readonly sites: number;
  /** C, which is diagonal. */
  readonly capacitances: Float64Array;
  /** A rise of one kelvin everywhere. */
  readonly uniform: Float64Array;
  /** Writes the watts of a layer's sites into a vector. */
  load(layer: number, watts: Float64Array, vector: Float64Array): void;
  /** Reads the rises of a layer's sites from a vector. */
  read(layer: number, vector: Float64Array, rises: Float64Array): void;
  /** Takes the further places that it needs, opens them, and factors shift C + G for the `b` at `vector`. */
  factor(shift: number, places: Places, vector: number): Factor;
}

export interface Factor {
  readonly space: Workspace;
  /** Overwrites b with the x of (shift C + G) x = b. */
  solve(): void;
}
