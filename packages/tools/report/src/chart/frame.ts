import { plot, type PlotOptions } from '@observablehq/plot';
import type { Period } from './charts.js';
import { INK, RAMP, type Key } from './colours.js';

/** Where a chart is drawn, and what part of the run it shows. */
export interface View {
  readonly document: Document;
  readonly width: number;
  /** Without this, all of it. */
  readonly zoom?: Period;
  /** When the chip is seen from above. Without this, at the end. */
  readonly time?: number;
  /** The screen's dots to a pixel. A file can be enlarged, so it is drawn more finely. */
  readonly dots?: number;
  /** A figure that stands alone carries its title. */
  readonly title?: string;
}

export interface Legend {
  readonly keys: readonly Key[];
  readonly ramp?: { readonly label: string; readonly low: string; readonly high: string };
}

export const SVG = 'http://www.w3.org/2000/svg';
export const MARGIN_RIGHT = 20;
export const MARGIN_BOTTOM = 40;
/** An ample width of one character, since text cannot be measured outside a browser. */
export const LETTER = 6.6;
/** The share of an axis that stays free above the highest line, which is often the budget. */
export const HEADROOM = 0.06;
const ROW = 18;
const MOST_KEYS = 24;

/** The same for all charts over time, so that they line up. */
export const marginLeft = ({ width }: View): number => (width < 600 ? 84 : 108);

export function shortened(text: string, pixels: number): string {
  const [letters, half] = [[...text], Math.max(1, Math.floor((pixels / LETTER - 1) / 2))];
  if (letters.length * LETTER <= pixels) return text;
  return [...letters.slice(0, half), '…', ...letters.slice(-half)].join('');
}

export function element(
  document: Document,
  name: string,
  attributes: Readonly<Record<string, string | number>>,
  text?: string,
): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  if (text !== undefined) made.textContent = text;
  return made;
}

function wrapped(text: string, letters: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= letters) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

// Plot's own legends are HTML and canvas, which an SVG file cannot hold.
function heading({ document, width, title }: View, { keys, ramp }: Legend) {
  const group = element(document, 'g', { class: 'legend', 'text-anchor': 'start' });
  const add = (name: string, attributes: Record<string, string | number>, text?: string) =>
    group.append(element(document, name, attributes, text));
  let [x, y] = [8, 14];
  for (const line of title === undefined ? [] : wrapped(title, width / 8.5)) {
    add('text', { x, y: y + 4, 'font-size': 14, 'font-weight': 'bold' }, line);
    y += ROW + 6;
  }
  function reserve(pixels: number): number {
    if (x > 8 && x + pixels > width) [x, y] = [8, y + ROW];
    x += pixels + 14;
    return x - pixels - 14;
  }
  if (ramp) {
    const [label, low] = [shortened(ramp.label, width - 16), ramp.low.length * LETTER + 4];
    if (label) add('text', { x: reserve(label.length * LETTER - 8), y }, label);
    const start = reserve(low + 2 * RAMP.length + ramp.high.length * LETTER) + low;
    add('text', { x: start - 4, y, 'text-anchor': 'end' }, ramp.low);
    RAMP.forEach((fill, at) =>
      add('rect', { x: start + 2 * at, y: y - 10, width: 2.5, height: 12, fill }),
    );
    add('text', { x: start + 2 * RAMP.length + 4, y }, ramp.high);
  }
  for (const { name, colour, dashes } of keys.slice(0, MOST_KEYS)) {
    const text = shortened(name, width - 48);
    const left = reserve(26 + text.length * LETTER);
    const pen = { stroke: colour, 'stroke-width': dashes ? 2 : 12 };
    add('path', { d: `M${left},${y - 4}h20`, ...pen, 'stroke-dasharray': dashes ?? 'none' });
    add('text', { x: left + 26, y }, text);
  }
  const more = `and ${keys.length - MOST_KEYS} more`;
  if (keys.length > MOST_KEYS) add('text', { x: reserve(more.length * LETTER), y }, more);
  return { group, height: x > 8 ? y + 14 : y };
}

/** A plot whose area has this height, under its title and its legend. */
export function framed(
  view: View,
  legend: Legend,
  height: number,
  options: PlotOptions,
): SVGSVGElement {
  const { document, width } = view;
  const top = heading(view, legend);
  const svg = plot({
    document,
    width,
    height: top.height + height + MARGIN_BOTTOM,
    marginTop: top.height,
    marginLeft: marginLeft(view),
    marginRight: MARGIN_RIGHT,
    marginBottom: MARGIN_BOTTOM,
    ...options,
    x: { labelOffset: MARGIN_BOTTOM - 6, ...options.x },
  }) as SVGSVGElement;
  svg.querySelector('style')?.remove();
  svg.setAttribute('font-family', 'Helvetica, Arial, sans-serif');
  svg.setAttribute('font-size', '12');
  svg.setAttribute('color', INK);
  svg.prepend(element(document, 'rect', { width: '100%', height: '100%', fill: 'white' }));
  svg.append(top.group);
  return svg;
}

/** The options that every axis of numbers has. */
export const numberAxis = (label: string, pixelsPerTick: number) =>
  ({
    type: 'linear',
    label,
    labelAnchor: 'center',
    labelArrow: 'none',
    tickSpacing: pixelsPerTick,
  }) as const;
