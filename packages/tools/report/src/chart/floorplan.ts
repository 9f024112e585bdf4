import { rect, text } from '@observablehq/plot';
import type { Block } from '@wattloom/contracts';
import type { MapChart } from './charts.js';
import { inkOn, paletteOf } from './colours.js';
import { framed, LETTER, MARGIN_RIGHT, numberAxis, type View } from './frame.js';
import { LARGEST_CHIP, partsOf } from './from-above.js';
import { legendOf } from './words.js';
import { extentOf } from './spans.js';
import { axisLabel, shownFor } from './units.js';

const LEFT = 52;
const LINE = 13;

/** Blocks at their true sizes, each with its value and its name as far as those fit. */
export function drawFloorplan(
  chart: MapChart,
  blocks: readonly Block[],
  view: View,
): SVGSVGElement {
  const palette = paletteOf(chart.shading);
  const across = extentOf(blocks.map(({ left, width }) => [left, left + width]));
  const up = extentOf(blocks.map(({ bottom, height }) => [bottom, bottom + height]));
  const [wide, tall] = [across, up].map(([low, high]) => high - low);
  const scale = Math.min((view.width - LEFT - MARGIN_RIGHT) / wide, LARGEST_CHIP / tall);
  const shown = shownFor('m', [0, Math.max(wide, tall)]);
  const boxOf = ({ left, bottom, width, height }: Block) => {
    const [x1, x2, y1, y2] = [left, left + width, bottom, bottom + height].map(shown.of);
    return { x1, x2, y1, y2 };
  };
  const parts = partsOf(chart, palette, view).map(({ colour, tip, figure }, index) => {
    const { name, width, height } = blocks[index];
    const { x1, x2, y1, y2 } = boxOf(blocks[index]);
    const lines = (chart.outlines ? [figure] : [figure, name])
      .filter((line) => line.length * LETTER <= width * scale)
      .slice(0, Math.floor((height * scale) / LINE));
    const middle = { x: (x1 + x2) / 2, y: (y1 + y2) / 2 };
    return { x1, x2, y1, y2, ...middle, colour, tip, ink: inkOn(colour), words: lines.join('\n') };
  });
  const axis = (label: string, ends: number[]) => ({
    ...numberAxis(axisLabel({ label }, shown), 60),
    domain: ends.map(shown.of),
  });
  const corners = { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2' };
  const border = { stroke: 'white', strokeWidth: 0.5 };
  return framed(view, legendOf(chart, palette), tall * scale, {
    marginLeft: LEFT,
    marginRight: view.width - LEFT - wide * scale,
    x: axis('Width', across),
    y: axis('Height', up),
    color: { type: 'identity' },
    marks: [
      rect(parts, {
        ...corners,
        ...(chart.outlines ? { shapeRendering: 'crispEdges' } : border),
        fill: 'colour',
        ariaLabel: 'tip',
      }),
      rect(chart.outlines?.map(boxOf) ?? [], { ...corners, ...border, pointerEvents: 'none' }),
      text(parts, {
        filter: 'words',
        x: 'x',
        y: 'y',
        text: 'words',
        fill: 'ink',
        fontSize: 11,
        pointerEvents: 'none',
      }),
    ],
  });
}
