import { symmetricEigen } from './eigen.js';
import type { RcNetwork } from './network.js';

/** A network as independent modes, each of which decays at its own rate. */
export interface Modes {
  /** In 1/s. */
  readonly rates: Float64Array;
  /** For each mode, its kelvin at each block. By symmetry, also how each block's watts drive it. */
  readonly shapes: readonly Float64Array[];
  /** The size of each mode where every node is one kelvin above the ambient. */
  readonly uniform: Float64Array;
}

/** Diagonalises C^-½ G C^-½, which is symmetric. */
export function modesOf({ blocks, conductances, capacitances }: RcNetwork): Modes {
  const roots = capacitances.map(Math.sqrt);
  const matrix = conductances.map((row, node) =>
    row.map((conductance, other) => conductance / (roots[node] * roots[other])),
  );
  const probes = Array.from({ length: blocks }, (_, block) =>
    new Float64Array(roots.length).fill(1 / roots[block], block, block + 1),
  );
  const { values, products } = symmetricEigen(matrix, [...probes, roots.slice()]);
  if (!values.every((rate) => rate > 0))
    throw new RangeError(
      'the thermal network is too stiff to solve. Check the sizes and materials of its package',
    );
  return {
    rates: values,
    shapes: products.map((row) => row.subarray(0, blocks)),
    uniform: Float64Array.from(products, (row) => row[blocks]),
  };
}
