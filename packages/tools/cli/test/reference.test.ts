import fs from 'node:fs';
import path from 'node:path';
import * as contracts from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import * as kernel from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';
import { transformSync } from 'esbuild';
import { packages } from '../../../../scripts/packages.js';
import { workspace } from './support.js';

const { simulate, use } = kernel;
const pages = new Map(
  fs
    .readdirSync('docs/reference', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.join('docs/reference', name))
    .map((file) => [file, fs.readFileSync(file, 'utf8')]),
);

test('every link of the manual leads to a file, and to a heading in it', () => {
  const anchorsOf = (file) =>
    Array.from(fs.readFileSync(file, 'utf8').matchAll(/^#+ (.*)$/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const all = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs.readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`),
    ...packages.map((folder) => `${folder}/README.md`),
  ].filter((name) => name.endsWith('.md'));
  const broken = all.flatMap((page) =>
    Array.from(
      fs.readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)#\s]*)#?([^)\s]*)\)/g),
    ).flatMap(([link, name, anchor]) => {
      const file = name ? path.join(page, '..', name) : page;
      const isThere =
        fs.existsSync(file) && (!anchor || anchorsOf(file).includes(anchor.replace(/-\d$/, '')));
      return isThere ? [] : page + link;
    }),
  );
  expect(pages.size).toBeGreaterThan(70);
  expect(broken).toEqual([]);
});

test('what the manual links to outside itself, an installed command prints', () => {
  for (const name of fs.readdirSync('docs').filter((each) => each.endsWith('.md'))) {
    const text = fs.readFileSync(`docs/${name}`, 'utf8');
    for (const [, link] of text.matchAll(/\]\(\.\.\/([^)#]*)/g)) {
      expect([name, link]).toEqual([name, expect.stringMatching(/^packages.*README/)]);
      expect(text).toContain(`wattloom readme ${link.split('/')[2]}`);
    }
  }
  const { wattloom } = workspace();
  const readme = (folder) => fs.readFileSync(`packages/${folder}/README.md`, 'utf8');
  expect(wattloom('readme', 'optimum').stdout).toBe(readme('tools/optimum'));
  expect(wattloom('readme', 'schedutil').stdout).toBe(readme('controllers/linux'));
  expect(wattloom('readme', 'termal')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"thermal"'),
  });
});

test("the examples in the reference's doc comments run", () => {
  const examples = [...pages.values()]
    .flatMap((text) => Array.from(text.matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code))
    .filter((code) => /(definePlugin|simulate)\(\{/.test(code));
  expect(examples.length).toBeGreaterThan(10);
  const phases = [{ instructions: 1e7, l2Misses: 0.001 }];
  const printed = [];
  for (const example of examples) {
    const defined = [];
    const scope = {
      ...kernel,
      ...contracts,
      ...{ workload, coreModel, powerModel },
      console: { log: (...words) => printed.push(...words) },
      definePlugin: (manifest) => defined.push(kernel.definePlugin(manifest)),
    };
    const { code } = transformSync(example, { loader: 'ts' });
    new Function(...Object.keys(scope), code)(...Object.values(scope));
    for (const plugin of defined) {
      const models = [
        use(workload, {
          apps: [{ phases }],
          jobs: { count: 2, rate: '1 kHz', mix: [{ name: 'job', phases }] },
        }),
        use(coreModel, { cores: 4 }),
        use(dvfs),
        use(powerModel, { budget: '8 W' }),
        use(thermal),
      ];
      const section = `${plugin.role}s`;
      const { metrics } = simulate({
        models,
        [section]: [...(section === 'models' ? models : []), use(plugin)],
      });
      expect([plugin.name, metrics['jobs.completed']]).toEqual([plugin.name, 2]);
    }
  }
  expect(printed).toContain('50 µs');
});
