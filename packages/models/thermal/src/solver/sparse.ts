import type { Circuit } from '../circuit.js';
import { dissect, type Cut } from './dissection.js';
import type { Factor, System } from './system.js';
import { invert, type Places, type Workspace } from './workspace.js';

/** A part with no more nodes is not cut further. */
const LEAF_NODES = 12;

/** The `count` rows from `first` on, which are eliminated together. */
interface Front {
  readonly first: number;
  readonly count: number;
  /** The later rows that they are coupled to by then. */
  readonly border: Int32Array;
  readonly children: readonly Front[];
}

/** Any circuit, by multifrontal elimination. Its coordinates are the nodes in the order of elimination. */
export class SparseSystem implements System {
  readonly sites: number;
  readonly capacitances: Float64Array;
  readonly uniform: Float64Array;
  private readonly rowOf: Int32Array;
  private readonly diagonal: Float64Array;
  /** For each row, its conductances to later ones. */
  private readonly links: { row: number; conductance: number }[][];
  private readonly fronts: Front[] = [];

  constructor({ sites, neighbours, layers, capacitances, links }: Circuit) {
    const size = capacitances.length;
    this.sites = sites.length;
    const columnOf = (site: number) =>
      Array.from({ length: layers }, (_, layer) => layer * sites.length + site);
    const nodesOf = (cut: Cut): number[] => [
      ...cut.parts.flatMap(nodesOf),
      ...cut.sites.flatMap(columnOf),
    ];
    const tree = dissect(sites, neighbours, LEAF_NODES / layers);
    // The nodes around the die keep their place at the end.
    const rowOf = (this.rowOf = Int32Array.from(capacitances.keys()));
    nodesOf(tree).forEach((node, row) => (rowOf[node] = row));

    this.uniform = new Float64Array(size).fill(1);
    this.capacitances = new Float64Array(size);
    capacitances.forEach((capacitance, node) => (this.capacitances[rowOf[node]] = capacitance));
    this.diagonal = new Float64Array(size);
    this.links = Array.from(capacitances, () => []);
    for (const { from, to, conductance } of links) {
      const [one, other] = [rowOf[from], rowOf[to]];
      this.diagonal[one] += conductance;
      if (one === other) continue;
      this.diagonal[other] += conductance;
      this.links[Math.min(one, other)].push({ row: Math.max(one, other), conductance });
    }
    const frontOf = (cut: Cut): Front =>
      this.addFront(cut.sites.length * layers, cut.parts.map(frontOf));
    this.addFront(size - layers * sites.length, [frontOf(tree)]);
  }

  load(layer: number, watts: Float64Array, vector: Float64Array): void {
    const { rowOf, sites } = this;
    for (let site = 0; site < sites; site++) vector[rowOf[layer * sites + site]] = watts[site];
  }

  read(layer: number, vector: Float64Array, rises: Float64Array): void {
    const { rowOf, sites } = this;
    for (let site = 0; site < sites; site++) rises[site] = vector[rowOf[layer * sites + site]];
  }

  factor(shift: number, places: Places, vector: number): Factor {
    const { fronts } = this;
    const panels = fronts.map(({ count, border }) => places.take(count * (count + border.length)));
    const widest = fronts.reduce(
      (most, { count, border }) => Math.max(most, count + border.length),
      0,
    );
    const scratch = places.take(widest * (2 * widest + 2));
    const space = places.open();
    const updates = new Map<Front, Float64Array>();
    const local = new Int32Array(this.diagonal.length);
    fronts.forEach((front, index) => {
      this.assemble(front, shift, updates, local, space.values.subarray(scratch));
      updates.set(front, eliminate(space, front, scratch, panels[index]));
    });
    return { space, solve: () => substitute(space, fronts, panels, vector, scratch) };
  }

  private addFront(count: number, children: readonly Front[]): Front {
    const last = this.fronts.at(-1);
    const first = last ? last.first + last.count : 0;
    const coupled = new Set(children.flatMap(({ border }) => [...border]));
    for (const own of this.links.slice(first, first + count))
      for (const { row } of own) coupled.add(row);
    const border = Int32Array.from(coupled)
      .filter((row) => row >= first + count)
      .sort();
    const front = { first, count, border, children };
    this.fronts.push(front);
    return front;
  }

  /** The dense matrix of a front's rows and its border, with what its children left of theirs. */
  private assemble(
    { first, count, border, children }: Front,
    shift: number,
    updates: Map<Front, Float64Array>,
    local: Int32Array,
    matrix: Float64Array,
  ): void {
    const width = count + border.length;
    matrix.fill(0, 0, width * width);
    for (let own = 0; own < count; own++) local[first + own] = own;
    border.forEach((row, index) => (local[row] = count + index));
    for (let own = 0; own < count; own++) {
      matrix[own * width + own] =
        this.diagonal[first + own] + shift * this.capacitances[first + own];
      for (const { row, conductance } of this.links[first + own]) {
        matrix[own * width + local[row]] -= conductance;
        matrix[local[row] * width + own] -= conductance;
      }
    }
    for (const child of children) {
      const update = updates.get(child) ?? [];
      updates.delete(child);
      const targets = child.border.map((row) => local[row]);
      for (let i = 0, from = 0; i < targets.length; i++) {
        const start = targets[i] * width;
        for (let j = 0; j < targets.length; j++) matrix[start + targets[j]] += update[from++];
      }
    }
  }
}

/** For the front [A B; Bᵀ D] at `matrix`, stores the panel [A⁻¹, -A⁻¹ B] and returns D - Bᵀ A⁻¹ B. */
function eliminate(space: Workspace, front: Front, matrix: number, panel: number): Float64Array {
  const { values } = space;
  const [k, r] = [front.count, front.border.length];
  const width = k + r;
  const copy = (from: number, gap: number, to: number, toGap: number, rows: number, n: number) => {
    for (let row = 0; row < rows; row++)
      values.copyWithin(to + row * toGap, from + row * gap, from + row * gap + n);
  };
  const a = matrix + width * width;
  const [b, turned, d] = [a + k * k, a + k * width, a + k * (width + r)];
  copy(matrix, width, a, k, k, k);
  copy(matrix + k, width, b, r, k, r);
  copy(matrix + k * width, width, turned, k, r, k);
  copy(matrix + k * width + k, width, d, r, r, r);
  invert(space, a, k, d + r * r);
  for (let index = b; index < turned; index++) values[index] = -values[index];
  const coupling = matrix;
  values.fill(0, coupling, coupling + k * r);
  space.addProduct(coupling, a, b, k, k, r);
  space.addProduct(d, turned, coupling, r, k, r);
  copy(a, k, panel, width, k, k);
  copy(coupling, r, panel + k, width, k, r);
  return values.slice(d, d + r * r);
}

function substitute(
  space: Workspace,
  fronts: readonly Front[],
  panels: readonly number[],
  vector: number,
  scratch: number,
): void {
  const { values } = space;
  for (let index = 0; index < fronts.length; index++) {
    const { first, count, border } = fronts[index];
    const width = count + border.length;
    for (let j = 0; j < width; j++) values[scratch + j] = 0;
    space.addProduct(scratch, vector + first, panels[index], 1, count, width);
    for (let j = 0; j < count; j++) values[vector + first + j] = values[scratch + j];
    for (let j = count; j < width; j++) values[vector + border[j - count]] += values[scratch + j];
  }
  for (let index = fronts.length - 1; index >= 0; index--) {
    const { first, count, border } = fronts[index];
    const { length } = border;
    for (let j = 0; j < length; j++) values[scratch + j] = values[vector + border[j]];
    space.addDots(vector + first, panels[index] + count, scratch, count, length, count + length);
  }
}
