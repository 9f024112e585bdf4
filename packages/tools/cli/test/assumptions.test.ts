import fs from 'node:fs';
import { workspace } from './support.js';

const TGFF =
  [0, 1]
    .map((at) => `@TASK_GRAPH ${at} {\nTASK a TYPE 0\nTASK b TYPE 0\nARC x FROM a TO b TYPE 0\n}\n`)
    .join('') + '@CORE 0 {\n# type exec_time\n0 4\n}\n';
const TABLE = 'instructions,cycles,<b>watts\n1e6,2e6,3\n';

const { at, wattloom, json } = workspace({
  'a.csv': TABLE,
  'b.csv': TABLE,
  'own.yaml':
    'assumed: [Leakage is a guess.]\nmodels: { core-model: { cores: 2 }, dvfs: {}, power-model: {} }',
  'chip.yaml':
    'preset: own.yaml\nmodels: { workload: { apps: [{ file: a.csv, copies: 2 }, { file: b.csv }] } }\ncontrollers: { powersave: {} }',
  'sweep.yaml': 'platform: chip.yaml\naxes: { models.core-model.cores: [1, 2] }\nseeds: 2',
  'two.tgff': TGFF,
  'graph.yaml': 'duration: 10 us\nmodels: { fpga-mpsoc-fifo: { graph: two.tgff } }',
  'tiles.txt': '3 4 0.01\n7 8 0.01\n',
  'mesh.yaml':
    'duration: 1 us\nmodels: { noc-mesh: { width: 4, height: 4, application: { graph: tiles.txt } } }',
  'mcpat.txt': ['Core clock Rate(MHz) 1000', 'Processor:', 'Total Cores: 2 cores']
    .map((title, line) =>
      line ? `${title}\nSubthreshold Leakage = 1 W\nRuntime Dynamic = 4 W` : title,
    )
    .join('\n'),
  'mcpat.yaml':
    'preset: made.yaml\nmodels: { workload: { apps: [{ threads: 2, phases: [{ instructions: 1e6 }] }] } }',
});
const fresh = json('run', 'chip.yaml', '--trace', 'a.wlt');
const linesWith = (text, { stderr }) => stderr.split('\n').filter((line) => line.includes(text));

test.each([
  ['run chip.yaml --report out.html'],
  ['compare chip.yaml --controllers powersave,performance --seeds 2 --workers 1 --report out.html'],
  ['sweep sweep.yaml --workers 1 --report out.html'],
  ['replay a.wlt --controller performance --report out.html'],
  ['report a.wlt -o out.html'],
  ['replay a.wlt'],
  ['replay a.wlt --verify'],
  ['export a.wlt'],
])('%s says once what was assumed', (command) => {
  fs.rmSync(at('out.html'), { force: true });
  const outcome = wattloom(...command.split(' '));
  expect([
    outcome.status,
    ...linesWith('not read', outcome),
    ...linesWith('guess', outcome),
  ]).toEqual([
    0,
    'assumed: a.csv, b.csv: These columns are not read: <b>watts.',
    'assumed: own.yaml: Leakage is a guess.',
  ]);
  if (command.includes('out.html'))
    expect(fs.readFileSync(at('out.html'), 'utf8')).toMatch(
      /b.csv: These columns are not read: &\w+;b|b.csv: These columns are not read: &#/,
    );
});

test('it stands beside the numbers in JSON, and stays in a workload file', () => {
  expect(fresh.assumed).toContain('own.yaml: Leakage is a guess.');
  json('import', 'a.csv', '-o', 'a.wlw');
  const { assumed } = json('replay', 'a.wlt', '--set', 'models.workload.apps=[{ file: a.wlw }]');
  expect(assumed).toContain('a.wlw: These columns are not read: <b>watts.');
  expect(assumed.join()).not.toContain('.csv');
});

test('a graph that is left out, and tiles that are shifted, are said', () => {
  expect(wattloom('run', 'graph.yaml').stderr).toMatch(/left out: .*TASK_GRAPH 1/);
  expect(wattloom('import', 'two.tgff').stdout).toMatch(
    /communication graph[^]*task graph[^]*TASK_GRAPH 1/,
  );
  expect(wattloom('run', 'mesh.yaml').stderr).toMatch(/numbered from 1/);
  expect(wattloom('import', 'two.tgff', '-o', 'x.wlw')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds no workload'),
  });
});

test("McPAT's output becomes a preset", () => {
  json(
    'import',
    'mcpat.txt',
    '--set',
    'voltage=0.9 V',
    '--set',
    'temperature=340 K',
    '-o',
    'made.yaml',
  );
  const { metrics, assumed } = json('run', 'mcpat.yaml');
  expect([metrics.time, metrics['power.mean']]).toEqual([
    expect.closeTo(1e-3, 9),
    expect.closeTo(5, 4),
  ]);
  expect(assumed.join()).toMatch(/made.yaml: Busy cores/);
});
