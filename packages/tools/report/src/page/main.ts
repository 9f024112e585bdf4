/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import { isOverTime, type Chart, type Period } from '../chart/charts.js';
import { csvOf } from '../chart/csv.js';
import { draw, svgText } from '../chart/draw.js';
import { DATA_ID, unpack } from '../chart/packing.js';
import { written } from '../chart/units.js';
import { followPointer } from './pointer.js';
import './style.css';

const SLIDER_STEPS = 1000;
/** A picosecond for each pixel. */
const SHORTEST_ZOOM = 1e-9;

const all = <Found extends Element = HTMLElement>(
  selector: string,
  root: ParentNode = document,
) => [...root.querySelectorAll<Found>(selector)];

async function readCharts(): Promise<Chart[]> {
  const text = atob(document.getElementById(DATA_ID)?.textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return unpack(await new Response(stream).text());
}

function save(name: string, type: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function start(charts: readonly Chart[]): void {
  const whole = charts.find(isOverTime)?.period ?? { from: 0, to: 1 };
  const [slider] = all<HTMLInputElement>('#time') as (HTMLInputElement | undefined)[];
  const listed = charts.filter(({ isUnlisted }) => !isUnlisted);
  const panels = all('figure').map((figure, index) => {
    return { figure, area: all('.plot', figure)[0], chart: listed[index], width: 0 };
  });
  const stale = new Set<(typeof panels)[0]>();
  let [zoom, time] = [whole, whole.to];

  // One chart at a time, those in sight first, so that the page answers while it is drawn.
  function drawNext(): void {
    const inSight = [...stale].find(({ area }) => {
      const { top, bottom } = area.getBoundingClientRect();
      return bottom > 0 && top < innerHeight;
    });
    const panel = inSight ?? [...stale][0];
    stale.delete(panel);
    if (stale.size > 0) setTimeout(drawNext);
    panel.width = panel.area.clientWidth;
    const width = Math.max(panel.width, 280);
    panel.area.replaceChildren(
      draw(panel.chart, { document, width, zoom, time, dots: devicePixelRatio }),
    );
    document.body.ariaBusy = String(stale.size > 0);
  }

  function redraw(isChanged: (panel: (typeof panels)[0]) => boolean): void {
    const wasIdle = stale.size === 0;
    for (const panel of panels.filter(isChanged)) stale.add(panel);
    document.body.ariaBusy = String(stale.size > 0);
    if (wasIdle && stale.size > 0) setTimeout(drawNext);
  }

  function setTime(wanted: number): void {
    time = Math.max(zoom.from, Math.min(wanted, zoom.to));
    if (!slider) return;
    slider.value = String((SLIDER_STEPS * (time - zoom.from)) / (zoom.to - zoom.from));
    all('#now')[0].textContent = slider.ariaValueText = written(time, 's', 6);
    redraw(({ chart }) => chart.style === 'chip');
  }

  function setZoom(wanted: Period): void {
    if (wanted !== whole && wanted.to - wanted.from < SHORTEST_ZOOM) return;
    zoom = wanted;
    const [from, to] = [zoom.from, zoom.to].map((end) => written(end, 's', 6));
    for (const label of all('#zoom')) label.textContent = `${from} to ${to}`;
    for (const reset of all<HTMLButtonElement>('#reset')) reset.disabled = zoom === whole;
    setTime(time);
    redraw(({ chart }) => isOverTime(chart));
  }

  for (const { figure, area, chart } of panels) {
    followPointer(area, chart, { zoom: () => zoom, setZoom, setTime });
    if (isOverTime(chart)) area.addEventListener('dblclick', () => setZoom(whole));
    const [svg, csv] = all('button', figure);
    svg.onclick = () =>
      save(`${chart.id}.svg`, 'image/svg+xml', svgText(chart, { document, zoom, time }));
    csv.onclick = () => save(`${chart.id}.csv`, 'text/csv', csvOf(chart, zoom));
  }
  for (const reset of all('#reset')) reset.onclick = () => setZoom(whole);
  slider?.addEventListener('input', () =>
    setTime(zoom.from + ((zoom.to - zoom.from) * slider.valueAsNumber) / SLIDER_STEPS),
  );
  const fit = () => redraw(({ area, width }) => area.clientWidth !== width);
  new ResizeObserver(fit).observe(document.body);
  fit();
  setZoom(whole);
}

void readCharts().then(start);
