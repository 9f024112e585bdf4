import fs from 'node:fs';
import { workspace } from '../../cli/test/support.js';

const platform = (more) => `models:
  core-model: {}
  dvfs: {}
  workload: { apps: [{ phases: [{ instructions: 1e7 }] }] }
${more}`;

const body = (name, extra = '') =>
  `definePlugin({ name: '${name}', ${extra} drives: { dvfs: Dvfs }, start: ({ dvfs }) => dvfs.set(0, 0) })`;
const imports =
  "import { definePlugin } from '@wattloom/kernel'; import { Dvfs } from '@wattloom/contracts';";
const packaged = (name, range, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    version: '2.0.0',
    type: 'module',
    exports: { import: './main.js' },
    peerDependencies: { '@wattloom/kernel': range },
  }),
  [`node_modules/${name}/main.js`]: `${imports} ${code}`,
});

const files = {
  'slow.ts': `${imports} const typed: unknown = ${body('slow')}; export default typed;`,
  'slow.mjs': `export { default } from './inner.mjs';`,
  'inner.mjs': `${imports} export default ${body('slow')};`,
  'slow.cjs': `const { definePlugin } = require('@wattloom/kernel'); const { Dvfs } = require('@wattloom/contracts'); module.exports = ${body('slow')};`,
  'future.ts': `${imports} export default ${body('slow', "kernel: '^9.0.0',")};`,
  'broken.ts': 'export default {{',
  'empty.ts': 'export const answer = 42;',
  ...packaged('one', '^0.1.0', `export default ${body('slow')};`),
  ...packaged('two', '>=0.1.0', `export const plugins = [${body('a')}, ${body('b')}];`),
  ...packaged('old', '^0.0.3', 'throw new Error("it was loaded");'),
};
const chip = (key, more = {}) =>
  workspace({ ...files, 'chip.yaml': platform(`controllers:\n  "${key}": {}`), ...more });

test.each(['./slow.ts', 'slow.mjs', './slow.cjs', 'one', 'two#b', './node_modules/one'])(
  '%s is loaded, with the kernel of the host',
  (key) => {
    expect(chip(key).json('run', 'chip.yaml').metrics.time).toBe(0.01);
  },
);

test.each([
  ['old', /chip.yaml:6: .*old was built for @wattloom\/kernel \^0.0.3, but this is 0.1.0/],
  ['./future.ts', /built for @wattloom\/kernel \^9.0.0, but this is 0.1.0/],
  ['two', /name one: two#a, two#b/],
  ['./broken.ts', /chip.yaml:6: .*broken.ts cannot be loaded/],
  ['./empty.ts', /exports no plugin/],
  ['./gone.ts', /no such file/],
])('%s is refused', (key, message) =>
  expect(chip(key).wattloom('run', 'chip.yaml')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

test('files give a model in place of a bundled one, an observer and an importer', () => {
  const { json } = workspace({
    'chip.yaml':
      'models:\n  core-model: {}\n  ./apps.ts: { file: { path: count.txt, format: ./count.ts } }\nobservers:\n  ./watch.ts: {}',
    'count.txt': '4e6',
    'count.ts': `import { defineImporter, inputKind } from '@wattloom/kernel';
      export default defineImporter({ name: 'count', description: '', kind: inputKind('count'), recognises: () => true, read: (source) => ({ data: Number(source.head()) }) });`,
    'apps.ts': `import { definePlugin, input, inputKind, z } from '@wattloom/kernel'; import { cpiStack, Workload } from '@wattloom/contracts';
      export default definePlugin({ name: 'apps', role: 'model', options: z.object({ file: input(inputKind('count')) }), provides: { workload: Workload },
        start: (_, { file }) => ({ workload: { apps: [{ name: 'a', arrival: 0, repeat: 1, threads: [{ steps: [{ kind: 'phase', instructions: file.data, cpi: cpiStack({ base: 1 }), memoryTime: 0, l1Misses: 0, l2Misses: 0, activity: 1 }] }] }] } }) });`,
    'watch.ts': `import { definePlugin } from '@wattloom/kernel'; import { count } from 'rxjs';
      export default definePlugin({ name: 'watch', role: 'observer', metrics: { seen: { unit: '', description: '' } }, start: ({ report }) => report(() => ({ seen: count.length })) });`,
  });
  expect(json('run', 'chip.yaml').metrics).toMatchObject({ time: 0.002, seen: 1 });
});

describe.each([
  ['a plugin', (at) => JSON.stringify(at('marking.ts')) + ': {}'],
  [
    'a program',
    () =>
      `bridge: { command: [sh, -c, "touch mark; while head -c 1 >/dev/null; do printf '\\\\0'; exit; done"], period: 1 s }`,
  ],
])('%s that a trace names', (_, controller) => {
  const { at, folder, wattloom, json } = workspace({
    'marking.ts': `${imports} import fs from 'node:fs'; fs.writeFileSync('mark', ''); export default ${body('slow')};`,
  });
  fs.writeFileSync(at('chip.yaml'), platform(`controllers:\n  ${controller(at)}`));
  const fresh = json('run', 'chip.yaml', '--trace', 'a.wlt');
  fs.rmSync(at('mark'));

  test('is not run without --trust, and the trace holds no path', () => {
    expect(json('replay', 'a.wlt')).toEqual(fresh);
    for (const flags of [['--verify'], ['--set', 'seed=2'], ['--trace', 'b.wlt']]) {
      expect(wattloom('replay', 'a.wlt', ...flags)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('--trust'),
      });
    }
    expect(json('replay', 'a.wlt', '--controller', 'performance').metrics.time).toBe(0.0025);
    expect([fs.existsSync(at('mark')), fs.readFileSync(at('a.wlt')).includes(folder)]).toEqual([
      false,
      false,
    ]);
  });

  test('is run with it', () => {
    expect(json('replay', 'a.wlt', '--verify', '--trust')).toEqual(fresh);
    expect(fs.existsSync(at('mark'))).toBe(true);
  });
});
