import { gzipSync } from 'node:zlib';
import { folderOf, play, read } from './support.js';

const tabbed = (...rows) => rows.map((row) => `${row.join('\t')}\t\n`).join('');
const thrice = (names, row) => tabbed(names, row, row, row);

// Core 0 takes 0.75 cycles and 0.25 cycles of memory time for an instruction. Core 1 is idle.
const block = (parent) => [
  ['total', 1, 4e6],
  ['base', 0.5, 0],
  ['depend', '-'],
  ['mem', parent, 0],
  ['mem-l2', 0.25, 0],
  ['mem-l3', 0.05, 0],
  ['mem-dram', 0.2, 0],
  ['imbalance', 0, 4e6],
];
const stacks = (parent) =>
  tabbed(['Metric', 'Core0', 'Core1'], ...block(parent), ...block(parent), ...block(parent));
const files = {
  'PeriodicCPIStack.log.gz': gzipSync(stacks(0)),
  'PeriodicFrequency.log': thrice(['Core0', 'Core1'], [4, 4]),
  'PeriodicVdd.log': thrice(['Core0', 'Core1'], [1.4, 1.4]),
  'PeriodicPower.log': thrice(
    ['L3', 'C_0_FPU', 'C_0_IC', 'C_1_FPU', 'C_1_IC'],
    [0.5, 6, 3, 0.25, 0.75],
  ),
  'sim.cfg': '[perf_model/core]\nfrequency = 2\n\n[scheduler/open/dvfs]\ndvfs_epoch = 1000000\n',
  'sim.out':
    ' | Core 0 | Core 1\n Instructions | 15000000 | 0\n Time (ns) | 3400000 | 3400000\n Cache L2 | | \n num cache misses | 3000 | 0\n',
};
const programOf = async (changes = {}) => (await read(folderOf({ ...files, ...changes }))).data;

test('a run keeps its time, instructions, misses and power', async () => {
  const program = await programOf();
  const metrics = play(program, 4);
  expect(metrics.time).toBeCloseTo(3.4e-3, 10);
  expect(metrics.instructions).toBeCloseTo(15e6, 3);
  expect(metrics['power.mean']).toBeCloseTo(10.5, 6);
  expect(program.threads[0].steps[0].l2Misses).toBeCloseTo(3000 / 15e6, 12);
});

test.each([
  ['hold the rest', 0],
  ['hold the sum of their children', 0.5],
])(
  'only the L3 and DRAM keep their time at another clock, where parent rows %s',
  async (_, parent) => {
    expect(
      play(await programOf({ 'PeriodicCPIStack.log.gz': stacks(parent) }), 1).time,
    ).toBeCloseTo(3.4e-3 * (0.75 * 4 + 0.25), 10);
  },
);

test.each([
  [
    'older versions',
    {
      'PeriodicPower.log': thrice(
        ['Core0-ALU', 'Core0-TP', 'Core1-ALU', 'Core1-TP'],
        [4, 9, 0.5, 1],
      ),
    },
  ],
  [
    'CoMeT',
    {
      'PeriodicPower.log': undefined,
      'combined_power.trace': thrice(['C_0', 'C_1', 'B_0'], [9, 1, 7]),
      'sim.cfg': '[hotspot]\nsampling_interval = 1000000',
    },
  ],
])('the power columns of %s are read', async (_, changes) => {
  expect(play(await programOf(changes), 4)['power.mean']).toBeCloseTo(10, 6);
});

test('without sim.out, instructions are cycles over CPI, and that is said', async () => {
  const { data, assumed } = await read(folderOf({ ...files, 'sim.out': undefined }));
  expect(play(data, 4).instructions).toBeCloseTo(12e6, 3);
  expect(assumed.join()).toMatch(/Without sim.out/);
});

test.each([
  [
    { 'PeriodicFrequency.log': 'Core0 Core1\n4 4\n4 x\n' },
    /PeriodicFrequency.log:3: "x" is not a number/,
  ],
  [{ 'PeriodicPower.log': 'C_0 C_1\n4\n' }, /PeriodicPower.log:2: this line has 1 values/],
  [{ 'sim.cfg': undefined, 'sim.out': undefined }, /how long an interval is/],
])('a broken folder is refused with the place', (changes, message) =>
  expect(programOf(changes)).rejects.toThrow(message),
);
