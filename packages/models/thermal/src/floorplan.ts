import type { Block } from '@wattloom/contracts';
import { formatQuantity, InputError } from '@wattloom/kernel';

/** Coordinates this close are the same, as in HotSpot. */
export const SAME = 1e-6;
/** Real floorplans are rounded, and overlap by up to this much. */
const ROUNDED = 20e-6;
/** Setting up takes time with the cube of this. */
const MAX_BLOCKS = 1100;

export const areaOf = ({ width, height }: Block): number => width * height;

/** A block along one axis. */
export const spanOf = (block: Block, axis: 'x' | 'y'): [from: number, to: number] =>
  axis === 'x'
    ? [block.left, block.left + block.width]
    : [block.bottom, block.bottom + block.height];

/** The length along which two blocks lie side by side, or less than zero where they are apart. */
export function sharedLength(first: Block, second: Block, axis: 'x' | 'y'): number {
  const [one, other] = [spanOf(first, axis), spanOf(second, axis)];
  return Math.min(one[1], other[1]) - Math.max(one[0], other[0]);
}

export function boundsOf(blocks: readonly Block[], axis: 'x' | 'y'): [from: number, to: number] {
  const spans = blocks.map((block) => spanOf(block, axis));
  return [Math.min(...spans.map(([from]) => from)), Math.max(...spans.map(([, to]) => to))];
}

function checkSize(blocks: number): void {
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

/** Refuses blocks that overlap, and returns a warning if some do so only by rounding. */
export function checkOverlaps(blocks: readonly Block[]): string | undefined {
  checkSize(blocks.length);
  const overlaps = blocks
    .flatMap((first, index) =>
      blocks.slice(index + 1).map((second) => ({
        first,
        second,
        depth: Math.min(sharedLength(first, second, 'x'), sharedLength(first, second, 'y')),
      })),
    )
    .filter(({ depth }) => depth > SAME)
    .sort((a, b) => b.depth - a.depth);
  if (overlaps.length === 0) return undefined;
  const [{ first, second, depth }] = overlaps;
  const worst = `${first.name} and ${second.name} overlap by ${formatQuantity(depth, 'm')}`;
  if (depth > ROUNDED * (1 + 1e-6)) throw new InputError(`${worst}.`, ['floorplan']);
  return `${worst}${overlaps.length > 1 ? `, and ${overlaps.length - 1} more pairs by no more` : ''}. As in HotSpot, heat does not flow sideways between them.`;
}
