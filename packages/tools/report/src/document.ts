import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { isOverTime, type Chart } from './chart/charts.js';
import { markup, type Markup } from './chart/markup.js';
import { DATA_ID, pack, unpack } from './chart/packing.js';
import { colouring } from './colouring.js';

export interface Section {
  readonly heading?: string;
  readonly text?: Markup;
  readonly charts?: readonly Chart[];
}

export interface Report {
  readonly title: string;
  /** What stands above the charts' controls. */
  readonly summary: Markup;
  readonly sections: readonly Section[];
  /** Each has one colour throughout the page: that of its place in this list. */
  readonly rivals?: readonly string[];
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";
const DATA_TAG = `<script type="application/gzip" id="${DATA_ID}">`;
const LARGEST_DATA = 2 ** 28;

function built(name: string): Markup {
  const manifest = createRequire(import.meta.url).resolve('@wattloom/report/package.json');
  return { html: fs.readFileSync(path.join(manifest, '../dist', name), 'utf8') };
}

/** Ids become names of files, so they are plain, and distinct in any letter case. */
function withFileNames(sections: readonly Section[]): Required<Pick<Section, 'charts'>>[] {
  const taken = new Set<string>();
  function named(chart: Chart): Chart {
    const plain = chart.id.replace(/[^\w.-]+/g, '-').replace(/^[.-]+|[.-]+$/g, '');
    const stem = plain.slice(0, 120) || 'chart';
    let id = stem;
    for (let copy = 2; taken.has(id.toLowerCase()); copy++) id = `${stem}-${copy}`;
    taken.add(id.toLowerCase());
    return { ...chart, id };
  }
  return sections.map((section) => ({ ...section, charts: (section.charts ?? []).map(named) }));
}

function figureOf(chart: Chart): Markup {
  const { id, title, note } = chart;
  const buttons = ['SVG', 'CSV'].map(
    (kind) => markup`<button title="Save as ${id}.${kind.toLowerCase()}">${kind}</button>`,
  );
  const hasBand = isOverTime(chart) && chart.style !== 'chip';
  return markup`<figure data-chart="${id}"><figcaption><h3>${title}</h3>${buttons}</figcaption>
${!!note && markup`<p class="note">${note}</p>`}
<div class="frame"><div class="plot" role="img" aria-label="${title}"></div>${hasBand && markup`<div class="band" hidden></div>`}</div></figure>\n`;
}

function sectionOf({ heading, text, charts = [] }: Section): Markup {
  const listed = charts.filter(({ isUnlisted }) => !isUnlisted);
  const isSmall = (chart: Chart | undefined) => chart !== undefined && 'span' in chart;
  const figures = listed.map((chart, at) => {
    if (!isSmall(chart)) return figureOf(chart);
    const [opens, closes] = [at - 1, at + 1].map((other) => !isSmall(listed[other]));
    return markup`${opens && markup`<div class="chips">`}${figureOf(chart)}${closes && markup`</div>`}`;
  });
  const slider = markup`<label class="slider">Time <input id="time" type="range" max="1000" autocomplete="off"><output id="now"></output></label>`;
  const hasChips = charts.some(({ style }) => style === 'chip');
  return markup`<section>${heading !== undefined && markup`<h2>${heading}</h2>`}${text}
${hasChips ? markup`${slider}<div class="chips">${figures}</div>` : figures}</section>\n`;
}

/** One file that needs nothing else, and whose policy forbids it any request. */
export function htmlOf({ title, summary, rivals = [], ...report }: Report): string {
  const named = withFileNames(report.sections);
  const coloured = colouring(
    named.flatMap((section) => section.charts),
    rivals,
  );
  const sections = named.map((section) => ({ ...section, charts: section.charts.map(coloured) }));
  const charts = sections.flatMap((section) => section.charts);
  const controls = markup`<nav><output id="zoom"></output><button id="reset" disabled>Reset zoom</button><small>Drag across a chart to zoom all of them</small></nav>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,"><title>${title} · Wattloom</title><style>${built('page.css')}</style></head>
<body aria-busy="true"><h1>${title}</h1>
${summary}
<noscript><p class="warning">The charts need JavaScript.</p></noscript>
${charts.some(isOverTime) && controls}
${sections.map(sectionOf)}<div id="tip" role="tooltip" hidden></div>
${{ html: DATA_TAG }}${gzipSync(pack(charts)).toString('base64')}</script>
<script>${built('page.js')}</script></body></html>\n`.html;
}

/** The charts of a report, or nothing if the text is no whole report. */
export function chartsIn(html: string): Chart[] | undefined {
  const start = html.indexOf(DATA_TAG) + DATA_TAG.length;
  if (start < DATA_TAG.length) return undefined;
  try {
    const bytes = Buffer.from(html.slice(start, html.indexOf('<', start)), 'base64');
    const charts = unpack(gunzipSync(bytes, { maxOutputLength: LARGEST_DATA }).toString());
    return withFileNames([{ charts }])[0].charts.slice();
  } catch {
    return undefined;
  }
}

/** A chart as an SVG file. The chip from above is seen at `time`, in seconds, or else at the end. */
export async function svgOf(chart: Chart, time?: number): Promise<string> {
  const [{ parseHTML }, { svgText }] = await Promise.all([
    import('linkedom'),
    import('./chart/draw.js'),
  ]);
  return svgText(chart, { document: parseHTML('<html></html>').document, time });
}
