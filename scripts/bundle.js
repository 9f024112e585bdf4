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

/** Loading some 700 modules one by one takes several times as long as Node's own start. */
export function bundleCommand() {
  const outdir = 'packages/tools/cli/dist/bundle';
  const libraries = packages.flatMap((folder) =>
    Object.keys(manifestOf(folder).dependencies ?? {}),
  );
  fs.rmSync(outdir, { recursive: true, force: true });
  return build({
    entryPoints: ['main', 'thread'].map((name) => `packages/tools/cli/dist/${name}.js`),
    outdir,
    bundle: true,
    splitting: true,
    minifyWhitespace: true,
    minifySyntax: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    tsconfig: 'tsconfig.base.json',
    external: libraries.filter((name) => !name.startsWith('@wattloom/') && !BUNDLED.includes(name)),
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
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
