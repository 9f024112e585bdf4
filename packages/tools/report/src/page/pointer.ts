import { isOverTime, type Chart, type Period, type TimeChart } from '../chart/charts.js';
import { MARGIN_BOTTOM, MARGIN_RIGHT } from '../chart/frame.js';
import { nameOf, whenOf } from '../chart/words.js';
import { valueAt } from '../chart/spans.js';
import { written } from '../chart/units.js';

/** What all the charts of a page share. */
interface Shared {
  zoom(): Period;
  setZoom(zoom: Period): void;
  setTime(time: number): void;
}

interface Plotted extends SVGSVGElement {
  scale(name: 'x' | 'y'): { range: [number, number]; invert(pixel: number): number };
}

const MOST_LINES = 12;
const SHORTEST_DRAG = 5;

function readings(chart: TimeChart, time: number, height: number): string[] {
  const { curves, value: axis } = chart;
  if (chart.style === 'lanes') {
    const { name, steps } = curves[Math.max(0, Math.min(Math.round(height), curves.length - 1))];
    return [
      `${chart.per} ${name}: ${nameOf(chart, valueAt(steps, time))}${whenOf(chart, steps, time)}`,
    ];
  }
  const lines = curves.flatMap(({ name, steps }) => {
    const value = valueAt(steps, time);
    return value === null
      ? []
      : [`${name}: ${written(value, axis.unit)}${whenOf(chart, steps, time)}`];
  });
  if (lines.length <= MOST_LINES) return lines;
  // Too many to list: the pointer's height scrolls through them.
  const first = Math.round(Math.max(0, Math.min(height, 1)) * (lines.length - MOST_LINES));
  return [...lines.slice(first, first + MOST_LINES), `(${MOST_LINES} of ${lines.length})`];
}

function showTip(lines: readonly string[], { clientX, clientY }: MouseEvent): void {
  const tip = document.getElementById('tip') as HTMLElement;
  tip.textContent = lines.join('\n');
  tip.hidden = lines.length === 0;
  const { clientWidth, clientHeight } = document.documentElement;
  const left = clientX + 14 + tip.offsetWidth < clientWidth ? 14 : -14 - tip.offsetWidth;
  tip.style.left = `${Math.max(0, clientX + left)}px`;
  tip.style.top = `${Math.max(0, Math.min(clientY + 14, clientHeight - tip.offsetHeight))}px`;
}

/** Marks the same pixels of every chart over time, which all have the same margins. */
function showBand(pixels?: readonly [number, number]): void {
  const [left, right] = (pixels ?? [0, 0]).toSorted((a, b) => a - b);
  for (const band of document.querySelectorAll<HTMLElement>('.band')) {
    band.hidden = !pixels;
    band.style.cssText = `left:${left}px;width:${right - left + 1}px;bottom:${MARGIN_BOTTOM}px`;
  }
}

/** Shows values under the pointer. Over time, a drag zooms and a click moves the slider. */
export function followPointer(area: HTMLElement, chart: Chart, shared: Shared): void {
  area.onpointerleave = (event) => {
    // A finger leaves as soon as it is lifted, when what it hid can first be read.
    if (event.pointerType === 'touch') return;
    showTip([], event);
    showBand();
  };
  if (!isOverTime(chart) || chart.style === 'chip') {
    area.onpointerdown = area.onpointermove = (event) => {
      const target = event.target as Element;
      const label = target.matches('rect, path, circle') && target.getAttribute('aria-label');
      showTip(label ? [label] : [], event);
    };
    return;
  }

  let pressed: { pixel: number; time: number } | undefined;
  function locate({ clientX, clientY }: PointerEvent) {
    const svg = area.firstElementChild as Plotted | null;
    if (!svg) return undefined;
    const box = svg.getBoundingClientRect();
    const [x, y, down] = [svg.scale('x'), svg.scale('y'), clientY - box.top];
    const pixel = Math.max(x.range[0], Math.min(clientX - box.left, box.width - MARGIN_RIGHT));
    const [bottom, top] = y.range;
    const height = chart.style === 'lanes' ? y.invert(down) : (down - top) / (bottom - top);
    return { pixel, time: x.invert(pixel), height };
  }
  const hover = (event: PointerEvent) => {
    const at = locate(event);
    if (!at) return;
    showBand([pressed?.pixel ?? at.pixel, at.pixel]);
    const { from, to } = shared.zoom();
    const digits = 4 + Math.floor(Math.log10(to / (to - from)));
    showTip([written(at.time, 's', digits), ...readings(chart, at.time, at.height)], event);
  };
  area.onpointermove = hover;
  area.onpointerdown = (event) => {
    if (event.button !== 0) return;
    pressed = locate(event);
    area.setPointerCapture(event.pointerId);
    hover(event);
  };
  area.onpointercancel = (event) => {
    pressed = undefined;
    showTip([], event);
    showBand();
  };
  area.onpointerup = (event) => {
    const [start, end] = [pressed, locate(event)];
    pressed = undefined;
    if (!start || !end) return;
    if (Math.abs(end.pixel - start.pixel) < SHORTEST_DRAG) return shared.setTime(end.time);
    shared.setZoom({ from: Math.min(start.time, end.time), to: Math.max(start.time, end.time) });
    showTip([], event);
    showBand();
  };
}
