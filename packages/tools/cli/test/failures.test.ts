import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { BIN, workspace } from './support.js';

const platform = (duration) => `duration: ${duration}
models:
  core-model: {}
  power-model: {}
  workload: { apps: [{ threads: 2, phases: [{ instructions: 1e15 }] }] }`;

describe('a damaged trace', () => {
  const { at, wattloom, json } = workspace({ 'chip.yaml': platform('200 ms') });
  json('run', 'chip.yaml', '--trace', 'a.wlt');
  const bytes = fs.readFileSync(at('a.wlt'));

  test.each([
    ['cut', bytes.subarray(0, -30)],
    ['flipped', Buffer.from(bytes).fill(~bytes.at(-30), bytes.length - 30, bytes.length - 29)],
  ])('that is %s gives the results before the damage, and a status that says so', (_, damaged) => {
    fs.writeFileSync(at('b.wlt'), damaged);
    const { status, stdout, stderr } = wattloom('replay', 'b.wlt', '--json');
    const { metrics } = JSON.parse(stdout);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/b.wlt: the trace is damaged at byte \d+/),
    ]);
    expect(metrics.time).toBeGreaterThan(0.2 / 1.5);
    expect(metrics.instructions).toBeCloseTo(4e9 * metrics.time, 0);
  });
});

test('Ctrl-C leaves a readable trace', async () => {
  const { folder, wattloom } = workspace({ 'chip.yaml': platform('9000 s') });
  const child = spawn(process.execPath, [BIN, 'run', 'chip.yaml', '--trace', 'a.wlt'], {
    cwd: folder,
  });
  while (!fs.readdirSync(folder).some((name) => name.endsWith('.part'))) await setTimeout(10);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
  const { status, stdout, stderr } = wattloom('replay', 'a.wlt', '--json');
  const { metrics, interrupted } = JSON.parse(stdout);
  expect([status, stderr, interrupted]).toEqual([0, expect.stringContaining('interrupted'), true]);
  expect(wattloom('export', 'a.wlt', '-o', 'a.csv').stderr).toContain('interrupted');
  expect(metrics.instructions / metrics.time).toBeCloseTo(4e9, -1);
});

test('a disk that fills up leaves the old file as it was', () => {
  const { at, folder } = workspace({ 'chip.yaml': platform('5 s'), 'a.wlt': 'old' });
  const { status, stderr } = spawnSync(
    'sh',
    [
      '-c',
      'ulimit -f 16; "$@"',
      'sh',
      process.execPath,
      BIN,
      'run',
      'chip.yaml',
      '--trace',
      'a.wlt',
    ],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a.wlt cannot be written: .*\n$/)]);
  expect([fs.readFileSync(at('a.wlt'), 'utf8'), fs.readdirSync(folder).sort()]).toEqual([
    'old',
    ['a.wlt', 'chip.yaml'],
  ]);
});

test('a closed pipe is no crash', async () => {
  const child = spawn(process.execPath, [BIN, 'info']);
  let errors = '';
  child.stdout.destroy();
  child.stderr.on('data', (text) => (errors += text));
  expect([await once(child, 'close'), errors]).toEqual([[0, null], '']);
});

const aliases = [
  'a0: &a0 [x, x, x, x, x, x, x, x]',
  ...Array.from(
    { length: 12 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(8).fill(`*a${level}`)}]`,
  ),
].join('\n');
const loop = `import { definePlugin } from '@wattloom/kernel';
  export default definePlugin({ name: 'loop', start: ({ sim }) => { const again = () => sim.after(0, again); again(); } });`;

test.each([
  ['cores', 'models: { core-model: { cores: 100000000 } }', 2, /at most 16384/],
  [
    'threads',
    'models: { workload: { apps: [{ threads: 60000, copies: 60000, phases: [{ instructions: 1 }] }] } }',
    2,
    /the limit is 65536/,
  ],
  [
    'the mesh',
    'duration: 1 us\nmodels: { noc-mesh: { width: 100000, height: 100000 } }',
    2,
    /noc-mesh/,
  ],
  ['nesting', `models: ${'['.repeat(200_000)}`, 2, /nested more than 100 deep/],
  ['aliases', aliases, 2, /aliases cannot be expanded/],
  ['an alias within itself', 'models: &all { dvfs: *all }', 2, /aliases cannot be expanded/],
  [
    'unpacked size',
    'models: { workload: { apps: [{ file: { path: bomb.gz, format: gem5 } }] } }',
    2,
    /times its size, which is the limit/,
  ],
  [
    'events at one instant',
    'duration: 1 s\ncontrollers: { ./loop.ts: {} }',
    1,
    /loop failed at 0 s: time stands still/,
  ],
])('past the limit on %s, the refusal is clear, under a small heap', (_, text, status, message) => {
  const bomb = text.includes('bomb')
    ? Buffer.concat(Array(100).fill(gzipSync(`${' '.repeat(2 ** 22)}\n`)))
    : '';
  const { folder } = workspace({ 'chip.yaml': text, 'loop.ts': loop, 'bomb.gz': bomb });
  const outcome = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', BIN, 'run', 'chip.yaml'],
    { cwd: folder, encoding: 'utf8' },
  );
  expect([outcome.status, outcome.stderr]).toEqual([status, expect.stringMatching(message)]);
  expect(outcome.stderr.trimEnd()).not.toContain('\n');
});

test('a file that would fill the heap is refused with advice', () => {
  const { at } = workspace({ 'long.csv': `instructions,cycles\n${'1000,2000\n'.repeat(1e6)}` });
  const args = ['--max-old-space-size=96', BIN, 'import', at('long.csv')];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/long.csv: .*max-old-space-size/),
  });
});
