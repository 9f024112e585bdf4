// Generates the protobuf code and compiles each package's src/ to its dist/.
// With --types it also writes the declarations, which takes a few seconds more.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

process.chdir(path.join(import.meta.dirname, '..'));

const within = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));
const run = (script, args) =>
  execFileSync(process.execPath, [script, ...args], { stdio: 'inherit' });
const packages = within('packages')
  .flatMap(within)
  .filter((folder) => fs.existsSync(`${folder}/src`));

function generateMessages() {
  const sources = within('proto/wattloom/v1');
  const folder = 'packages/core/trace/src/generated';
  const target = `${folder}/messages.js`;
  const written = fs.statSync(target, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (sources.some((source) => fs.statSync(source).mtimeMs > written)) {
    fs.mkdirSync(folder, { recursive: true });
    const flags =
      '-t static-module -w esm --dts --no-create --no-verify --no-convert --no-typeurl -r wattloom';
    run('node_modules/protobufjs-cli/bin/pbjs', [
      ...flags.split(' '),
      '-p',
      'proto',
      '-o',
      target,
      ...sources,
    ]);
  }
  fs.cpSync(folder, folder.replace('/src/', '/dist/'), { recursive: true });
}

function compile(folder) {
  const entryPoints = fs
    .readdirSync(`${folder}/src`, { recursive: true })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.d.ts'))
    .map((name) => `${folder}/src/${name}`);
  return build({
    entryPoints,
    outbase: `${folder}/src`,
    outdir: `${folder}/dist`,
    format: 'esm',
    target: 'node20',
    tsconfig: 'tsconfig.base.json',
  });
}

function writeDeclarations() {
  const staging = '.cache/types';
  fs.rmSync(staging, { recursive: true, force: true });
  const flags =
    '--noEmit false --incremental false --tsBuildInfoFile null --declaration --emitDeclarationOnly --rootDir .';
  run('node_modules/typescript/bin/tsc', [...flags.split(' '), '--outDir', staging]);
  for (const folder of packages) {
    fs.cpSync(`${staging}/${folder}/src`, `${folder}/dist`, { recursive: true });
  }
}

const types = process.argv.includes('--types');
if (types)
  for (const folder of packages) fs.rmSync(`${folder}/dist`, { recursive: true, force: true });
generateMessages();
await Promise.all(packages.map(compile));
if (types) writeDeclarations();
