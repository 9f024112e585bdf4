import path from 'node:path';
import {
  ArrivalsFile,
  CommunicationGraphFile,
  FloorplanFile,
  FrequencyScheduleFile,
  JobTableFile,
} from '@wattloom/contracts';
import { importers, importRuns, openSource, survey } from '@wattloom/importers';
import { SAMPLES } from './samples.js';
import { folderOf, play, read } from './support.js';

const fileOf = (text, name = 'f') => path.join(folderOf({ [name]: text }), name);
const load = (text, kind, options = {}) => read(fileOf(text), kind, options);

// 2 ms at 2 GHz, of which 1.4 ms are 40,000 misses of 35 ns.
test.each([
  'instructions,cycles,frequency (GHz),LLC misses\n1000000,4000000,2,40000',
  'Instructions (M);Cycles [millions];Freq in MHz;L2 misses (k)\n1;4;2000;40',
  'instructions,cpi,frequency_ghz,l2 mpki\n1e6,4,2,40',
  'instructions,ipc,clock (kHz),memory time (µs)\n1e6,0.25,2e6,1400',
  'instructions,cycles,duration_ms,L3 misses (per 1000 instructions)\n1e6,4e6,2,40',
  'instructions (M) cycles [M] frequency (GHz) l2_misses\n1 4 2 40000',
  '# INST_RETIRED\tCPU_CYCLES\tCPU(4) Frequency(MHz)\tcache-misses\n1e6\t4e6\t2000\t4e4',
])('the units of %j are read', async (text) => {
  const { data, warnings } = await load(text, undefined);
  expect([play(data, 2).time, play(data, 4).time]).toEqual([
    expect.closeTo(2e-3, 11),
    expect.closeTo(1.7e-3, 11),
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ['instructions,cycles,watts\n1,1,5', 'assumed', /not read: watts/],
  ['instructions,cycles,L2 misses (%)\n1,1,5', 'warnings', /unit of the column "L2 misses \(%\)"/],
  ['instructions,cycles,cpi\n100,100,2', 'warnings', /line 2, the cycles, CPI and IPC disagree/],
  ['instructions,cycles,frequency,duration\n1e6,4e6,2 GHz,1 ms', 'warnings', /take 2 ms/],
  ['instructions,cycles,frequency (MHz)\n1e6,1e6,2', 'warnings', /2 MHz, which is no usual clock/],
  ['instructions,cycles\n1,1\n0,9', 'warnings', /cycles but no instructions.*line 3/],
  ['instructions,cycles\n1e6,1e3', 'warnings', /1,?000 instructions in a cycle/],
])('%j is not read without a word', async (text, list, sentence) =>
  expect((await load(text, undefined))[list].join()).toMatch(sentence),
);

test.each(['0,0', ','])('a row of %j with a duration is idle time', async (counts) => {
  const { data } = await load(
    `instructions,cycles,duration\n2e6,2e6,1 ms\n${counts},5 ms`,
    undefined,
  );
  expect(play(data, 2).time).toBeCloseTo(6e-3, 11);
});

test.each(['time (ms)', 'Arrival time in milliseconds', '"time [msec]"', 'time_ms'])(
  'a single column %j has its unit',
  async (heading) => {
    const text = `${heading}\n1\n"2"`;
    expect((await load(text, ArrivalsFile)).data).toEqual([1e-3, 2e-3]);
    expect((await load(text, JobTableFile)).data).toEqual([{ time: 1e-3 }, { time: 2e-3 }]);
  },
);

test('arrivals in an unknown unit get a warning', async () =>
  expect((await load('time (cycles)\n1', ArrivalsFile)).warnings.join()).toMatch(/is unknown/));

test("a floorplan's lengths have the units of its header", async () => {
  const text = 'name,width (mm),height_um,left (mm),bottom\na,0.5,500,0.25,0.001';
  expect((await load(text, FloorplanFile)).data.blocks).toEqual([
    { name: 'a', width: 5e-4, height: expect.closeTo(5e-4, 12), left: 2.5e-4, bottom: 1e-3 },
  ]);
});

test('runs at two clocks tell idle time from work that was not counted', async () => {
  // 10 ms of sleep, 1e8 counted cycles, and 1e7 that only show as time.
  const run = (gigahertz) =>
    openSource(
      fileOf(
        `instructions,cycles,frequency (GHz),duration\n1e8,1e8,${gigahertz},${0.01 + 0.11 / gigahertz}`,
      ),
    );
  const { data } = await importRuns(importers, [run(1), run(2)]);
  expect(play(data, 4).time).toBeCloseTo(0.01 + 0.11 / 4, 7);
  expect(data.assumed.join()).toMatch(/9.1% of the cycles/);
});

const edgesOf = async (text, options = {}) => {
  const { data, format } = await load(text, CommunicationGraphFile, options);
  return [format, ...data.edges.map(({ from, to, weight }) => [from, to, +weight.toFixed(6)])];
};

test.each([
  [
    'as many rows as columns',
    '0 15 0.01 0.01\n3 12 0.02 0.02\n12 3 0.01 0.01\n15 0 0.01 0.01',
    [
      [0, 15, 0.01],
      [3, 12, 0.02],
      [12, 3, 0.01],
      [15, 0, 0.01],
    ],
  ],
  [
    'windows',
    '% src dst pir por t_on t_off t_period\n1 5 0.1 0.1 0 25 100\n10 15 0.1',
    [
      [1, 5, 0.025],
      [10, 15, 0.1],
    ],
  ],
  // A chain of two states sends in pir / (1 - por + pir) of the cycles.
  ['bursts', '1 2 0.1 0.6', [[1, 2, 0.2]]],
  ['no rates', '% Noxim\n3 4', [[3, 4, 0.01]]],
])('a table of Noxim with %s names tiles from 0', async (_, text, edges) =>
  expect(await edgesOf(text)).toEqual(['noxim', ...edges]),
);

test('a matrix of small weights is no table of Noxim, and a bare list says how it counts', async () => {
  expect((await edgesOf('0 1 0.5 0\n1 0 0.5 1\n0 1 0 0\n1 0 0.5 0'))[0]).toBe('matrix');
  expect((await load('3 4 0.01\n7 8 0.01', CommunicationGraphFile)).assumed.join()).toMatch(
    /numbered from 1.*Noxim/,
  );
  expect(await edgesOf('3 4 0.01', { first: 0 })).toEqual(['edge-list', [3, 4, 0.01]]);
  await expect(edgesOf('% Noxim\n0 1 0.1\n1 2 7')).rejects.toThrow(/:3: a line is "src dst pir/);
});

test('a table of frequencies has its units in the header, the fields or their size', async () => {
  for (const text of [
    'time (ms),core0 (MHz),core1 (MHz)\n0,1000,2000\n2,3000,2000',
    'time (ms) core0 (GHz) core1\n0 1 2000\n2 3 2000',
    'time,core1,core0\n0,2,1\n2 ms,2,3',
    'time （ms）,core0 （GHz）,core1 （GHz）,remark\n0,1,2,start\n2,3,2,turbo',
  ]) {
    const { lines } = (await load(text, FrequencyScheduleFile)).data;
    expect([lines[0].duration, ...lines.map(({ frequencies }) => frequencies)]).toEqual([
      2e9,
      [1e9, 2e9],
      [3e9, 2e9],
    ]);
  }
  await expect(load('time,frequency\n0,1\n0,2', FrequencyScheduleFile)).rejects.toThrow(
    /:3: the times must rise/,
  );
});

test('a schedule is described as one first, with the columns that it leaves out', async () => {
  const text = 'time,core0,remark\n0 ms,4,1\n2 ms,1,2';
  const [{ format, assumed }] = await survey(importers, openSource(fileOf(text, 'a.csv')));
  expect([format, assumed.at(-1)]).toEqual([
    'frequency-table',
    'These columns are not read: remark.',
  ]);
});

test("a survey of HotSpot's configuration tells its model, and a layer file that is missing", async () => {
  const text = '-model_type grid\n-grid_rows 8\n-grid_layer_file absent.lcf\n';
  const [{ found }] = await survey(importers, openSource(fileOf(text, 'a.config')));
  expect(found).toEqual([
    '3 settings, for the grid model with 8 x 64 cells.',
    expect.stringMatching(/layer file cannot be read: .*absent.lcf/),
  ]);
});

test.each(SAMPLES.filter(({ others }) => !others))(
  'a survey of $name finds its kind',
  async ({ name, kind, text }) => {
    const readings = await survey(importers, openSource(fileOf(text, name)));
    expect(readings.map((reading) => reading.kind)).toContain(kind.name);
  },
);

test('a memory time that can only be for each instruction gets a warning', async () => {
  const warningsOf = async (time) =>
    (await load(`instructions,cpi,frequency,memoryTime\n1e8,1,2 GHz,${time}`)).warnings;
  expect(await warningsOf('0.5 ns')).toEqual([expect.stringMatching(/time of the whole row/)]);
  expect(await warningsOf('20 ms')).toEqual([]);
});

test('rows whose misses would take longer than their cycles are counted', async () => {
  const { assumed } = await load(
    'instructions,cycles,frequency,l2 misses\n1e8,2e8,2 GHz,1e7\n1e8,2e8,2 GHz,1e5',
  );
  expect(assumed).toContainEqual(expect.stringMatching(/^In 1 of 2 phases .* cut/));
});
