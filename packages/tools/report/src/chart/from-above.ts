import { arrow, rect, text } from '@observablehq/plot';
import { placeOf, type MapChart } from './charts.js';
import { inkOn, OFF, paletteOf, type Palette } from './colours.js';
import { framed, LETTER, MARGIN_RIGHT, numberAxis, type View } from './frame.js';
import { figureOf, legendOf, nameOf, whenOf } from './words.js';
import { extentOf, valueAt } from './spans.js';

const LEFT = 44;
const LARGEST_CELL = 64;
export const LARGEST_CHIP = 400;
/** In cells: how far a link keeps from its routers, and from the link that runs the other way. */
const [CLEARANCE, ASIDE] = [0.22, 0.1];

/** A run that ended sooner than the others is shown as it ended. */
export function momentOf({ curves, period }: MapChart, time = period.to): number {
  return Math.min(time, extentOf([curves.map(({ steps }) => steps.end)])[1]);
}

function endsOf([x, y, toX, toY]: readonly number[]) {
  const [alongX, alongY] = [Math.sign(toX - x), Math.sign(toY - y)];
  return {
    x1: x + alongX * CLEARANCE - alongY * ASIDE,
    y1: y + alongY * CLEARANCE + alongX * ASIDE,
    x2: toX - alongX * CLEARANCE - alongY * ASIDE,
    y2: toY - alongY * CLEARANCE + alongX * ASIDE,
  };
}

const squareOf = ([x, y]: readonly number[], half: number) => ({
  x1: x - half,
  y1: y - half,
  x2: x + half,
  y2: y + half,
});

/** How each curve looks at the view's time. */
export function partsOf(chart: MapChart, { colourOf }: Palette, view: View) {
  const time = momentOf(chart, view.time);
  return chart.curves.map(({ name, steps }) => {
    const value = valueAt(steps, time);
    const colour = value === null ? '#f3f4f6' : colourOf(value);
    const tip = `${chart.per} ${name}: ${nameOf(chart, value)}${whenOf(chart, steps, time)}`;
    return { place: placeOf(name) ?? [], colour, tip, figure: figureOf(chart, value) };
  });
}

export function drawChip(chart: MapChart, view: View): SVGSVGElement {
  const palette = paletteOf(chart.shading);
  const parts = partsOf(chart, palette, view);
  const [cells, links] = [2, 4].map((size) => parts.filter(({ place }) => place.length === size));
  const corners = parts.flatMap(({ place }) => [place.slice(0, 2), place.slice(-2)]);
  const [columns, rows] = [0, 1].map((axis) => extentOf([corners.map((at) => at[axis])])[1] + 1);
  const room = view.width - LEFT - MARGIN_RIGHT;
  const side = Math.min(LARGEST_CELL, room / columns, LARGEST_CHIP / rows);
  const axis = (label: string, count: number) => {
    const stride = Math.ceil(24 / side);
    const ticks = Array.from({ length: Math.ceil(count / stride) }, (_, at) => at * stride);
    return { ...numberAxis(label, side), ticks, tickFormat: 'd', tickSize: 0, labelOffset: 34 };
  };
  const box = { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2' };
  const routers = new Map(links.length > 0 ? corners.map((at) => [at.join(), at]) : []);
  const fits = cells.every(({ figure }) => figure.length * LETTER <= side) && side >= 16;
  return framed(view, legendOf(chart, palette), side * rows, {
    marginLeft: LEFT,
    marginRight: view.width - LEFT - side * columns,
    x: { ...axis('Column', columns), domain: [-0.5, columns - 0.5] },
    y: { ...axis('Row', rows), domain: [rows - 0.5, -0.5] },
    color: { type: 'identity' },
    marks: [
      rect(
        cells.map((cell) => ({ ...cell, ...squareOf(cell.place, 0.48) })),
        { ...box, fill: 'colour', ariaLabel: 'tip' },
      ),
      text(fits ? cells : [], {
        x: ({ place }: (typeof cells)[0]) => place[0],
        y: ({ place }: (typeof cells)[0]) => place[1],
        fill: ({ colour }: (typeof cells)[0]) => inkOn(colour),
        text: 'figure',
        fontSize: 11,
        pointerEvents: 'none',
      }),
      rect(
        [...routers.values()].map((place) => squareOf(place, CLEARANCE - 0.04)),
        { ...box, fill: 'white', stroke: OFF },
      ),
      arrow(
        links.map((link) => ({ ...link, ...endsOf(link.place) })),
        { ...box, stroke: 'colour', strokeWidth: side / 12, headLength: 2.4, ariaLabel: 'tip' },
      ),
    ],
  });
}
