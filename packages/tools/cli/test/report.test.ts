import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { sum } from '@wattloom/kernel';
import { parse } from 'csv-parse/sync';
import { commandLine } from '../src/command-line.js';
import { workspace } from './support.js';

const { at, json, wattloom } = workspace({
  'chip.yaml': `
models:
  core-model: { cores: 2 }
  dvfs: {}
  power-model: { budget: 70% }
  workload:
    apps: [{ name: '=1+1', threads: 2, phases: [{ instructions: 1e8, cpi: 0.8 }] }]
controllers:
  freqpar: {}
`,
  'old.html': 'old',
});
const read = (name) => fs.readFileSync(at(name), 'utf8');
const tableOf = (text) => parse(text, { columns: true, cast: true });

let metrics;
beforeAll(() => ({ metrics } = json('run', 'chip.yaml', '--trace', 'chip.wlt')));

test('a report changes no result, and has the charts of the one from the trace', () => {
  expect(json('run', 'chip.yaml', '--report', 'run.html').metrics).toEqual(metrics);
  expect(wattloom('report', 'run.html', '--charts', 'live').status).toBe(0);
  expect(wattloom('report', 'chip.wlt', '--charts', 'traced').status).toBe(0);
  const files = fs.readdirSync(at('traced')).filter((name) => !name.startsWith('energy.'));
  expect(files).toEqual(expect.arrayContaining(['power.chip.svg', 'dvfs.frequency.csv']));
  for (const name of files) expect(read(`live/${name}`)).toBe(read(`traced/${name}`));
  const parts = tableOf(read('traced/energy.csv')).map((row) => row['Energy (J)']);
  expect(sum(parts)).toBeCloseTo(metrics.energy, 9);
});

test("an export's power adds up to the energy, and a name is no formula", () => {
  const rows = tableOf(wattloom('export', 'chip.wlt', '--signal', 'power.chip,thread').stdout);
  const power = rows.filter(({ signal }) => signal === 'power.chip');
  expect(sum(power.map(({ value, window }) => value * window))).toBeCloseTo(metrics.energy, 9);
  expect(new Set(rows.map(({ label }) => label))).toEqual(new Set(['', "'=1+1/0", "'=1+1/1"]));
});

test("each core's track in Perfetto is as long as its thread ran", () => {
  wattloom('export', 'chip.wlt', '-o', 'chip.json');
  const slices = JSON.parse(read('chip.json')).traceEvents.filter(({ ph }) => ph === 'X');
  expect(slices.map(({ name }) => name).sort()).toEqual(['=1+1/0', '=1+1/1']);
  const busy = sum(slices.map(({ dur }) => dur / 1e6));
  expect(busy / 2 / metrics.time).toBeCloseTo(metrics['cores.utilisation'], 6);
});

test('a cut trace gives what precedes the cut, and says so', () => {
  const whole = fs.readFileSync(at('chip.wlt'));
  fs.writeFileSync(at('cut.wlt'), whole.subarray(0, whole.length * 0.8));
  const [all, part] = ['chip.wlt', 'cut.wlt'].map((file) => wattloom('export', file));
  expect(part).toMatchObject({ status: 2, stderr: expect.stringMatching(/precedes/) });
  expect(part.stdout.length).toBeGreaterThan(all.stdout.length / 4);
  expect(all.stdout.startsWith(part.stdout)).toBe(true);
  expect(wattloom('report', 'cut.wlt', '-o', 'cut.html').status).toBe(2);
  expect(read('cut.html')).toMatch(/Warning: cut.wlt.*The charts end at/);
});

test('among traces, neither one that broke the cap nor a part of one is the best', () => {
  json('run', 'chip.yaml', '--set', 'controllers={ performance: {} }', '--trace', 'greedy.wlt');
  const whole = fs.readFileSync(at('chip.wlt'));
  fs.writeFileSync(at('part.wlt'), whole.subarray(0, whole.length / 2));
  json('run', 'chip.yaml', '--set', 'controllers={ powersave: {} }', '--trace', 'slow.wlt');
  wattloom('report', 'greedy.wlt', 'part.wlt', 'slow.wlt', '-o', 'three.html');
  expect(read('three.html')).toMatch(
    /<p>slow has the best time[^]*! broke the cap[^]*\? part has no result/,
  );
});

test('traces of different problems get no places, and the page names the difference', () => {
  json('run', 'chip.yaml', '--set', 'models.power-model.budget=99 W', '--trace', 'rich.wlt');
  wattloom('report', 'chip.wlt', 'rich.wlt', '-o', 'two.html');
  expect(read('two.html')).toMatch(/chip and rich differ in models.power-model.budget/);
  expect(read('two.html')).not.toMatch(/has the best/);
});

test.each([
  ['report chip.wlt', /say what to write/],
  ['report chip.yaml -o old.html', /chip.yaml: .*trace/],
  ['report chip.wlt -o ./chip.wlt', /would replace chip.wlt/],
  ['report chip.wlt -o old.html --from 9s', /nothing after 9 s/],
  ['report chip.wlt -o a.svg --chart power.chp', /Did you mean "power.chip"/],
  ['report chip.wlt --charts a --at 9s', /--at must lie between/],
  ['report old.html --list', /not a whole report/],
  ['export chip.wlt -o old.html --signal nothing', /not a signal/],
  ['export chip.wlt --from 5', /--from needs a unit/],
  ['export chip.wlt --from 5ms --to 1ms', /--to must be later/],
  ['run chip.yaml --report missing/a.html', /missing.a.html cannot be written/],
  ['run chip.yaml --report chip.yaml', /would replace chip.yaml/],
])('%s is refused, and changes no file', (command, message) => {
  const before = fs.readdirSync(at('.'));
  const { status, stdout, stderr } = wattloom(...command.split(' '));
  expect({ status, stdout, stderr }).toEqual({
    ...{ status: 2, stdout: '' },
    stderr: expect.stringMatching(message),
  });
  expect([read('old.html'), fs.readdirSync(at('.'))]).toEqual(['old', before]);
});

test('a shell reads the command of a report back word for word', () => {
  const words = ['a b', "it's", '$(echo x)', '`y`', '*', '', '~', 'a=60%', '"', '\\', 'é;#'];
  const script = `wattloom() { printf '%s\\n' "$@"; }; ${commandLine(words)}`;
  expect(String(execFileSync('sh', ['-c', script]))).toBe(`${words.join('\n')}\n`);
});
