import type { Block } from '@wattloom/contracts';
import { toSeconds, type SignalInfo, type Time } from '@wattloom/kernel';
import type { Curve } from './chart/charts.js';
import { extentOf } from './chart/spans.js';
import type { Frame } from './frames.js';

/** The curves of one layer of the chip, with their places. */
export interface LayerMap {
  /** Absent where there is only one. */
  readonly layer?: string;
  readonly curves: readonly Curve[];
  readonly blocks: readonly Block[];
  readonly outlines?: readonly Block[];
}

/** The signal that says where blocks lie, by labels `layer:block:measure`. */
export const LAYOUT = 'thermal.layout';

/** A finer grid is drawn with the highest of several cells. */
const MOST_CELLS_A_SIDE = 64;
const CELL = /^([^:]*):(\d+),(\d+)$/;

export const isOfCells = ({ per, labels }: SignalInfo): boolean =>
  per === 'cell' && labels.length > 0 && labels.every((label) => CELL.test(label));

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}

const named = (maps: LayerMap[]) => (maps.length > 1 ? maps : [{ ...maps[0], layer: undefined }]);

/** The blocks of a grid, a stack or generated tiles, which no single floorplan gives. */
export class Layout {
  private readonly blocks = new Map<string, Block & { layer: string }>();

  take(label: string, metres: number): void {
    const [, layer, name, measure] = /^(.*?):(.*):(left|bottom|width|height)$/s.exec(label) ?? [];
    if (!measure) return;
    const known = this.blocks.get(name) ?? { layer, name, left: 0, bottom: 0, width: 0, height: 0 };
    this.blocks.set(name, { ...known, [measure]: metres });
  }

  /** A map for each layer, if the curves are those of the blocks. */
  ofBlocks(curves: readonly Curve[]): LayerMap[] | undefined {
    const placed = curves.flatMap((curve) => {
      const block = this.blocks.get(curve.name);
      return block ? { curve, block } : [];
    });
    if (placed.length < curves.length || placed.length !== this.blocks.size) return undefined;
    return named(
      grouped(placed, ({ block }) => block.layer).map(([layer, own]) => ({
        layer,
        curves: own.map(({ curve }) => curve),
        blocks: own.map(({ block }) => block),
      })),
    );
  }

  /** A map for each layer of cells. `framesFor` picks the frames, given how many cells are drawn. */
  ofCells({ labels }: SignalInfo, framesFor: (cells: number) => Frame[], end: Time): LayerMap[] {
    const all = [...this.blocks.values()];
    const cells = labels.map((label, index) => {
      const [, layer, column, row] = CELL.exec(label) ?? [];
      return { index, layer, place: [Number(column), Number(row)] };
    });
    const axes = [
      all.map(({ left, width }) => [left, left + width]),
      all.map(({ bottom, height }) => [bottom, bottom + height]),
    ].map((spans, axis) => {
      const count = extentOf([cells.map(({ place }) => place[axis])])[1] + 1;
      const [from, to] = extentOf(spans);
      const stride = Math.ceil(count / MOST_CELLS_A_SIDE);
      return { count, from, stride, size: (to - from || count) / count };
    });
    const cornerOf = ({ place }: (typeof cells)[0]) =>
      axes.map(({ stride }, axis) => place[axis] - (place[axis] % stride));
    const layers = grouped(cells, ({ layer }) => layer).map(([layer, own]) => ({
      layer,
      drawn: grouped(own, (cell) => cornerOf(cell).join()),
    }));
    const frames = framesFor(layers.reduce((sum, { drawn }) => sum + drawn.length, 0));
    if (frames.length === 0) return [];
    const times = frames.map(({ time }) => toSeconds(time));
    const stepsOf = (own: typeof cells) => ({
      times,
      values: frames.map(({ values }) => {
        const highest = own.reduce((most, { index }) => Math.max(most, values[index]), -Infinity);
        return Number.isFinite(highest) ? Number(highest.toPrecision(6)) : null;
      }),
      end: toSeconds(end),
      isSampled: true,
    });
    function blockOf([name, [first]]: [string, typeof cells]): Block {
      const [[left, width], [bottom, height]] = cornerOf(first).map((at, axis) => {
        const { count, from, stride, size } = axes[axis];
        return [from + at * size, Math.min(stride, count - at) * size];
      });
      return { name, left, bottom, width, height };
    }
    return named(
      layers.map(({ layer, drawn }) => ({
        layer,
        curves: drawn.map(([name, own]) => ({ name, steps: stepsOf(own) })),
        blocks: drawn.map(blockOf),
        outlines: all.filter((block) => block.layer === layer),
      })),
    );
  }
}
