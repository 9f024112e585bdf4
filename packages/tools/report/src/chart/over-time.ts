import { line, text, type Markish } from '@observablehq/plot';
import type { Curve, LinesChart, MapChart, Period, Steps, TimeChart } from './charts.js';
import { inkOn, paletteOf, penOf, type Key, type Palette } from './colours.js';
import {
  element,
  framed,
  HEADROOM,
  LETTER,
  MARGIN_RIGHT,
  marginLeft,
  numberAxis,
  shortened,
  type View,
} from './frame.js';
import { figureOf, legendOf } from './words.js';
import { extentOf, spansIn, stepAt } from './spans.js';
import { axisLabel, rounded, shownFor } from './units.js';

type Point = [time: number, value: number];

const LINES_HEIGHT = 190;
const SMALL_HEIGHT = 90;
const LANES_HEIGHT = 384;
const LABEL_HEIGHT = 14;
const MOST_NUMBERED = 64;

function timeAxis({ period }: TimeChart, { zoom = period }: View) {
  const shown = shownFor('s', [zoom.from, zoom.to]);
  const x = {
    ...numberAxis(axisLabel({ label: 'Time' }, shown), 90),
    domain: [zoom.from, zoom.to],
    tickFormat: (time: number) => rounded(shown.of(time), 12),
  };
  return { zoom, x };
}

function stepPoints({ steps }: Curve, zoom: Period): Point[] {
  return spansIn(steps, zoom).flatMap(({ from, to, value }): Point[] => [
    [Math.max(from, zoom.from), value ?? NaN],
    [Math.min(to, zoom.to), value ?? NaN],
  ]);
}

function slopePoints({ steps }: Curve, zoom: Period): Point[] {
  const { times, values } = steps;
  function between(time: number): Point {
    const step = stepAt(steps, time);
    const [before, after] = [values[step] ?? NaN, values[step + 1] ?? NaN];
    const share = (time - times[step]) / (times[step + 1] - times[step]);
    return [time, before + share * (after - before)];
  }
  const within = spansIn(steps, zoom).filter(({ from }) => from >= zoom.from);
  const points = within.map(({ from, value }): Point => [from, value ?? NaN]);
  return [between(zoom.from), ...points, between(zoom.to)];
}

export function drawLines(chart: LinesChart, view: View): SVGSVGElement {
  const { zoom, x } = timeAxis(chart, view);
  const pointsOf = chart.style === 'slopes' ? slopePoints : stepPoints;
  const points = chart.curves.map((curve) => pointsOf(curve, zoom));
  const extent = chart.span ?? extentOf(points.map((each) => each.map(([, value]) => value)));
  const shown = shownFor(chart.value.unit, extent);
  const [low, high] = extent.map(shown.of);
  const isAbsolute = shown.unit !== '°C' && chart.style === 'steps';
  const [bottom, highest] = isAbsolute ? [Math.min(0, low), Math.max(0, high)] : [low, high];
  const top = highest + HEADROOM * (highest - bottom);
  const keys = new Map<string, Key>();
  const marks = chart.curves.map(({ name, group = name, colour, isTarget }, index) => {
    const pen = penOf(colour, isTarget);
    keys.set(group, { name: group, ...pen });
    return line(points[index], {
      x: ([time]: Point) => time,
      y: ([, value]: Point) => shown.of(value),
      stroke: pen.colour,
      strokeDasharray: pen.dashes,
      strokeLinecap: 'butt',
      // A browser paints a dense line much faster if it is thin and has plain corners.
      strokeLinejoin: 'bevel',
      strokeWidth: isTarget ? 1.6 : points[index].length > 2 * view.width ? 1 : 1.2,
      ariaDescription: name,
    });
  });
  return framed(
    view,
    { keys: chart.curves.length > 1 ? [...keys.values()] : [] },
    chart.span ? SMALL_HEIGHT : LINES_HEIGHT,
    {
      x,
      y: {
        ...numberAxis(axisLabel(chart.value, shown), 40),
        domain: [bottom, top > bottom ? top : bottom + 1],
        labelOffset: 62,
        nice: true,
        grid: true,
      },
      marks,
    },
  );
}

/** A lane's stretches of one colour, without those that cover no dot. */
function stripesOf(steps: Steps, zoom: Period, dotOf: (time: number) => number, palette: Palette) {
  const stripes: { colour: string; start: number; end: number }[] = [];
  for (const { from, to, value } of spansIn(steps, zoom)) {
    const start = dotOf(from);
    const end = dotOf(to);
    if (value === null || end === start) continue;
    const colour = palette.colourOf(value);
    const last = stripes.at(-1);
    if (last?.colour === colour && last.end === start) last.end = end;
    else stripes.push({ colour, start, end });
  }
  return stripes;
}

export function drawLanes(chart: MapChart, view: View): SVGSVGElement {
  const { curves } = chart;
  const { zoom, x } = timeAxis(chart, view);
  const palette = paletteOf(chart.shading);
  // Too many things for a colour each, such as cores, are told apart by their numbers.
  const isNumbered = chart.shading.names && palette.hasRamp && curves.length <= MOST_NUMBERED;
  const tallest = isNumbered ? MOST_NUMBERED * LABEL_HEIGHT : LANES_HEIGHT;
  const height = Math.max(48, Math.min(16 * curves.length, tallest));
  const lane = height / curves.length;
  const [left, width] = [marginLeft(view), view.width - marginLeft(view) - MARGIN_RIGHT];
  const { dots = 100 } = view;
  const dotOf = (time: number) =>
    Math.round(
      dots * (left + width * Math.min(1, Math.max(0, (time - zoom.from) / (zoom.to - zoom.from)))),
    );
  const pixelOf = (dot: number) => Math.round((100 * dot) / dots) / 100;

  // One path for each colour: an element for each step would take seconds to lay out.
  const stripes: Markish = (_index, _scales, _values, { marginTop }) => {
    const paths = new Map<string, string[]>();
    curves.forEach(({ steps }, row) => {
      const y = (marginTop + (row + 0.5) * lane).toFixed(2);
      for (const { colour, start, end } of stripesOf(steps, zoom, dotOf, palette)) {
        const parts = paths.get(colour) ?? [];
        if (parts.push(`M${pixelOf(start)},${y}H${pixelOf(end)}`) === 1) paths.set(colour, parts);
      }
    });
    const thickness = lane >= 8 ? lane - 1 : lane;
    // Smoothed edges would let the white through between neighbours, and pale every colour.
    const group = element(view.document, 'g', {
      class: 'lanes',
      'stroke-width': thickness,
      'shape-rendering': 'crispEdges',
    });
    for (const [stroke, parts] of paths)
      group.append(element(view.document, 'path', { stroke, fill: 'none', d: parts.join('') }));
    return group;
  };

  const numbers = (isNumbered ? curves : []).flatMap(({ steps }, row) =>
    spansIn(steps, zoom).flatMap(({ from, to, value }) => {
      const [start, end] = [Math.max(from, zoom.from), Math.min(to, zoom.to)];
      const room = (width * (end - start)) / (zoom.to - zoom.from);
      if (value === null || room < 2 * LETTER) return [];
      const [figure, fill] = [figureOf(chart, value), inkOn(palette.colourOf(value))];
      return room > figure.length * LETTER ? [{ time: (start + end) / 2, row, figure, fill }] : [];
    }),
  );

  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(LABEL_HEIGHT / lane)));
  return framed(view, legendOf(chart, palette), height, {
    x,
    y: {
      ...numberAxis(chart.per, LABEL_HEIGHT),
      domain: [curves.length - 0.5, -0.5],
      ticks: [...curves.keys()].filter((row) => row % stride === 0),
      tickFormat: (row: number) => shortened(curves[row].name, left - 22),
      tickSize: 0,
      labelOffset: curves.every(({ name }) => name.length <= 5) ? 62 : left - 2,
    },
    color: { type: 'identity' },
    marks: [
      stripes,
      text(numbers, { x: 'time', y: 'row', text: 'figure', fill: 'fill', fontSize: 11 }),
    ],
  });
}
