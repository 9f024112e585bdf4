import fs from 'node:fs';
import { catalogue } from '@wattloom/cli';
import { planSweep, pointsOf } from '../src/plan.js';
import { Spool } from '../src/runs/spool.js';
import { readSweepFile } from '../src/index.js';
import { Store } from '../src/store.js';
import { CHIP, laboratory, rowsOf } from './support.js';

const FILES = {
  'sweep.yaml': 'platform: chip.yaml\ndepends: [tables]',
  'chip.yaml': `preset: ./preset.yaml
models: { workload: { apps: [{ file: app.csv }] } }
controllers: { bridge: { command: [python3, policy.py] } }`,
  'preset.yaml': CHIP,
  'app.csv': 'instructions,cpi\n1000000,1\n',
  'policy.py': 'first',
  'tables/a.txt': 'first',
};

async function keysOf(changes = {}, version = '1') {
  const { at } = laboratory({ ...FILES, ...changes });
  const [sweep, spool] = [await readSweepFile(at('sweep.yaml')), new Spool(at('tmp'))];
  const plan = await planSweep(sweep, { catalogue, version }, spool, new Store(at('store')));
  return Array.from(pointsOf(plan), ({ key }) => key);
}

test.each([
  ['an option', { 'chip.yaml': `${FILES['chip.yaml']}\nduration: 1 s` }],
  ['the seed', { 'chip.yaml': `${FILES['chip.yaml']}\nseed: 2` }],
  ['the preset', { 'preset.yaml': CHIP.replace('cores: 2', 'cores: 3') }],
  ['an input', { 'app.csv': 'instructions,cpi\n1000000,2\n' }],
  ["a bridge's script", { 'policy.py': 'other' }],
  ['a file that the sweep depends on', { 'tables/a.txt': 'other' }],
])('a key changes with %s', async (_, changes) => {
  expect(await keysOf(changes)).not.toEqual(await keysOf());
});

test('a key changes with the version', async () => {
  expect(await keysOf({}, '2')).not.toEqual(await keysOf());
});

test('a key does not change with the folder, comments, defaults, limits or further seeds', async () => {
  const keys = await keysOf({
    'sweep.yaml': `# again\n${FILES['sweep.yaml']}\nset: { models.dvfs.start: highest }\nseeds: 2\ntimeLimit: 1 s\nmetrics: [time]`,
  });
  expect([keys.length, keys[0]]).toEqual([2, ...(await keysOf())]);
});

test('a change to what a plugin imports, or to an input, is never answered from the store', async () => {
  const { sweep, at } = laboratory({
    'sweep.yaml': `platform:
  models: { core-model: {}, workload: { apps: [{ file: app.csv }] } }
  observers: { ./mine.ts: {} }
axes: { models.workload.apps.0.file: [a/app.csv, b/app.csv] }
metrics: [instructions, answer]`,
    'a/app.csv': 'instructions,cpi\n1000,1\n',
    'b/app.csv': 'instructions,cpi\n2000,1\n',
    'mine.ts': `import { definePlugin } from '@wattloom/kernel'; import { answer } from './lib/outer';
      export default definePlugin({ name: 'mine', role: 'observer', metrics: { answer: { unit: '', description: '' } }, start: ({ report }) => report(() => ({ answer })) });`,
    'lib/outer.ts': "export { answer } from '../inner.mjs';",
    'inner.mjs': 'export const answer = 1;',
  });
  const means = async () => rowsOf(await sweep('--json', '--workers', '1')).map(({ mean }) => mean);
  expect(await means()).toEqual([1000, 1, 2000, 1]);
  fs.writeFileSync(at('inner.mjs'), 'export const answer = 2;');
  fs.writeFileSync(at('b/app.csv'), 'instructions,cpi\n3000,1\n');
  expect(await means()).toEqual([1000, 2, 3000, 2]);
});
