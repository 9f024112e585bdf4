import path from 'node:path';
import { instructionsOf, phasesOf, totalCpi } from '@wattloom/contracts';
import { importers, importRuns, openSource } from '@wattloom/importers';
import { isInputError } from '@wattloom/kernel';
import { workloadCodec } from '@wattloom/trace';
import fc from 'fast-check';
import initSql from 'sql.js';
import { folderOf, play, read } from './support.js';

const fileOf = (content) => path.join(folderOf({ file: content }), 'file');
const load = (content, options = {}) => read(fileOf(content), undefined, options);

/** Two intervals of 10 ms at 2 GHz. The program is busy for all of the first, and half of the second. */
function perf(line) {
  const rows = [
    ['0.010000000', 10, { instructions: 1e7, cycles: 2e7, 'cache-misses': 1e5 }],
    ['0.020000000', 5, { instructions: 2e7, cycles: 1e7, 'cache-misses': 0 }],
  ];
  const lines = rows.flatMap(([time, busy, counts]) =>
    Object.entries(counts).map(([event, count]) => line(`     ${time}`, count, event, busy * 1e6)),
  );
  return `# started on Mon\n\n${lines.join('\n')}\n`;
}

const PLAIN = perf(
  (time, count, event, ns) => `${time},${count},,${event},${ns},100.00,1.11,insn per cycle`,
);

test.each([
  ['commas', PLAIN],
  [
    'semicolons and decimal commas',
    perf((time, count, event, ns) => `${time};${count};;${event}:u;${ns};100,00;;`),
  ],
  [
    'a newline in a field',
    perf((time, count, event, ns) => `${time},${count},things\n,${event},${ns},100.00`),
  ],
  ['an old version', perf((time, count, event) => `${time},${count},${event}`)],
  [
    'a hybrid chip',
    perf((time, count, event, ns) =>
      ['core', 'atom']
        .map((pmu) => `${time},${count / 2},,cpu_${pmu}/${event}/u,${ns},100.00,,`)
        .join('\n'),
    ),
  ],
  [
    'parts beside the whole',
    perf(
      (time, count, event, ns) =>
        `${time},${count},,${event},${ns},100.00\n${time},7,,${event}:k,${ns},100.00\n${time},,,,,0.5,stalls\n${time},<not supported>,,cpu/event=0x3c,umask=0/,0,100.00`,
    ),
  ],
  ['cores', perf((time, count, event, ns) => `${time},S0-D0-C0,1,${count},,${event},${ns},100.00`)],
])('perf stat with %s keeps its time, and its memory time at another clock', async (_, text) => {
  const { data, format } = await load(text);
  expect([format, instructionsOf(data)]).toEqual(['perf-stat', 3e7]);
  expect(play(data, 2).time).toBeCloseTo(0.02, 9);
  // 3.5 ms of memory time and 5 ms of sleep stay, and the other 11.5 ms double.
  expect(play(data, 1).time).toBeCloseTo(0.0315, 9);
});

test('perf stat gives a thread for each CPU, and splits counts of several', async () => {
  const apart = await load(
    perf((time, count, event) =>
      [10, 2]
        .map((cpu) => `${time},CPU${cpu},${(count * cpu) / 10},,${event},10000000,100.00`)
        .join('\n'),
    ),
  );
  expect(
    apart.data.threads.map((thread) => Math.round(instructionsOf({ threads: [thread] }))),
  ).toEqual([6e6, 3e7]);
  const together = await load(
    '0.010000000,40.00,msec,task-clock,40000000,100.00\n0.010000000,8000,,instructions,40000000,100.00\n0.010000000,120000000,,cycles,40000000,100.00\n',
  );
  expect(together.data.threads).toHaveLength(4);
  expect(play(together.data, 3).time).toBeCloseTo(0.01, 9);
});

const TABLE = `My run
Thread;Instructions;Cycles;Frequency;Memory seconds;Event: FMA;Sleep;Barrier
a;1000000;2000000;2 GHz;0,0005;500000;;step
b;3000000;6000000;2 GHz;0;;;step
a;1000000;2000000;2e9;;;1 ms;
`;

test('a table gives threads, memory time, events, sleeps and barriers', async () => {
  const { data } = await load(TABLE);
  expect(phasesOf(data.threads[0])[0]).toMatchObject({ memoryTime: 5e-10, events: { fma: 0.5 } });
  expect(play(data, 2).time).toBeCloseTo(0.003 + 0.001 + 0.001, 9);
  expect(
    workloadCodec.decode([...workloadCodec.encode(data)].map((chunk) => chunk.slice())),
  ).toEqual(data);
});

test.each([
  [' Performance counter stats for ls:\n\n 1,234 instructions\n', 'no intervals'],
  ['1234,,instructions,100,100.00,,\n', 'no intervals'],
  ['0.100000000,0.25,Joules,power/energy-ram/,1,100.00\n', 'no instructions'],
  [PLAIN + PLAIN, /:11: the time goes from 0.02 s to 0.01 s/],
  [PLAIN.replace('20000000,,cycles', '-2,,cycles'), /:4: "-2" is not a count/],
  ['instructions,cpi\n10,1\n10,\n', /:3: instructions need cycles/],
  ['instructions,cpi,frequency\n10,1,2\n', /:2: a frequency of 2 Hz is too low/],
  [
    'thread,instructions,cpi,barrier\n0,1,1,step\n1,1,1,stop\n',
    'only one thread names the barrier "step"',
  ],
  ['thread,instructions,cpi\n0,1,1\n,1,1\n', /:3: this row names no thread/],
  ['instructions,cpi\n-10,1\n', /:2: instructions cannot be -10/],
])('refuses %j', (text, message) => expect(load(text)).rejects.toThrow(message));

test('two runs of time = cycles / frequency + memory predict any other', async () => {
  const run = (gigahertz, instructions = 1e6) =>
    openSource(
      fileOf(
        `instructions,cycles,frequency,l2misses\n${instructions},${1e6 + 2e6 * gigahertz},${gigahertz} GHz,100\n1e6,5e5,${gigahertz} GHz,0\n`,
      ),
    );
  const { data } = await importRuns(importers, [run(1), run(2)]);
  expect(play(data, 4).time).toBeCloseTo(1.5e6 / 4e9 + 2e-3, 8);
  expect(phasesOf(data.threads[0])[1].memoryTime).toBeLessThan(1e-12);
  await expect(importRuns(importers, [run(2), run(2)])).rejects.toThrow('two different clocks');
  await expect(importRuns(importers, [run(1), run(2, 2e6)])).rejects.toThrow(
    'not runs of the same work',
  );
  const other = openSource(fileOf('instructions,cycles,frequency\n2e6,1e6,2 GHz\n'));
  await expect(importRuns(importers, [run(1), other])).rejects.toThrow('of one program and input?');
});

async function database(snapshots) {
  const db = new (await initSql()).Database();
  db.run(
    'create table names (nameid, objectname, metricname); create table prefixes (prefixid, prefixname); create table "values" (prefixid, nameid, core, value)',
  );
  let id = 0;
  for (const [prefix, values] of Object.entries(snapshots)) {
    db.run('insert into prefixes values (?, ?)', [prefix, prefix]);
    for (const [name, value] of Object.entries(values)) {
      db.run('insert into names values (?, ?, ?)', [++id, ...name.split('.')]);
      db.run('insert into "values" values (?, ?, 0, ?)', [prefix, id, value]);
    }
  }
  return db.export();
}

const snapshot = (time, instructions, base, dram) => ({
  'barrier.global_time': time * 1e12,
  'performance_model.instruction_count': instructions,
  'rob_timer.cpiBase': base * 1e12,
  'rob_timer.cpiDataCachedram-local': dram * 1e12,
  'performance_model.cpiSyncFutex': (time - base - dram) * 1e12,
});

const SNAPSHOTS = {
  start: {},
  'roi-begin': snapshot(1, 500, 1, 0),
  'periodic-10': snapshot(5, 3000500, 3, 1),
  'periodic-9': snapshot(3, 2000500, 2, 1),
  'roi-end': snapshot(6, 4000500, 4, 1),
  stop: snapshot(9, 9e6, 7, 1),
};

test("Sniper's region of interest becomes a phase for each snapshot", async () => {
  const { data } = await read(
    folderOf({
      'sim.stats.sqlite3': await database(SNAPSHOTS),
      'sim.cfg': '[perf_model/core]\nfrequency = 2\n',
    }),
  );
  expect(
    phasesOf(data.threads[0]).map((phase) => [phase.instructions, +totalCpi(phase.cpi).toFixed(9)]),
  ).toEqual([
    [2e6, 1],
    [1e6, 2],
    [1e6, 2],
  ]);
  expect([2, 1].map((gigahertz) => +play(data, gigahertz).time.toFixed(9))).toEqual([0.005, 0.008]);
  await expect(load(await database({ start: {} }))).rejects.toThrow('no instruction is simulated');
});

test('a damaged file gives a sound workload or an error that names it', async () => {
  const samples = [Buffer.from(PLAIN), Buffer.from(TABLE), await database(SNAPSHOTS)];
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('0019e-.,;\n "x\0'))), {
    minLength: 1,
    maxLength: 6,
  });
  const mutated = fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
    const bytes = Uint8Array.from(sample);
    const used = [...bytes.keys()].filter((index) => bytes[index] > 0);
    for (const [at, byte] of changes) bytes[used[at % used.length]] = byte;
    const file = fileOf(bytes);
    const result = await read(file).catch((error) => error);
    if (isInputError(result)) return expect(result.message).toContain(file);
    // The codec refuses any number that is negative or not finite.
    const stored = workloadCodec.decode(
      [...workloadCodec.encode(result.data)].map((chunk) => chunk.slice()),
    );
    expect(instructionsOf(stored)).toBeGreaterThan(0);
  });
  await fc.assert(mutated, { numRuns: 300 });
});
