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
