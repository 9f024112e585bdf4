import { gzipSync } from 'node:zlib';
import { phasesOf } from '@wattloom/contracts';
import { workloadCodec } from '@wattloom/trace';
import fc from 'fast-check';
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
  'only the DRAM and the L3 itself keep their time at another clock, where parent rows %s',
  async (_, parent) => {
    // A hit in the L3 takes its 30 cycles at the configured 2 GHz, and 16 of the core's on the way.
    const fixed = 0.2 + (0.05 * 15) / (15 + 16 / 4);
    expect(
      play(await programOf({ 'PeriodicCPIStack.log.gz': stacks(parent) }), 1).time,
    ).toBeCloseTo(3.4e-3 * ((1 - fixed) * 4 + fixed), 10);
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
  [
    {
      'sim.cfg': undefined,
      'sim.out': undefined,
      'PeriodicCPIStack.log.gz': stacks(0).replaceAll('4000000', '0'),
    },
    /how long an interval is/,
  ],
])('a broken folder is refused with the place', (changes, message) =>
  expect(programOf(changes)).rejects.toThrow(message),
);

test("each unit's share of the power is kept, also in a workload file", async () => {
  const data = workloadCodec.decode(
    [...workloadCodec.encode(await programOf())].map((chunk) => chunk.slice()),
  );
  expect(data.measured.idleUnits).toEqual({ FPU: 0.25, IC: 0.75 });
  expect(phasesOf(data.threads[0])[0].units).toEqual({ FPU: 5.75 / 8, IC: 2.25 / 8 });
});

test('files of different runs are warned of', async () => {
  const { warnings } = await read(
    folderOf({ ...files, 'sim.out': files['sim.out'].replace('15000000', '45000000') }),
  );
  expect(warnings.join()).toMatch(/instructions in the logs and in sim.out differ/);
});

/** Logs of 1 ms intervals, in which each core `works` at a CPI of 1 or idles. */
function logsOf(clocks, intervals, works, counter = (core) => core) {
  const names = clocks.map((_, core) => `Core${core}`);
  const blocks = Array.from({ length: intervals }, (_, at) => {
    const base = clocks.map((clock, core) => (works(core, at) ? clocks[counter(core)] / clock : 0));
    const idle = clocks.map((_, core) => (works(core, at) ? 0 : clocks[counter(core)] * 1e6));
    return [
      ['total', ...base.map((cpi, core) => cpi + idle[core])],
      ['base', ...base],
      ['imbalance', ...idle],
    ];
  });
  return folderOf({
    'PeriodicCPIStack.log': tabbed(['Metric', ...names], ...blocks.flat()),
    'PeriodicFrequency.log': tabbed(names, ...blocks.map(() => clocks)),
    'sim.cfg': '[scheduler/open/dvfs]\ndvfs_epoch = 1000000\n',
  });
}

test.each([
  ['their own', (core) => core],
  ["core 0's", () => 0],
])('an idle core shows that cores count on %s clock', async (_, counter) => {
  const { data } = await read(logsOf([4, 1, 1], 4, (core) => core < 2, counter));
  expect(play(data, 4).instructions).toBeCloseTo(20e6, 3);
});

test('two programs, each a master and then a worker, do not wait for each other', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 2, max: 4 }),
      fc.integer({ min: 2, max: 4 }),
      async (master, worker) => {
        const clocks = [4, 4, 1, 1];
        const works = (core, at) => {
          const done = (at * clocks[core]) / 4;
          return core % 2 === 0 ? done < master : done >= master && done < master + worker;
        };
        const folder = logsOf(clocks, 4 * (master + worker), works);
        const programs = [
          [0, 1],
          [2, 3],
        ];
        for (const options of [{}, { programs }])
          expect(play((await read(folder, undefined, options)).data, 4).time).toBeCloseTo(
            (master + worker) * 1e-3,
            9,
          );
      },
    ),
    { numRuns: 8 },
  ));
