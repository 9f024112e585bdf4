import { folderOf, play, read } from './support.js';

const dump = (statistics) =>
  `\n---------- Begin Simulation Statistics ----------\n${Object.entries(statistics)
    .map(([name, value]) => `${name}   ${value}   # text`)
    .join('\n')}\n---------- End Simulation Statistics   ----------\n`;
const programOf = async (...dumps) => (await read(folderOf({ 'stats.txt': dumps.join('') }))).data;

// A millisecond at 2 GHz. Each of 5,000 misses takes 70 ns, of which 10 ns in and 10 ns out are on the core's clock.
const old = (times = 1) => ({
  sim_ticks: 1e9 * times,
  final_tick: 1e9 * times,
  'system.clk_domain.clock': 1000,
  'system.cpu_clk_domain.clock': 500,
  'system.cpu.numCycles': 2e6 * times,
  'system.cpu.committedInsts': 1e6 * times,
  'system.l2.overall_misses::.cpu.data': 5000 * times,
  'system.l2.overall_mshr_misses::.cpu.data': 5000 * times,
  'system.l2.overall_miss_latency::.cpu.data': 5000 * 70e3 * times,
  'system.l2.overall_mshr_miss_latency::.cpu.data': 5000 * 60e3 * times,
});

test('memory time is what misses spend beyond the last cache', async () => {
  const program = await programOf(dump(old()));
  expect(play(program, 2).time).toBeCloseTo(1e-3, 11);
  expect(play(program, 1).time).toBeCloseTo(2 * 0.75e-3 + 0.25e-3, 11);
});

test('dumps count once, with or without a reset between them', async () => {
  for (const second of [old(3), { ...old(2), final_tick: 3e9 }]) {
    const metrics = play(await programOf(dump(old()), dump(second)), 2);
    expect([metrics.time, metrics.instructions]).toEqual([
      expect.closeTo(3e-3, 11),
      expect.closeTo(3e6, 3),
    ]);
  }
});

test('new names are read, and a core that slept is busy only for its fraction', async () => {
  const core = (index, cycles, instructions, fraction) => ({
    [`board.processor.cores${index}.core.numCycles`]: cycles,
    [`board.processor.cores${index}.core.commitStats0.numInsts`]: instructions,
    [`board.processor.cores${index}.core.exec_context.thread_0.notIdleFraction`]: fraction,
    [`board.processor.cores${index}.core.interrupts.clk_domain.clock`]: 16000,
  });
  const statistics = {
    simTicks: 1e9,
    'board.clk_domain.clock': 1000,
    ...core(0, 1e6, 1e6, 1),
    ...core(1, 9e6, 1e5, 0.25),
    'board.processor.cores2.core.numCycles': 0,
  };
  const metrics = play(await programOf(dump(statistics)), 1);
  expect([metrics.time, metrics.instructions]).toEqual([
    expect.closeTo(1e-3, 11),
    expect.closeTo(1.1e6, 3),
  ]);
  expect(metrics['cores.utilisation']).toBeCloseTo(1.25 / 3, 8);
});

test('a CPU and the one that it is switched to are one core', async () => {
  const switched = {
    sim_ticks: 1e9,
    final_tick: 2e9,
    'system.cpu_clk_domain.clock': 500,
    'system.cpu.numCycles': 0,
    'system.switch_cpus.numCycles': 2e6,
    'system.switch_cpus.committedInsts': 5e5,
  };
  const program = await programOf(dump(old()), dump(switched));
  expect(program.threads).toHaveLength(1);
  expect(play(program, 2).instructions).toBeCloseTo(1.5e6, 3);
});

test.each([
  [dump({ sim_ticks: 5 }), /has no CPU/],
  [dump(old()).slice(0, -60), /stats.txt:2: .*cut short/],
  [dump({ ...old(), sim_ticks: '1x' }), /stats.txt:3: "1x" is not a number/],
])('a file without a sound workload is refused with the cause', (text, message) =>
  expect(programOf(text)).rejects.toThrow(message),
);

const cpu = (name, cycles, instructions = cycles) => ({
  [`${name}.numCycles`]: cycles,
  [`${name}.commitStats0.numInsts`]: instructions,
});
const millisecond = (statistics, end = 1) =>
  dump({ simTicks: 1e9, finalTick: end * 1e9, ...statistics });
const imported = (text, options = {}, others = {}) =>
  read(folderOf({ 'stats.txt': text, ...others }), undefined, options);

test.each([
  [
    'a name of its own',
    4,
    { 'system.clk_domain.clock': 1000, 'system.fast.clock': 250, ...cpu('system.cpu', 4e6) },
  ],
  [
    'a number',
    2.5,
    {
      'system.clk_domain.clock': 1000,
      'system.cpu_clk_domain0.clock': 400,
      ...cpu('system.cpu', 2.5e6),
    },
  ],
  [
    'a slower clock',
    1,
    { 'system.clk_domain.clock': 500, 'system.slow.clock': 1000, ...cpu('system.cpu', 1e6) },
  ],
  [
    'two cores',
    4,
    {
      'system.cpu_clk_domain.clock': 500,
      'system.cpu0.clk_domain.clock': 250,
      ...cpu('system.cpu0', 4e6),
      ...cpu('system.cpu1', 4e6),
    },
  ],
  ['no line', 3, { 'system.clk_domain.clock': 1000, ...cpu('system.cpu', 3e6) }],
])("a core's cycles show its clock, where its domain has %s", async (_, gigahertz, statistics) => {
  const metrics = play((await imported(millisecond(statistics))).data, gigahertz);
  expect([metrics.time, metrics['cores.utilisation']]).toEqual([
    expect.closeTo(1e-3, 11),
    expect.closeTo(1, 8),
  ]);
});

test('a core that idles has the clock that it showed before, or that of the CPUs', async () => {
  const clocks = { 'system.clk_domain.clock': 1000, 'system.fast.clock': 250 };
  const dumps = [4e6, 0.8e6].map((cycles, at) =>
    millisecond({ ...clocks, ...cpu('system.cpu', cycles) }, at + 1),
  );
  expect(play(await programOf(...dumps), 4)['cores.utilisation']).toBeCloseTo(0.6, 8);
  const half = {
    'system.clk_domain.clock': 1000,
    'system.cpu_clk_domain.clock': 500,
    ...cpu('system.cpu', 1e6),
  };
  expect(play(await programOf(millisecond(half)), 2)['cores.utilisation']).toBeCloseTo(0.5, 8);
});

test.each([
  [2, { 'system.big_cpu': 2e6, 'system.little_cpu': 2e6 }],
  [2, { 'system.big_cpu': 6e5, 'system.little_cpu': 6e5 }],
  [2, { 'system.o3_cpu': 2e6, 'system.minor_cpu': 2e6 }],
  [
    4,
    Object.fromEntries(
      ['big0', 'big1', 'little0', 'little1'].map((name) => [`board.processor.${name}.core`, 2e6]),
    ),
  ],
  [1, { 'system.cpu': 0, 'system.switch_cpus': 0, 'system.switch_cpus_1': 2e6 }],
  [
    2,
    {
      'system.cpu0': 0,
      'system.cpu1': 0,
      'system.switch_cpus1': 0,
      'system.switch_cpus_10': 2e6,
      'system.switch_cpus_11': 2e6,
    },
  ],
  [1, { 'system.cpu': 2e6, 'system.cpu.checker': 2e6 }],
])('%d cores are told apart in %j', async (count, cycles) => {
  const statistics = Object.entries(cycles).map(([name, each]) => cpu(name, each));
  const { data } = await imported(
    millisecond(
      Object.assign(
        { 'system.cpu_clk_domain.clock': 500, 'board.clk_domain.clock': 500 },
        ...statistics,
      ),
    ),
  );
  expect(data.threads).toHaveLength(count);
  expect(play(data, 2).time).toBeCloseTo(1e-3, 11);
});

describe('a fast-forward', () => {
  const both = {
    'system.clk_domain.clock': 500,
    ...cpu('system.cpu', 1.8e6, 9e6),
    ...cpu('system.switch_cpus', 2e5, 1e5),
  };
  const config = '[system.cpu]\ntype=BaseAtomicSimpleCPU\n[system.switch_cpus]\ntype=BaseO3CPU\n';

  test.each([
    ['on KVM', { 'system.cpu.numVMExits': 9 }, {}, {}],
    ['that config.ini shows', {}, {}, { 'config.ini': config }],
    ['that the user names', {}, { skip: 'system.cpu' }, {}],
  ])('%s is left out, with its time', async (_, more, options, others) => {
    const { data } = await imported(millisecond({ ...both, ...more }), options, others);
    expect(play(data, 2)).toMatchObject({
      time: expect.closeTo(1e-4, 11),
      instructions: expect.closeTo(1e5, 3),
    });
  });

  test('that nothing shows counts, and that is said', async () => {
    const { data, assumed } = await imported(millisecond(both));
    expect(play(data, 2).time).toBeCloseTo(1e-3, 11);
    expect(assumed.join()).toMatch(/system.cpu and system.switch_cpus are one core/);
    await expect(imported(millisecond(both), { skip: 'cpus' })).rejects.toThrow('names no CPU');
  });
});

test("the CPUs' instructions are checked against simInsts", async () => {
  const warningsAt = async (simInsts) =>
    (await imported(millisecond({ simInsts, ...cpu('system.cpu', 1e6) }))).warnings;
  expect(await warningsAt(1e6)).toEqual([]);
  expect(await warningsAt(2e6)).toEqual([expect.stringContaining('disagree with simInsts')]);
});
