import type { Block, Material, StackLayer } from '@wattloom/contracts';
import { areaOf } from './floorplan.js';
import type { Mapping } from './options.js';

/** Equal cells over the die's outline, row by row from the bottom left. */
export interface CellGrid {
  readonly outline: Block;
  readonly rows: number;
  readonly columns: number;
}

/** The sites of a layer that one block heats, and those that give its temperature. */
export interface Footprint {
  readonly heated: readonly number[];
  /** Of its power, for each of those. */
  readonly shares: readonly number[];
  readonly sensed: readonly number[];
}

/** In cells: an edge this near to a line of the grid lies on it, as in HotSpot. */
const ON_LINE = 1e-6;
/** A block that covers this much of a cell gives it its material. */
const FILLS = 0.95;

/** The cells that a span touches along one axis, with the part of each that it covers. */
function touched(from: number, length: number, cell: number, count: number) {
  const [low, high] = [from / cell, (from + length) / cell];
  const first = Math.max(0, Math.min(count - 1, Math.floor(low + ON_LINE)));
  const end = Math.max(first + 1, Math.min(count, Math.ceil(high - ON_LINE)));
  return Array.from({ length: end - first }, (_, offset) => {
    const index = first + offset;
    return { index, part: Math.max(Math.min(high, index + 1) - Math.max(low, index), 1e-12) };
  });
}

function spansOf(block: Block, { outline, rows, columns }: CellGrid) {
  return [
    touched(block.bottom - outline.bottom, block.height, outline.height / rows, rows),
    touched(block.left - outline.left, block.width, outline.width / columns, columns),
  ];
}

const crossed = ([rows, columns]: ReturnType<typeof spansOf>, grid: CellGrid) =>
  rows.flatMap((row) =>
    columns.map(({ index, part }) => ({
      cell: row.index * grid.columns + index,
      part: row.part * part,
    })),
  );

/** Power spreads by overlap. `center` senses the one, two or four cells in the middle, and the others all. */
export function footprintOf(block: Block, grid: CellGrid, mapping: Mapping): Footprint {
  const spans = spansOf(block, grid);
  const covered = crossed(spans, grid);
  const whole = covered.reduce((sum, { part }) => sum + part, 0);
  const middles = spans.map((span) => span.slice((span.length - 1) >> 1, (span.length >> 1) + 1));
  return {
    heated: covered.map(({ cell }) => cell),
    shares: covered.map(({ part }) => part / whole),
    sensed: (mapping === 'center' ? crossed(middles, grid) : covered).map(({ cell }) => cell),
  };
}

/**
 * The material of each cell, if any block has another than its layer. A cell that several blocks
 * share conducts by their overlaps, and has the layer's heat capacity.
 */
export function materialsOf(layer: StackLayer, grid: CellGrid): Material[] | undefined {
  const { conductivity, heatCapacity } = layer;
  const differs = ({ material = layer }: Block) =>
    material.conductivity !== conductivity || material.heatCapacity !== heatCapacity;
  if (!layer.blocks.some(differs)) return undefined;
  const cells = Array.from({ length: grid.rows * grid.columns }, () => ({
    covered: 0,
    sum: 0,
    filling: undefined as Material | undefined,
  }));
  for (const block of layer.blocks) {
    const { material = layer } = block;
    for (const { cell, part } of crossed(spansOf(block, grid), grid)) {
      cells[cell].covered += part;
      cells[cell].sum += part * material.conductivity;
      if (part >= FILLS) cells[cell].filling = material;
    }
  }
  return cells.map(
    ({ covered, sum, filling }) =>
      filling ?? {
        conductivity: (sum + Math.max(0, 1 - covered) * conductivity) / Math.max(1, covered),
        heatCapacity,
      },
  );
}

/** The grid of which these blocks are just the cells, if there is one. They must not overlap. */
export function gridOfEqual(blocks: readonly Block[], outline: Block): CellGrid | undefined {
  const [{ width, height }] = blocks;
  const [rows, columns] = [Math.round(outline.height / height), Math.round(outline.width / width)];
  const grid = { outline, rows, columns };
  const cell = areaOf(outline) / blocks.length;
  const isCell = (block: Block) =>
    Math.abs(areaOf(block) / cell - 1) < ON_LINE &&
    spansOf(block, grid).every(({ length }) => length === 1);
  return rows * columns === blocks.length && blocks.every(isCell) ? grid : undefined;
}
