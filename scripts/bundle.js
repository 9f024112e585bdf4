import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { noticesOf } from './notices.js';
import { manifestOf, packages } from './packages.js';
import { pastTheIndex } from './past-the-index.js';

export const CLI = 'packages/tools/cli';

/** esbuild is loaded only when there is something to build. */
export const build = async (options) => (await import('esbuild')).build(options);

/** What every run loads. Other libraries are left to Node, and load only when they are needed. */
const BUNDLED = [
  'commander',
  'crc-32',
  'csv-parse',
  'fastest-levenshtein',
  'inversify',
  'long',
  'ml-matrix',
  'pako',
  'protobufjs',
  'pure-rand',
  'reflect-metadata',
  'rxjs',
  'tinyqueue',
  'yaml',
  'zod',
];

/** The kernel words every message itself, and zod's translations are a seventh of the bundle. */
const englishOnly = {
  name: 'english-only',
  setup: ({ onLoad }) =>
    onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

/** commander loads child_process, and with it the network, for commands that are programs of their own. Ours are not. */
const noSubprocesses = {
  name: 'no-subprocesses',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** Node reads ASCII without decoding it. esbuild escapes all but regular expressions and comments. */
function escapeAll(file) {
  const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/[\x80-\uffff]/g, escaped));
}

const bundleLauncher = () =>
  build({
    entryPoints: [`${CLI}/dist/launch.js`],
    outfile: `${CLI}/dist/launch.cjs`,
    format: 'cjs',
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: "const ownUrl = require('node:url').pathToFileURL(__filename).href;" },
  });

/** The other packages' libraries that the bundle imports. Node looks for them from the command's package. */
export const librariesOfCommand = () =>
  Object.fromEntries(
    packages
      .filter((folder) => folder !== CLI)
      .flatMap((folder) => Object.entries(manifestOf(folder).dependencies ?? {}))
      .filter(([name]) => !name.startsWith('@wattloom/') && !BUNDLED.includes(name)),
  );

const versions = () =>
  JSON.stringify(
    Object.fromEntries(packages.map(manifestOf).map(({ name, version }) => [name, version])),
  );

/** Loading some 700 modules one by one takes several times as long as Node's own start. */
export async function bundleCommand() {
  const outdir = `${CLI}/dist/bundle`;
  fs.rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: [`${CLI}/dist/bundle-entry.js`],
    metafile: true,
    outfile: `${outdir}/command.js`,
    bundle: true,
    minifyWhitespace: true,
    minifySyntax: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    tsconfig: 'tsconfig.base.json',
    external: Object.keys(librariesOfCommand()),
    alias: { rxjs: './node_modules/rxjs/dist/esm' },
    plugins: [englishOnly, noSubprocesses, pastTheIndex],
    // V8 keeps bytecode only for scripts, which cannot import.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl', BUNDLED_VERSIONS: JSON.stringify(versions()) },
    banner: { js: "(function (module, require, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
  });
  escapeAll(`${outdir}/command.js`);
  await bundleLauncher();
  fs.writeFileSync(`${CLI}/dist/third-party-licences.txt`, noticesOf(metafile));
  execFileSync(process.execPath, ['scripts/store-bytecode.js'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** The script and the style of a report, as it holds them. */
export function bundlePage() {
  return build({
    entryPoints: ['packages/tools/report/src/page/main.ts'],
    outfile: 'packages/tools/report/dist/page.js',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    tsconfig: 'tsconfig.base.json',
  });
}
