/* global document, DOMParser, DOMPoint */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { tableReport } from '@wattloom/report';
import { traceEvents } from '@wattloom/runner';
import { extrasLast } from '@wattloom/studies';
import { parse } from 'csv-parse/sync';
import { launch } from '../../../../scripts/browser.js';
import { needs } from '../../../../scripts/needs.js';
import { workspace } from './support.js';

const { test, chromium } = needs('chromium');
const HOSTILE = '</script><b>x';
const phases = [
  { instructions: 1e7, cpi: 0.7 },
  { instructions: 5e6, memoryTime: '0.4 ns', activity: '50%' },
];
const { at, json, wattloom } = workspace({
  'chip.json': JSON.stringify({
    duration: '40 ms',
    models: {
      'core-model': { cores: 4 },
      dvfs: {},
      'power-model': { budget: [{ budget: '80%' }, { at: '20 ms', budget: '50%' }] },
      thermal: {},
      workload: {
        apps: [
          { name: HOSTILE, threads: 2, repeat: 'forever', phases },
          { name: '=1+1', threads: 2, repeat: 'forever', phases: phases.toReversed() },
        ],
      },
    },
    controllers: { freqpar: {} },
  }),
});

let browser, metrics, faults;
beforeAll(async () => {
  if (!chromium) return;
  ({ metrics } = json('run', 'chip.json', '--trace', 'chip.wlt', '--report', 'run.html'));
  browser = await launch();
});
afterAll(() => browser?.close());
beforeEach(() => (faults = []));
afterEach(() => expect(faults).toEqual([]));

const drawn = (page) => page.waitForSelector('body[aria-busy=false]');
const figureOf = (page, id) => page.locator(`figure[data-chart="${id}"]`);

async function open(name, width = 1100) {
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  const address = pathToFileURL(at(name)).href;
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.url() !== address && faults.push(request.url()));
  await page.goto(address);
  await drawn(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  return page;
}

let traced;

/** A value's samples as [milliseconds, value], straight from the trace. */
function samplesOf(name, index = 0) {
  const events = (traced ??= [...traceEvents(at('chip.wlt'))]);
  const signal = events.filter(({ type }) => type === 'signal').findIndex((s) => s.name === name);
  return events
    .filter((event) => event.signal === signal && event.values[index - event.first] !== undefined)
    .map(({ time, values, first }) => [time / 1e9, values[index - first]]);
}
const levelAt = (samples, time) => samples.findLast(([sampled]) => sampled <= time)[1];
const meanAt = (samples, time) => samples.find(([sampled]) => sampled > time)[1];

/** An axis as a reader takes it: from the places and the words of its outermost ticks. */
async function axisOf(figure, name) {
  const ticks = await figure
    .locator(`[aria-label="${name}-axis tick label"] text`)
    .evaluateAll(
      (texts, name) =>
        texts.map((text) => [
          text.transform.baseVal[0].matrix[name === 'x' ? 'e' : 'f'],
          Number(text.textContent.replaceAll(',', '')),
        ]),
      name,
    );
  const [[firstPixel, first], [lastPixel, last]] = [ticks[0], ticks.at(-1)];
  const slope = (last - first) / (lastPixel - firstPixel);
  return {
    read: (pixel) => first + slope * (pixel - firstPixel),
    pixel: (value) => firstPixel + (value - first) / slope,
  };
}

/** The corners of a line, in the units of its axes. */
async function lineOf(figure, name) {
  const [x, y] = [await axisOf(figure, 'x'), await axisOf(figure, 'y')];
  const d = await figure.locator(`[aria-description="${name}"] path`).getAttribute('d');
  return [...d.matchAll(/([\d.-]+),([\d.-]+)/g)].map((at) => [x.read(+at[1]), y.read(+at[2])]);
}

async function moveTo(page, figure, time, value) {
  await figure.scrollIntoViewIfNeeded();
  const { x, y } = await figure.locator('svg').boundingBox();
  const [across, up] = [await axisOf(figure, 'x'), await axisOf(figure, 'y')];
  await page.mouse.move(x + across.pixel(time), y + up.pixel(value));
}

async function saved(page, figure, kind) {
  const download = page.waitForEvent('download');
  await figure.getByRole('button', { name: kind }).click();
  return fs.readFileSync(await (await download).path(), 'utf8');
}

const four = (value) => String(Number(value.toPrecision(4)));

test("a run's report draws the trace, and all its charts zoom together", async () => {
  const page = await open('run.html');
  expect(await page.locator('dl').innerText()).toContain(`${four(metrics['power.mean'])} W`);
  const [power, map] = ['power.chip', 'dvfs.frequency'].map((id) => figureOf(page, id));
  const watts = samplesOf('power.chip');
  async function checkPower(times) {
    const [line, budget] = [await lineOf(power, 'power'), await lineOf(power, 'budget')];
    for (const time of times) {
      expect(levelAt(line, time)).toBeCloseTo(meanAt(watts, time), 2);
      expect(levelAt(budget, time)).toBeCloseTo(levelAt(samplesOf('power.budget'), time), 2);
    }
    return line;
  }
  const line = await checkPower(watts.map(([time]) => time - 0.5));
  expect(Math.max(...line.map(([, value]) => value))).toBeCloseTo(metrics['power.peak'], 2);

  await moveTo(page, power, 18, 5);
  await page.mouse.down();
  await moveTo(page, power, 26, 5);
  await page.mouse.up();
  await drawn(page);
  const zoomed = await checkPower([18.5, 20.5, 21.5, 25.5]);
  expect([zoomed[0][0], zoomed.at(-1)[0]]).toEqual([expect.closeTo(18, 1), expect.closeTo(26, 1)]);
  expect((await axisOf(map, 'x')).pixel(20)).toBeCloseTo((await axisOf(power, 'x')).pixel(20));
  const rows = parse(await saved(page, power, 'CSV'), { columns: true, cast: true });
  expect(rows.find(({ from }) => from === 0.021).value).toBe(meanAt(watts, 21.5));
  expect(Math.min(...rows.map(({ to }) => to))).toBeGreaterThan(0.017);

  await moveTo(page, power, 21.5, 5);
  expect(await page.innerText('#tip')).toContain(`power: ${four(meanAt(watts, 21.5))} W`);
  await moveTo(page, map, 22.5, 2);
  const hertz = levelAt(samplesOf('dvfs.frequency', 2), 22.5);
  expect(await page.innerText('#tip')).toContain(`Core 2: ${four(hertz / 1e9)} GHz`);

  await page.click('#reset');
  await drawn(page);
  expect(await lineOf(power, 'power')).toEqual(line);
});

test("the frequency map's colours read, on its legend, as the trace's values", async () => {
  const map = figureOf(await open('run.html'), 'dvfs.frequency');
  const [x, y] = [await axisOf(map, 'x'), await axisOf(map, 'y')];
  const spots = [0, 1, 2, 3].flatMap((core) =>
    [0.56, 9.56, 21.56, 30.56].map((time) => [time, core]),
  );
  const read = await map.locator('svg').evaluate(
    (svg, points) => {
      const ramp = [...svg.querySelectorAll('.legend rect')].map((r) => r.getAttribute('fill'));
      const [low, high] = [...svg.querySelectorAll('.legend text')]
        .slice(1)
        .map((t) => +t.textContent);
      return points.map(([x, y]) => {
        const stripe = [...svg.querySelectorAll('.lanes path')].find((each) =>
          each.isPointInStroke(new DOMPoint(x, y)),
        );
        return (
          low + ((high - low) * ramp.indexOf(stripe.getAttribute('stroke'))) / (ramp.length - 1)
        );
      });
    },
    spots.map(([time, core]) => [x.pixel(time), y.pixel(core)]),
  );
  const truth = spots.map(([time, core]) => levelAt(samplesOf('dvfs.frequency', core), time) / 1e9);
  expect(new Set(truth).size).toBeGreaterThan(2);
  expect(read).toEqual(truth.map((value) => expect.closeTo(value, 1)));
});

test('the slider shows the chip at its time, also on a narrow screen', async () => {
  const page = await open('run.html', 380);
  const tiles = figureOf(page, 'thermal.temperature').locator('rect[aria-label]');
  const seen = new Set();
  for (const time of [5.2, 19.2, 38]) {
    await page.locator('#time').fill(String(time * 25));
    await drawn(page);
    expect(await page.innerText('#now')).toBe(`${time} ms`);
    const words = await tiles.evaluateAll((all) => all.map((tile) => tile.ariaLabel));
    expect(words).toEqual(
      ['0,0', '1,0', '0,1', '1,1'].map((name, index) => {
        const kelvins = levelAt(samplesOf('thermal.temperature', index), time);
        return `Block ${name}: ${four(kelvins - 273.15)} °C`;
      }),
    );
    seen.add(words[0]);
  }
  expect(seen.size).toBe(3);
});

test('names stay text in the page, and in SVG from the page and from the command', async () => {
  const page = await open('run.html');
  const progress = figureOf(page, 'thread.instructions');
  await moveTo(page, progress, 20, 20);
  expect(await page.innerText('#tip')).toContain(`${HOSTILE}/0`);
  expect(await page.locator('details[open] pre').innerText()).toContain(HOSTILE);
  expect(await page.locator('b').count()).toBe(0);
  wattloom('report', 'chip.wlt', '--chart', 'thread.instructions', '-o', 'progress.svg');
  const files = [await saved(page, progress, 'SVG'), fs.readFileSync(at('progress.svg'), 'utf8')];
  for (const text of files) {
    const { words, strays } = await page.evaluate((xml) => {
      const svg = new DOMParser().parseFromString(xml, 'image/svg+xml');
      return {
        words: [...svg.querySelectorAll('text')].map(({ textContent }) => textContent),
        strays: svg.querySelectorAll('b, script, parsererror').length,
      };
    }, text);
    expect(words).toEqual(expect.arrayContaining([`${HOSTILE}/0`, 'Time (ms)']));
    expect(strays).toBe(0);
  }
  expect(await saved(page, progress, 'CSV')).toContain("\n'=1+1/0,");
});

test("a comparison overlays its runs, and the area under each line is that run's energy", async () => {
  const { runs } = json(
    'compare',
    'chip.json',
    '--controllers=freqpar,priority',
    '--report=two.html',
  );
  const page = await open('two.html', 380);
  for (const { controller, metrics } of runs) {
    const line = await lineOf(figureOf(page, 'power.chip'), controller);
    const area = line
      .slice(1)
      .reduce((sum, [time], at) => sum + (time - line[at][0]) * line[at][1], 0);
    expect(area / 1000 / metrics.energy).toBeCloseTo(1, 3);
    expect(await page.locator('tbody tr', { hasText: controller }).first().innerText()).toContain(
      metrics['speedup.fair'].toFixed(3),
    );
    expect(await figureOf(page, `dvfs.frequency.${controller}`).locator('svg').count()).toBe(1);
  }
});

test('a mesh shows the load of each link', async () => {
  const platform = path.resolve('examples/dark-silicon.yaml');
  json('run', platform, '--set', 'duration=2 us', '--trace', 'mesh.wlt', '--report', 'mesh.html');
  const events = [...traceEvents(at('mesh.wlt'))];
  const signals = events.filter(({ type }) => type === 'signal');
  const index = signals.findIndex(({ name }) => name === 'noc.link.use');
  const { values } = events.findLast((event) => event.signal === index);
  const page = await open('mesh.html');
  const links = figureOf(page, 'noc.link.use').locator('path[aria-label]');
  expect(Math.max(...values)).toBeGreaterThan(0);
  expect(await links.evaluateAll((all) => all.map((link) => link.ariaLabel))).toEqual(
    signals[index].labels.map(
      (label, link) => `Link ${label}: ${values[link] ? `${four(100 * values[link])}%` : 'idle'}`,
    ),
  );
  const tiles = figureOf(page, 'mapping.task').locator('rect[aria-label$=dark]');
  expect(await tiles.count()).toBe(64 - 22);
});

test("a study's report has its claims and its figures", async () => {
  const { claims } = json('reproduce', 'pipeline-dvfs', '--report', 'study.html');
  const page = await open('study.html', 380);
  expect(await page.locator('[data-column=Verdict]').allTextContents()).toEqual(
    extrasLast(claims).map(({ verdict }) => verdict),
  );
  const ids = await page
    .locator('figure:has(svg)')
    .evaluateAll((all) => all.map((f) => f.dataset.chart));
  expect(ids.length).toBeGreaterThan(0);
  wattloom('report', 'study.html', '--chart', ids[0], '-o', 'study.csv');
  expect(await saved(page, figureOf(page, ids[0]), 'CSV')).toBe(
    fs.readFileSync(at('study.csv'), 'utf8'),
  );
});

test("a table's report draws its rows", async () => {
  const [x, y] = [
    { label: 'Budget', unit: 'W' },
    { label: 'Time', unit: 's' },
  ];
  const series = [{ name: 'freqpar', x: [20, 40, 60], y: [0.3, 0.2, 0.15] }];
  const html = await tableReport({
    title: HOSTILE,
    command: HOSTILE,
    columns: [
      { name: HOSTILE, unit: '' },
      { name: 'time', unit: 's' },
    ],
    rows: [
      [HOSTILE, 0.3],
      ['failed', undefined],
    ],
    figures: [
      { id: 'lines', title: HOSTILE, style: 'lines', x, y, series },
      { id: 'bars', title: 'Bars', style: 'bars', x, y, series },
    ],
  });
  fs.writeFileSync(at('table.html'), html);
  const page = await open('table.html');
  expect(await page.locator('td').allTextContents()).toEqual([HOSTILE, '300 ms', 'failed', '-']);
  expect(await page.locator('b').count()).toBe(0);
  expect((await lineOf(figureOf(page, 'lines'), 'freqpar')).flat()).toEqual(
    [20, 300, 40, 200, 60, 150].map((value) => expect.closeTo(value, 2)),
  );
  const bars = figureOf(page, 'bars');
  const [axis, bar] = [await axisOf(bars, 'x'), bars.locator('rect[aria-label]').nth(1)];
  expect(axis.read(await bar.evaluate((it) => it.getBBox().x + it.getBBox().width))).toBeCloseTo(
    200,
  );
  await bar.hover();
  expect(await page.innerText('#tip')).toBe('freqpar, Budget 40 W: 200 ms');
});
