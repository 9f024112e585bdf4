import fs from 'node:fs';
import path from 'node:path';
import * as trace from '@wattloom/trace';
import { follow } from '../packages/tools/cli/test/follow.js';
import { workspace } from '../packages/tools/cli/test/support.js';
import { needs } from '../scripts/needs.js';
import { digestOf } from './digest.js';

const RELEASE = path.resolve('compatibility/0.1.0');
const read = (name) => JSON.parse(fs.readFileSync(`${RELEASE}/${name}.json`, 'utf8'));
const { wattloom, json, folder } = workspace();
fs.cpSync(RELEASE, folder, { recursive: true });

const ALL_BUT_WORK_AND_BUDGET = /^(?!instructions$|power\.budget$)/;

/** The metrics that have been corrected since, by platform. All others must be as they were. */
const CORRECTED = {
  // Threads asleep at a barrier got the leftover power, and woke 29% over the budget.
  'barriers.yaml': ALL_BUT_WORK_AND_BUDGET,
  // The first plan is made on the cores' rated power, which came from the workload's future phases.
  'spinning-locks.yaml': ALL_BUT_WORK_AND_BUDGET,
  // The same, and overshoots that came back every few epochs never started the throttling. Also,
  // rounding decides MaxBIPS's ties between cores that run equal tasks.
  'task-pool.yaml': ALL_BUT_WORK_AND_BUDGET,
  // Working sets grew with s-nuca's size, and its latency replaced a recording's own stalls.
  'cache-latency.yaml': /./,
  'whole-chip.yaml': /./,
  // Five calm windows counted as settled, even if power left the band again.
  'capped-chip.yaml': /^budget\.settl/,
};

test.each(Object.entries(read('metrics')))('the example %s runs', (name, released) => {
  const { metrics } = json('run', `examples/${name}`);
  const changed = Object.keys(released).filter((key) =>
    CORRECTED[name]?.test(key)
      ? !(key in metrics)
      : !(Math.abs(metrics[key] - released[key]) <= 1e-6 * Math.abs(released[key])),
  );
  expect(changed).toEqual([]);
});

test.each([
  ['cache-latency.yaml', ['matchedSize=4 MiB']],
  ['whole-chip.yaml', ['matchedSize=256 KiB', 'overlap=1']],
])('with the defaults that the cache had, %s is as it was', (name, settings) => {
  const flags = settings.flatMap((each) => ['--set', `models.s-nuca.${each}`]);
  const { metrics } = json('run', `examples/${name}`, ...flags);
  for (const key of ['instructions', 'energy', 'cache.misses'])
    expect(Math.abs(metrics[key] / read('metrics')[name][key] - 1)).toBeLessThan(0.005);
});

test('the example sweep runs', () => {
  const { rows } = json('sweep', 'examples/sweeps/budgets.yaml');
  expect(rows.length).toBeGreaterThanOrEqual(12);
  expect(rows.filter(({ mean }) => !Number.isFinite(mean))).toEqual([]);
});

test.each(['controller', 'model'])('the %s that "new" wrote passes its checks', (kind) => {
  const check = wattloom('check', `./plugins/${kind}/src/index.ts`, '--decision-time', '10 s');
  expect(check).toMatchObject({ status: 0 });
});

test.each([
  ['first-run', /^steepest-drop /m],
  ['platforms', /^[\d.]+ W/m],
  ['write-a-controller', /^\.\/bang-bang\.ts .* ms /m],
  ['write-a-model', /energy +\d/],
])('the guide %s can be followed', (name, expected) => {
  expect(follow(`${RELEASE}/guides/${name}.md`, { installed: true }).output).toMatch(expected);
});

const { python, test: withPython } = needs('python', 'protoc');

withPython('the guide to Python can be followed', () => {
  const tools = { python3: python };
  const { output } = follow(`${RELEASE}/guides/python.md`, { installed: true, tools });
  expect(Number(/^(\S+) instructions/m.exec(output)[1])).toBeCloseTo(1.6e8, 0);
});

withPython('the example in Python decides as the one in TypeScript did', () => {
  const bridge = `controllers.bridge={ command: [${python}, examples/plugins/slowest_first.py], timeout: 1 min }`;
  const { runs } = json(
    'compare',
    'examples/plugins/chip.yaml',
    '--controllers',
    'bridge',
    '--set',
    bridge,
  );
  expect(runs[0].metrics.energy).toBeCloseTo(read('metrics')['plugins/chip.yaml'].energy, 6);
});

test.each(Object.entries(read('contents')))('the file %s opens whole', (name, digest) => {
  const file = `files/${name}`;
  expect(digestOf(`${RELEASE}/${file}`, trace)).toBe(digest);
  if (!name.endsWith('.wlt')) return expect(wattloom('import', file)).toMatchObject({ status: 0 });
  expect(json('replay', file).metrics).toEqual(read('metrics')[name.replace('.wlt', '.yaml')]);
  expect(wattloom('report', file, '-o', `${name}.html`)).toMatchObject({ status: 0 });
});
