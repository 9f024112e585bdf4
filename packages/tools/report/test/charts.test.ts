import { FloorplanFile } from '@wattloom/contracts';
import { codecOf } from '@wattloom/trace';
import { parse } from 'csv-parse/sync';
import { written } from '../src/chart/units.js';
import { chartsIn, csvOf, svgOf } from '../src/index.js';
import { chartsOf, MS, results, sample, signal } from './support.js';

const rowsOf = (chart) => parse(csvOf(chart), { from: 2, cast: true });
const numbered = (count) => Array.from({ length: count }, (_, at) => String(at));

test('a level holds from its sample on, and a mean covers the time before its own', () => {
  const run = [signal('mine.level', { unit: 'V' }), signal('mine.mean', { shape: 'mean' })];
  for (const step of [1, 2]) run.push(sample(0, step * MS, [step]), sample(1, step * MS, [step]));
  const charts = chartsOf({ run: [...run, results(3 * MS)] });
  expect(rowsOf(charts['mine.level']).map((row) => row.slice(1))).toEqual([
    [0.001, 0.002, 1, 'V'],
    [0.002, 0.003, 2, 'V'],
  ]);
  expect(rowsOf(charts['mine.mean']).map((row) => row.slice(1, 4))).toEqual([
    [0, 0.001, 1],
    [0.001, 0.002, 2],
  ]);
});

test("a stranger's signals are drawn by their declarations alone", async () => {
  const declared = [
    signal('mine.flow', { unit: 'W' }),
    signal('mine.budget', { unit: 'W' }),
    signal('mine.few', { per: 'lane', labels: ['a', 'b'] }),
    signal('mine.many', { per: 'core', labels: numbered(9) }),
    signal('mine.tiles', { per: 'tile', labels: ['0,0', '1,0'] }),
    signal('mine.mode', { description: '0 asleep, 1 awake' }),
    signal('mine.gaps'),
  ];
  const samples = declared.map(({ name, labels }, index) =>
    sample(index, 0, Array(labels.length || 1).fill(name === 'mine.gaps' ? NaN : 1)),
  );
  const charts = chartsOf({ run: [...declared, signal('mine.silent'), ...samples, results(MS)] });
  expect(Object.values(charts).map(({ id, style }) => `${id} ${style}`)).toEqual([
    'mine.tiles chip',
    'mine.flow steps',
    'mine.few steps',
    'mine.many lanes',
    'mine.mode lanes',
    'mine.gaps steps',
  ]);
  expect(charts['mine.flow'].curves[1]).toMatchObject({ name: 'budget', isTarget: true });
  expect(await svgOf(charts['mine.flow'])).toMatch(/Time \(ms\)(?<=Power \(W\).*)/);
  expect(await svgOf(charts['mine.mode'])).toContain('awake');
  for (const chart of Object.values(charts))
    expect(await svgOf(chart)).not.toMatch(/NaN|undefined/);
});

test('a domain of several cores fills the row of each', () => {
  const domains = signal('dvfs.frequency', { unit: 'Hz', per: 'domain', labels: ['0+2', '1'] });
  const charts = chartsOf({ run: [domains, sample(0, 0, [1e9, 2e9]), results(MS)] });
  expect(rowsOf(charts['dvfs.frequency']).map((row) => row[3])).toEqual([1e9, 2e9, 1e9]);
});

test('compared runs share a budget only where it is the same', () => {
  const run = (budget) => [
    signal('power.chip', { unit: 'W' }),
    signal('power.budget', { unit: 'W' }),
    ...[sample(0, 0, [5]), sample(1, 0, [budget]), results(MS)],
  ];
  const names = (runs) => chartsOf(runs)['power.chip'].curves.map(({ name }) => name);
  expect(names({ a: run(6), b: run(6) })).toEqual(['a', 'b', 'budget']);
  expect(names({ a: run(6), b: run(7) })).toEqual(['a', 'b', 'a, budget', 'b, budget']);
});

test('a rival has one colour in every chart of a page, and the budget lies below the top', async () => {
  const names = [...'abcdefgh'];
  const run = (time) => [
    ...[signal('power.chip', { unit: 'W' }), signal('power.budget', { unit: 'W' })],
    ...[sample(0, 0, [5]), sample(1, 0, [10])],
    results(MS, { time, 'energy.cores': time }, { time: 's', 'energy.cores': 'J' }),
  ];
  // The ranking has them in the opposite order.
  const charts = chartsOf(Object.fromEntries(names.map((name, at) => [name, run(9 - at)])), {}, {});
  const tagIn = async (id, words) =>
    new RegExp(`<[^>]*${words}[^>]*>`).exec(await svgOf(charts[id]))[0];
  const colourIn = async (...args) => /#\w{6}/.exec(await tagIn(...args))[0];
  const all = new Set();
  for (const name of names) {
    const own = new Set([
      await colourIn('results.time', `Time, ${name}:`),
      await colourIn('energy', `"${name}, cores:`),
      await colourIn('power.chip', `description="${name}"`),
      await colourIn(`power.chip.${name}`, 'description="power"'),
    ]);
    expect(own.size).toBe(1);
    all.add(...own);
  }
  expect(all.size).toBe(names.length);
  // The plot is 190 pixels high, above a margin of 40.
  const svg = await svgOf(charts['power.chip']);
  const top = Number(/ height="(\d+)"/.exec(svg)[1]) - 230;
  expect(Number(/"budget".*? d="M[\d.]+,([\d.]+)/.exec(svg)[1])).toBeGreaterThan(top + 8);
});

test('a part of a long run has every sample, and the CSV of a thinned one claims no spans', () => {
  const run = [signal('mine.count')];
  for (let step = 0; step < 40_000; step++) run.push(sample(0, step * MS, [step]));
  const part = chartsOf({ run }, { from: 20_000.5 * MS, to: 20_002.5 * MS })['mine.count'];
  expect(rowsOf(part).map((row) => row.slice(1, 4))).toEqual([
    [20, 20.001, 20_000],
    [20.001, 20.002, 20_001],
    [20.002, 20.003, 20_002],
  ]);
  const whole = rowsOf(chartsOf({ run })['mine.count']);
  expect(new Set(whole.map((row) => row[2]))).toEqual(new Set(['']));
});

test("named blocks are drawn at their floorplan's sizes", async () => {
  const blocks = [
    { name: 'cache', left: 0, bottom: 0, width: 0.004, height: 0.001 },
    { name: 'core', left: 0, bottom: 0.001, width: 0.001, height: 0.003 },
  ];
  const [data] = codecOf(FloorplanFile).encode({ blocks, ownMaterials: [] });
  const run = [
    { type: 'input', id: '1/a.flp', name: 'a.flp', kind: FloorplanFile.name, data },
    signal('thermal.temperature', { unit: 'K', per: 'block', labels: ['cache', 'core'] }),
    ...[sample(0, 0, [323.15, 353.15]), results(MS)],
  ];
  const svg = await svgOf(chartsOf({ run })['thermal.temperature']);
  const [cache, core] = ['cache: 50 °C', 'core: 80 °C'].map((words) => {
    const [tag] = new RegExp(`<rect[^>]*Block ${words}[^>]*>`).exec(svg);
    const read = (key) => Number(new RegExp(` ${key}="(.*?)"`).exec(tag)[1]);
    return { y: read('y'), width: read('width'), height: read('height') };
  });
  expect(cache.width / core.width).toBeCloseTo(4);
  expect(core.height / core.width).toBeCloseTo(3);
  expect(core.y + core.height).toBeCloseTo(cache.y);
});

test.each([
  [2.4e9, 'Hz', '2.4 GHz'],
  [0.0025, 'W', '2.5 mW'],
  [4000, 's', '4000 s'],
  [353.15, 'K', '80 °C'],
  [1.5, 'K', '1.5 K'],
  [0.125, '%', '12.5%'],
  [1_234_567, '', '1,234,567'],
  [2.5e6, '1/s', '2.5 million / s'],
  [-0.003, 'J', '-3 mJ'],
])('%p %s is written as %s', (value, unit, text) => {
  expect(written(value, unit)).toBe(text);
});

test('a page that is no whole report has no charts', () => {
  expect(chartsIn('<html></html>')).toBeUndefined();
  expect(chartsIn('<script type="application/gzip" id="wattloom-charts-1">H4sI')).toBeUndefined();
});
