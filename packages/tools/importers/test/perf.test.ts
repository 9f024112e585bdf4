import path from 'node:path';
import { instructionsOf } from '@wattloom/contracts';
import { workloadCodec } from '@wattloom/trace';
import fc from 'fast-check';
import { folderOf, play, read } from './support.js';

const load = (text, options = {}) =>
  read(path.join(folderOf({ f: text }), 'f'), undefined, options);

/** Intervals of 10 ms. `rows` gives what follows the time stamp in each line of one. */
const perf = (count, rows) =>
  Array.from({ length: count }, (_, at) =>
    rows(at).map((row) => `     ${((at + 1) / 100).toFixed(9)},${row}\n`),
  )
    .flat()
    .join('');
const event = (value, name, ms = 10, percent = 100) =>
  `${value},,${name},${ms * 1e6},${percent.toFixed(2)},,`;
const clock = (ms, name = 'task-clock') => `${ms.toFixed(2)},msec,${name},${ms * 1e6},100.00,,`;
/** A thread at 3 GHz and an IPC of 2. */
const busy = (ms, suffix = '') => [
  event(ms * 6e6, `instructions${suffix}`, ms),
  event(ms * 3e6, `cycles${suffix}`, ms),
];
const said = ({ assumed, warnings }) => [...assumed, ...warnings].join(' ');

function expectRun({ data }, threads, instructions, gigahertz, seconds) {
  expect(data.threads).toHaveLength(threads);
  expect(instructionsOf(data) / instructions).toBeCloseTo(1, 9);
  expect(play(data, gigahertz).time).toBeCloseTo(seconds, 8);
}

test.each([
  ['nanoseconds with no unit', (ms) => event(ms * 1e6, 'task-clock', ms)],
  ['nanoseconds', (ms) => `${ms * 1e6},ns,task-clock,${ms * 1e6},100.00`],
  ['nanoseconds and no running time', (ms) => `${ms * 1e6},,task-clock`],
  ['milliseconds with no unit', (ms) => event(ms.toFixed(6), 'task-clock', ms)],
  ['cpu-clock', (ms) => clock(ms, 'cpu-clock')],
])('CPU time in %s gives one thread at its own clock', async (_, row) => {
  for (const ms of [10, 5]) {
    const imported = await load(perf(4, () => [...busy(ms), row(ms)]));
    expectRun(imported, 1, 24e6 * ms, 3, 0.04);
    expect(play(imported.data, 1).time).toBeCloseTo(4e-3 * (10 + 2 * ms), 8);
    expect(imported.warnings).toEqual([]);
  }
});

test('a clock that no core has is refused', () =>
  expect(
    load(
      perf(3, (at) => [
        event(60, 'instructions', 5 + at),
        event(30, 'cycles', 5 + at),
        clock(5 + at),
      ]),
    ),
  ).rejects.toThrow(/a clock of .*kHz, which no core has/));

test('a thread that moves between two PMUs keeps its instructions and time', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 999 }),
      fc.constantFrom(1, 0.5),
      fc.boolean(),
      async (permille, turn, rounds) => {
        const shares = { core: permille / 1000, atom: 1 - permille / 1000 };
        // perf scales each count to the whole time, and some versions round the percentage down.
        const row = (pmu, name, whole) => {
          const percent = 100 * shares[pmu] * turn;
          return event(
            whole,
            `cpu_${pmu}/${name}/`,
            10 * shares[pmu] * turn,
            rounds ? Math.floor(percent) : percent,
          );
        };
        const text = perf(2, () => [
          ...[row('core', 'instructions', 8e7), row('atom', 'instructions', 3e7)],
          ...[row('core', 'cycles', 3e7), row('atom', 'cycles', 3e7), clock(10)],
        ]);
        expectRun(await load(text), 1, 2 * (8e7 * shares.core + 3e7 * shares.atom), 3, 0.02);
      },
    ),
    { numRuns: 25 },
  ));

test.each([100, 50])('the PMUs of whole CPUs add up, also at %d%% of the time', async (percent) => {
  const rows = ['core', 'atom'].flatMap((pmu) => [
    event(6e7, `cpu_${pmu}/instructions/`, percent / 10, percent),
    event(3e7, `cpu_${pmu}/cycles/`, percent / 10, percent),
  ]);
  expectRun(await load(perf(2, () => [...rows, clock(20, 'cpu-clock')])), 2, 24e7, 3, 0.02);
});

const onCpu = (cpu, ms) =>
  [event(ms * 6e6, 'instructions'), event(ms * 3e6, 'cycles'), clock(10)].map(
    (row) => `CPU${cpu},${row}`,
  );

describe('the idle time of whole CPUs', () => {
  test('stays, where one of them shows the clock', async () => {
    const imported = await load(perf(4, (at) => [...onCpu(0, at ? 2 : 10), ...onCpu(1, 1)]));
    expectRun(imported, 2, 20 * 6e6, 3, 0.04);
    expect(play(imported.data, 3)['cores.utilisation']).toBeCloseTo(20 / 80, 6);
    expect(imported.warnings).toEqual([]);
  });

  test.each([4, 2])(
    'is warned of where no CPU is busy for more than %d ms, until the clock is given',
    async (ms) => {
      const text = perf(5, () => onCpu(0, ms));
      expect((await load(text)).warnings.join()).toMatch(/idle time.*set "frequency"/);
      const given = await load(text, { frequency: '3 GHz' });
      expectRun(given, 1, 30e6 * ms, 3, 0.05);
      expect(given.warnings).toEqual([]);
    },
  );

  test('is told from a slow clock by reference cycles', async () => {
    const text = perf(3, () => [
      ...onCpu(0, 4),
      `CPU0,${event(8e6, 'ref-cycles')}`,
      `CPU0,${event(2e7, 'msr/tsc/')}`,
    ]);
    expectRun(await load(text), 1, 72e6, 3, 0.03);
  });

  test('shows in counts that are added up', async () => {
    const text = perf(4, (at) => [
      event(at ? 6e5 : 48e7, 'instructions', 80),
      event(at ? 3e5 : 24e7, 'cycles', 80),
      clock(80),
    ]);
    expectRun(await load(text), 8, 48e7 + 18e5, 3, 0.04);
  });
});

test('a busy thread whose clock changes does not idle', async () => {
  const { data } = await load(
    perf(2, (at) => [event(1e7, 'instructions'), event(at ? 3e7 : 6e6, 'cycles'), clock(10)]),
  );
  expect(play(data, 3).time).toBeCloseTo(0.012, 8);
});

test("the kernel's time stays where only user cycles are counted", async () => {
  const text = (first) =>
    perf(4, (at) => [...busy(at ? 6 : first, ':u'), clock(10, 'task-clock:u')]);
  const shown = await load(text(10));
  expectRun(shown, 1, 28 * 6e6, 3, 0.04);
  expect(play(shown.data, 1).time).toBeCloseTo(0.12, 8);
  expect((await load(text(6))).warnings.join()).toMatch(/kernel/);
  expectRun(await load(text(6), { frequency: '3 GHz' }), 1, 24 * 6e6, 3, 0.04);
});

test('an event that got no turn runs like its neighbours, and an interval with no count idles', async () => {
  const none = (name) => `<not counted>,,${name},0,0.00,,`;
  const rows = [
    [...busy(10), event(1e5, 'cache-misses'), clock(10)],
    [none('instructions'), busy(10)[1], none('cache-misses'), clock(10)],
    [none('instructions'), none('cycles'), none('cache-misses'), clock(10)],
    ['instructions', 'cycles', 'cache-misses', 'task-clock'].map(none),
  ];
  const imported = await load(perf(4, (at) => rows[at]));
  expectRun(imported, 1, 18e7, 3, 0.04);
  expect(play(imported.data, 1).time).toBeCloseTo(3 * (3.5e-3 + 3 * 6.5e-3) + 0.01, 8);
  expect(said(imported)).toMatch(/not counted.* 67% of the work/);
});

test('cgroups are independent programs, and one within another counts once', async () => {
  const inGroup = (name, ms) =>
    busy(ms).map((row) => row.replace(/(instructions|cycles),/, `$1,${name},`));
  const imported = await load(
    perf(2, (at) => [
      ...inGroup('web', 10),
      ...inGroup('web/api', 4),
      ...inGroup('db', at ? 10 : 5),
    ]),
  );
  expectRun(imported, 2, 35 * 6e6, 3, 0.02);
  expect(
    imported.data.threads.flatMap(({ steps }) => steps).some(({ kind }) => kind === 'wait'),
  ).toBe(false);
  expect(said(imported)).toMatch(/within others.*web\/api/);
});

test('lines of metrics and of totals are no counts', async () => {
  const metrics = [
    ',10000000,100.00,,,,TopdownL1',
    ',,,,,40.0,%  tma_backend_bound',
    'CPU0,,,,,,0.5,stalled cycles',
  ];
  const text = perf(3, () => [clock(10), ...busy(10), ...metrics]);
  for (const totals of [`${clock(30)}\n${busy(30)[0]}\n`, `  summary,${busy(30)[0]}\n`]) {
    const imported = await load(text + totals);
    expectRun(imported, 1, 18e7, 3, 0.03);
    expect(imported.warnings).toEqual([]);
  }
  expect((await load(`${text}  summary,${busy(90)[0]}\n`)).warnings.join()).toMatch(
    /its summary 540,000,000/,
  );
});

test('JSON gives what separated fields give, also where it is broken or indented', async () => {
  const records = [0.01, 0.02].flatMap((interval) =>
    [
      [6e7, '', 'instructions'],
      [3e7, '', 'cycles'],
      [10, 'msec', 'task-clock'],
    ].map(([value, unit, name]) => ({
      ...{ interval, cpu: '0', 'counter-value': Number(value).toFixed(6), unit, event: name },
      ...{ 'event-runtime': 1e7, 'pcnt-running': 100 },
    })),
  );
  const lines = records.map((record) => JSON.stringify(record)).join('\n');
  const { data } = await load(perf(2, () => onCpu(0, 10)));
  const broken = lines.replaceAll('100}', '100,00, "metric-value" : -nan, ');
  for (const text of [lines, broken, JSON.stringify(records, undefined, 2)])
    expect((await load(text)).data).toEqual(data);
});

test("RAPL's energy is drawn at the recorded clock, whatever its voltage", async () => {
  const rapl = (joules) => `${joules},Joules,power/energy-pkg/,10000000,100.00,,`;
  // 5 W at rest, and 20 W more for a busy core.
  const loads = [10, 5, 0.1, 10];
  const text = perf(4, (at) => [
    ...busy(loads[at]),
    clock(loads[at]),
    rapl(0.05 + 0.02 * loads[at]),
  ]);
  const { data } = await load(text);
  const stored = workloadCodec.decode(
    [...workloadCodec.encode(data)].map((chunk) => chunk.slice()),
  );
  const [own, slow] = [play(stored, 3), play(stored, 1)];
  expect(own.energy).toBeCloseTo(0.2 + 0.02 * 25.1, 8);
  expect(own['energy.uncore'] / own.time).toBeCloseTo(5.2, 1);
  // The default levels have 1.2 V at 3 GHz, and 0.8 V at 1 GHz.
  expect(slow['energy.cores.dynamic'] / own['energy.cores.dynamic']).toBeCloseTo(
    (0.8 / 1.2) ** 2,
    8,
  );
});
