import { dot, line, rect, ruleX, ruleY, text } from '@observablehq/plot';
import type { FigureChart } from './charts.js';
import { fillOf, penOf } from './colours.js';
import {
  framed,
  HEADROOM,
  LETTER,
  MARGIN_BOTTOM,
  numberAxis,
  shortened,
  type View,
} from './frame.js';
import { extentOf } from './spans.js';
import { axisLabel, shownFor, written } from './units.js';

const BAR = 16;
const MOST_DOTS = 40;

const hasInterval = ({ from, to }: { from: number; to: number }) => to > from;

/** Each series' place among the colours, and how many before it have the same. */
function placesOf({ series, colours = [...series.keys()] }: FigureChart) {
  return series.map(({ name }, index) => {
    const place = colours[index];
    return { name, place, repeat: colours.slice(0, index).filter((each) => each === place).length };
  });
}

const fillsOf = (chart: FigureChart) =>
  placesOf(chart).map(({ name, place, repeat }) => ({ name, colour: fillOf(place, repeat) }));

function pointsOf({ series, x: across, y: up }: FigureChart) {
  const shown = shownFor(up.unit, extentOf(series.map(({ y }) => y)));
  const nameOf = (x: number | string) => (typeof x === 'string' ? x : written(x, across.unit, 6));
  const points = series.map(({ name, x, y, low, high }) =>
    x.map((at, index) => {
      const figure =
        up.names?.[y[index]] ??
        (Number.isFinite(y[index]) ? written(y[index], up.unit) : 'no value');
      const tip = `${name}, ${typeof at === 'string' ? '' : `${across.label} `}${nameOf(at)}: ${figure}`;
      const [value, from, to] = [y, low, high].map((list) => shown.of(list?.[index] ?? NaN));
      return { at, group: nameOf(at), value, from, to, figure, tip };
    }),
  );
  const groups = [...new Set(points.flat().map(({ group }) => group))];
  return { points, groups, shown, label: axisLabel(up, shown) };
}

export function drawCurves(chart: FigureChart, view: View): SVGSVGElement {
  const { points, groups, label } = pointsOf(chart);
  const places = points.flat().map(({ at }) => at);
  const isNamed = places.some((at) => typeof at === 'string');
  const shown = shownFor(isNamed ? '' : chart.x.unit, extentOf([places.map(Number)]));
  const x = ({ at, group }: (typeof points)[0][0]) =>
    isNamed ? groups.indexOf(group) : shown.of(Number(at));
  const room = (view.width - 80) / groups.length;
  const named = {
    domain: [-0.5, groups.length - 0.5],
    ticks: [...groups.keys()].filter((index) => index % Math.ceil(48 / room) === 0),
    tickFormat: (index: number) => shortened(groups[index], Math.max(room, 48)),
  };
  const keys = placesOf(chart).map(({ name, place, repeat }) => ({
    name,
    ...penOf(place, false, repeat),
  }));
  const { names } = chart.y;
  const up = names
    ? {
        domain: [-0.5, names.length - 0.5],
        ticks: [...names.keys()],
        tickFormat: (index: number) => names[index],
      }
    : { nice: true };
  return framed(view, { keys }, 240, {
    marginLeft: Math.max(64, ...(names ?? []).map(({ length }) => length * LETTER + 32)),
    x: { ...numberAxis(axisLabel(chart.x, shown), 70), ...(isNamed && named) },
    y: { ...numberAxis(label, 40), ...up, grid: true },
    marks: points.flatMap((own, index) => {
      const { colour, dashes, name } = keys[index];
      const pen = { stroke: colour, strokeDasharray: dashes, strokeLinecap: 'butt' };
      // Lines on one name lie side by side, so that none hides another.
      const dy = names
        ? ((index + 0.5) / points.length - 0.5) * Math.min(12, 2 * points.length)
        : 0;
      // Dots too dense to see still show their values to the pointer.
      const fill = names || own.length > MOST_DOTS ? 'transparent' : colour;
      return [
        line(own, {
          x,
          y: 'value',
          dy,
          curve: names ? 'step-after' : 'auto',
          ...pen,
          ariaDescription: name,
        }),
        dot(own, { x, y: 'value', fill, stroke: 'transparent', strokeWidth: 8, ariaLabel: 'tip' }),
      ];
    }),
  });
}

/** Bars lie on their sides, which leaves room for the names of the groups at any width. */
export function drawBars(chart: FigureChart, view: View): SVGSVGElement {
  const { points, groups, label } = pointsOf(chart);
  const count = chart.series.length;
  const keys = fillsOf(chart);
  const pitch = count + 0.6;
  const rows = new Map(groups.map((group, row) => [group, row * pitch]));
  const bars = points.flatMap((own, index) =>
    own.map((point, at) => {
      const middle = (rows.get(point.group) ?? 0) + index - (count - 1) / 2;
      const place = { middle, top: middle - 0.46, bottom: middle + 0.46 };
      return {
        ...point,
        ...place,
        colour: chart.barColours ? fillOf(chart.barColours[at]) : keys[index].colour,
        end: Math.max(0, point.value, point.to || 0),
      };
    }),
  );
  const widest = (texts: string[]) => extentOf([texts.map(({ length }) => length)])[1] * LETTER;
  const names = Math.min(widest(groups), view.width * 0.36);
  return framed(view, { keys: count > 1 ? keys : [] }, Math.max(60, groups.length * pitch * BAR), {
    marginLeft: names + 32,
    marginRight: widest(bars.map(({ figure }) => figure)) + 10,
    x: { ...numberAxis(label, 70), grid: true },
    y: {
      ...numberAxis(chart.x.label, BAR),
      domain: [(groups.length - 0.5) * pitch, -pitch / 2],
      ticks: [...rows.values()],
      tickFormat: (place: number) => shortened(groups[Math.round(place / pitch)], names),
      tickSize: 0,
    },
    color: { type: 'identity' },
    marks: [
      rect(bars, { x1: 0, x2: 'value', y1: 'top', y2: 'bottom', fill: 'colour', ariaLabel: 'tip' }),
      ruleY(bars.filter(hasInterval), { y: 'middle', x1: 'from', x2: 'to' }),
      text(bars, { x: 'end', y: 'middle', text: 'figure', textAnchor: 'start', dx: 4 }),
      ruleX([0]),
    ],
  });
}

/** Upright bars in groups, with their intervals. */
export function drawColumns(chart: FigureChart, view: View): SVGSVGElement {
  const { points, groups, shown, label } = pointsOf(chart);
  const count = chart.series.length;
  const keys = fillsOf(chart);
  const width = 0.8 / count;
  const bars = points.flatMap((own, index) =>
    own.map((point) => {
      const middle = groups.indexOf(point.group) + (index - (count - 1) / 2) * width;
      const place = { middle, left: middle - width / 2, right: middle + width / 2 };
      return { ...point, ...place, colour: keys[index].colour };
    }),
  );
  const ranges = bars.filter(hasInterval);
  const longest = Math.min(130, extentOf([groups.map(({ length }) => length)])[1] * LETTER);
  const isSlanted = longest > (view.width - 100) / groups.length;
  const below = isSlanted ? longest * 0.6 : 0;
  const { reference } = chart;
  return framed(view, { keys }, 240 + below, {
    marginLeft: Math.max(64, below),
    marginBottom: MARGIN_BOTTOM + below,
    x: {
      type: 'linear',
      domain: [-0.5, groups.length - 0.5],
      ticks: [...groups.keys()],
      tickFormat: (index: number) => shortened(groups[index], longest),
      tickRotate: isSlanted ? -35 : 0,
      label: null,
    },
    y: { ...numberAxis(label, 40), nice: true, grid: true },
    color: { type: 'identity' },
    marks: [
      rect(bars, { x1: 'left', x2: 'right', y1: 0, y2: 'value', fill: 'colour', ariaLabel: 'tip' }),
      ruleX(ranges, { x: 'middle', y1: 'from', y2: 'to' }),
      ...['from', 'to'].map((y) => ruleY(ranges, { y, x1: 'left', x2: 'right', inset: 1 })),
      ruleY([0]),
      // Unseen, it keeps the reference line off the top edge.
      ruleY(reference === undefined ? [] : [shown.of(reference) * (1 + HEADROOM)], {
        stroke: 'none',
      }),
      ruleY(reference === undefined ? [] : [shown.of(reference)], { strokeDasharray: '6 4' }),
    ],
  });
}
