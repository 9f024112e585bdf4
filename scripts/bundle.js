import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';
import { manifestOf, packages } from './packages.js';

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

/** Loading some 700 modules one by one takes several times as long as Node's own start. */
export async function bundleCommand() {
  const outdir = 'packages/tools/cli/dist/bundle';
  const libraries = packages.flatMap((folder) =>
    Object.keys(manifestOf(folder).dependencies ?? {}),
  );
  fs.rmSync(outdir, { recursive: true, force: true });
  await build({
    entryPoints: ['packages/tools/cli/dist/bundle-entry.js'],
    outfile: `${outdir}/command.js`,
    bundle: true,
    minifyWhitespace: true,
    minifySyntax: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    tsconfig: 'tsconfig.base.json',
    external: libraries.filter((name) => !name.startsWith('@wattloom/') && !BUNDLED.includes(name)),
    alias: { rxjs: './node_modules/rxjs/dist/esm' },
    plugins: [englishOnly],
    // V8 keeps bytecode only for scripts, which cannot import.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (module, require, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
  });
  execFileSync(process.execPath, ['scripts/store-bytecode.js'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** The script and the style of a report, as it holds them. */
export function bundlePage() {
  const entry = 'packages/tools/report/src/page/main.ts';
  if (!fs.existsSync(entry)) return undefined;
  return build({
    entryPoints: [entry],
    outfile: 'packages/tools/report/dist/page.js',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    tsconfig: 'tsconfig.base.json',
  });
}
