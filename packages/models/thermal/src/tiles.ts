import type { Block } from '@wattloom/contracts';
import { InputError, suggest } from '@wattloom/kernel';
import { boundsOf, SAME } from './floorplan.js';

/** The chip's tiles, as the other models know them. */
export interface Grid {
  readonly count: number;
  readonly width: number;
  /** Whether a mesh fixes where each tile lies. */
  readonly fixed: boolean;
}

const centreOf = (blocks: readonly Block[], axis: 'x' | 'y') =>
  boundsOf(blocks, axis).reduce((a, b) => a + b) / 2;

function byList(blocks: readonly Block[], written: readonly (readonly string[])[]): number[][] {
  const names = blocks.map(({ name }) => name);
  const taken = new Set<string>();
  return written.map((list, tile) =>
    list.map((name, place) => {
      const path = ['tiles', tile, place];
      if (!names.includes(name))
        throw new InputError(`the floorplan has no block "${name}". ${suggest(name, names)}`, path);
      if (taken.has(name)) throw new InputError(`${name} is already part of a tile.`, path);
      taken.add(name);
      return names.indexOf(name);
    }),
  );
}

/** Names such as `C_3_FPU`, `core3` and `tile_3`. Numbers may start at 1. */
function byName(blocks: readonly Block[]): number[][] {
  const numbers = blocks.map(({ name }) =>
    Number(/^(?:c_|core_?|tile_?|cpu_?)(\d+)(?![_-]?\d)/i.exec(name)?.[1]),
  );
  const found = [...new Set(numbers.filter(Number.isFinite))].sort((a, b) => a - b);
  return found.map((number) => [...blocks.keys()].filter((block) => numbers[block] === number));
}

function byPlace(blocks: readonly Block[]): number[][] {
  const rise = (a: Block, b: Block) =>
    Math.abs(a.bottom - b.bottom) < SAME ? a.left - b.left : a.bottom - b.bottom;
  return [...blocks.keys()].sort((a, b) => rise(blocks[a], blocks[b])).map((block) => [block]);
}

/** The next tile of a mesh's row must lie beside a tile, and that of its column above or below it. */
function checkPlaces(
  blocks: readonly Block[],
  tiles: readonly (readonly number[])[],
  { width }: Grid,
): void {
  const centres = tiles.map((own) =>
    (['x', 'y'] as const).map((axis) =>
      centreOf(
        own.map((block) => blocks[block]),
        axis,
      ),
    ),
  );
  centres.forEach(([x, y], tile) => {
    for (const [next, inRow] of [
      [tile + 1, true],
      [tile + width, false],
    ] as const) {
      if (next >= tiles.length || (inRow && next % width === 0)) continue;
      if (Math.abs(centres[next][0] - x) > Math.abs(centres[next][1] - y) === inRow) continue;
      const names = [tile, next]
        .map((each) => `${each} (${blocks[tiles[each][0]].name})`)
        .join(' and ');
      throw new InputError(
        `tiles ${names} share a ${inRow ? 'row' : 'column'} of the chip, but not of the floorplan. List each tile's blocks under "tiles".`,
        ['floorplan'],
      );
    }
  });
}

/** The blocks of each tile, by their index. */
export function tilesOf(
  blocks: readonly Block[],
  grid: Grid,
  written: readonly (readonly string[])[] | undefined,
): number[][] {
  const whole = [[...blocks.keys()]];
  const candidates = written ? [byList(blocks, written)] : [byName(blocks), byPlace(blocks), whole];
  const tiles = candidates.find(({ length }) => length === grid.count);
  if (!tiles) {
    const found = `${written ? 'this lists' : "the floorplan's names give"} ${candidates[0].length}`;
    throw new InputError(
      `the chip has ${grid.count} tiles, but ${found}. List each tile's blocks under "tiles".`,
      [written ? 'tiles' : 'floorplan'],
    );
  }
  if (grid.fixed) checkPlaces(blocks, tiles, grid);
  return tiles;
}
