import type { Block } from '@wattloom/contracts';
import { formatQuantity, InputError, sum, type OptionPath } from '@wattloom/kernel';

/** Coordinates this close are the same, as in HotSpot. */
export const SAME = 1e-6;
/** Real floorplans are rounded, and overlap by up to this much. */
export const ROUNDED = 20e-6;
/** More would not fit the solver's memory. */
const MAX_BLOCKS = 100_000;

export const areaOf = ({ width, height }: Block): number => width * height;

/** A block along one axis. */
export const spanOf = (block: Block, axis: 'x' | 'y'): [from: number, to: number] =>
  axis === 'x'
    ? [block.left, block.left + block.width]
    : [block.bottom, block.bottom + block.height];

export const lengthOf = ([from, to]: readonly [number, number]): number => to - from;

/** The length along which two blocks lie side by side, or less than zero where they are apart. */
export function sharedLength(first: Block, second: Block, axis: 'x' | 'y'): number {
  const [one, other] = [spanOf(first, axis), spanOf(second, axis)];
  return Math.min(one[1], other[1]) - Math.max(one[0], other[0]);
}

export function boundsOf(blocks: readonly Block[], axis: 'x' | 'y'): [from: number, to: number] {
  return blocks
    .map((block) => spanOf(block, axis))
    .reduce((all, [from, to]) => [Math.min(all[0], from), Math.max(all[1], to)]);
}

export const extentOf = (blocks: readonly Block[]): number =>
  Math.max(lengthOf(boundsOf(blocks, 'x')), lengthOf(boundsOf(blocks, 'y')));

export const centreOf = (blocks: readonly Block[], axis: 'x' | 'y'): number =>
  sum(boundsOf(blocks, axis)) / 2;

/** For each block, the earlier ones that touch or overlap it, in their order. */
export function nearby(blocks: readonly Block[]): number[][] {
  const found = blocks.map((): number[] => []);
  const order = [...blocks.keys()].sort((a, b) => blocks[a].left - blocks[b].left);
  order.forEach((first, rank) => {
    const { left, width, bottom, height } = blocks[first];
    for (let next = rank + 1; next < order.length; next++) {
      const second = order[next];
      const other = blocks[second];
      if (other.left > left + width + 2 * SAME) break;
      const gap = Math.max(other.bottom - bottom - height, bottom - other.bottom - other.height);
      if (gap <= 2 * SAME) found[Math.max(first, second)].push(Math.min(first, second));
    }
  });
  return found.map((earlier) => earlier.sort((a, b) => a - b));
}

export function checkSize(blocks: number): void {
  if (blocks > MAX_BLOCKS)
    throw new InputError(`this makes ${blocks} blocks, and the limit is ${MAX_BLOCKS}.`, [
      'floorplan',
    ]);
}

/** Square tiles, row by row, each named `x,y`. */
export function gridFloorplan(count: number, width: number, side: number): Block[] {
  checkSize(count);
  return Array.from({ length: count }, (_, tile) => {
    const [x, y] = [tile % width, Math.floor(tile / width)];
    return { name: `${x},${y}`, width: side, height: side, left: x * side, bottom: y * side };
  });
}

/** Refuses blocks that overlap. If some do so only by rounding, it says which. */
export function checkOverlaps(
  blocks: readonly Block[],
  path: OptionPath,
  where = '',
): string | undefined {
  checkSize(blocks.length);
  const overlaps = nearby(blocks)
    .flatMap((earlier, second) => earlier.map((first) => [first, second]))
    .sort(([a], [b]) => a - b)
    .map((pair) => {
      const [first, second] = pair.map((index) => blocks[index]);
      const depth = Math.min(sharedLength(first, second, 'x'), sharedLength(first, second, 'y'));
      return { first, second, depth };
    })
    .filter(({ depth }) => depth > SAME)
    .sort((a, b) => b.depth - a.depth);
  if (overlaps.length === 0) return undefined;
  const [{ first, second, depth }] = overlaps;
  const worst = `${where}${first.name} and ${second.name} overlap by ${formatQuantity(depth, 'm')}`;
  if (depth > ROUNDED * (1 + 1e-6)) throw new InputError(`${worst}.`, path);
  return `${worst}${overlaps.length > 1 ? `, and ${overlaps.length - 1} more pairs by no more` : ''}.`;
}
