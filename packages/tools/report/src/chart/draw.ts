import type { Chart } from './charts.js';
import { drawBars, drawColumns, drawCurves } from './figures.js';
import { drawFloorplan } from './floorplan.js';
import { SVG, type View } from './frame.js';
import { drawChip, momentOf } from './from-above.js';
import { escaped } from './markup.js';
import { drawLanes, drawLines } from './over-time.js';
import { written } from './units.js';

export function draw(chart: Chart, view: View): SVGSVGElement {
  switch (chart.style) {
    case 'steps':
    case 'slopes':
      return drawLines(chart, view);
    case 'lanes':
      return drawLanes(chart, view);
    case 'chip':
      return chart.blocks ? drawFloorplan(chart, chart.blocks, view) : drawChip(chart, view);
    case 'lines':
      return drawCurves(chart, view);
    case 'bars':
      return chart.isUpright ? drawColumns(chart, view) : drawBars(chart, view);
  }
}

// Neither a browser's HTML nor linkedom's is well-formed XML for every text.
function xmlOf(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escaped(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const pairs = [...attributes].map(({ name, value }) => ` ${name}="${escaped(value)}"`);
  return `<${localName}${pairs.join('')}>${[...childNodes].map(xmlOf).join('')}</${localName}>`;
}

/** A chart as a file of its own. */
export function svgText(chart: Chart, view: Omit<View, 'title' | 'width'>): string {
  const isChip = chart.style === 'chip';
  const when = isChip ? `, at ${written(momentOf(chart, view.time), 's')}` : '';
  const svg = draw(chart, { ...view, width: isChip ? 480 : 800, title: chart.title + when });
  svg.setAttribute('xmlns', SVG);
  return `${xmlOf(svg)}\n`;
}
