// Checks that each package is fit to publish. It reads the declarations, so build with --all first.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { KERNEL_VERSION } from '@wattloom/kernel';
import semver from 'semver';
import ts from 'typescript';
import { CLI, librariesOfCommand } from './bundle.js';
import { filesIn, manifestOf, packages } from './packages.js';

/** Two copies of these in one program would be two buses, so a package takes the program's. */
const PEERS = ['@wattloom/kernel', '@wattloom/contracts'];
/** What lies in a package's folder and is either never published, or always. */
const UNLISTED = /^(src|test|node_modules|api\.md|README\.md|LICENSE|package\.json)$/;
const REQUIRED = /(?:createRequire\([\w.]+\)|require)(?:\.resolve)?\(\s*'([^']+)'/g;

const { version } = JSON.parse(fs.readFileSync('lerna.json', 'utf8'));

function importsOf(files) {
  const paths = files.flatMap((file) => {
    const text = fs.readFileSync(file, 'utf8');
    return [
      ...ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName),
      ...Array.from(text.matchAll(REQUIRED), ([, name]) => name),
    ];
  });
  const foreign = paths.filter((name) => !name.startsWith('.') && !isBuiltin(name));
  return foreign.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
}

/** The declarations that a user's compiler reads: the entry, and all that it leads to. */
function publicDeclarations(folder) {
  const files = new Set([`${folder}/dist/index.d.ts`].filter(fs.existsSync));
  for (const file of files) {
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(file, 'utf8')).importedFiles)
      if (fileName.startsWith('.'))
        files.add(path.join(file, '..', fileName.replace(/\.js$/, '.d.ts')));
  }
  return [...files];
}

function* faultsOfFiles(folder, { files = [], exports, bin = {} }) {
  const { types, default: code } = exports?.['.'] ?? {};
  if (!types || !code || !exports['./package.json'])
    yield 'its exports need types, a default and ./package.json';
  const listed = files
    .filter((entry) => !entry.startsWith('!'))
    .map((entry) => entry.split('/')[0]);
  for (const file of ['README.md', 'LICENSE', types, code, ...Object.values(bin), ...listed])
    if (file && !fs.existsSync(`${folder}/${file}`)) yield `it has no ${file}`;
  for (const entry of fs.readdirSync(folder))
    if (UNLISTED.test(entry) === listed.includes(entry))
      yield `${entry} must ${listed.includes(entry) ? 'not ' : ''}be in "files"`;
}

function* faultsOfDependencies(folder, { name, dependencies = {}, peerDependencies = {} }) {
  const sources = filesIn(`${folder}/src`).filter((file) => /\.[jt]s$/.test(file));
  const used = new Set([
    ...importsOf([...sources, ...publicDeclarations(folder)]),
    ...(folder === CLI ? Object.keys(librariesOfCommand()) : []),
  ]);
  used.delete(name);
  const declared = { ...dependencies, ...peerDependencies };
  for (const other of used) if (!declared[other]) yield `it uses ${other}, and does not declare it`;
  for (const [other, range] of Object.entries(declared)) {
    if (!used.has(other) && !PEERS.includes(other)) yield `it does not use ${other}`;
    if (!other.startsWith('@wattloom/')) continue;
    // The command's bundle holds a copy of each, whose version a trace takes from the installed one.
    if (folder === CLI ? range !== version : !semver.satisfies(version, range))
      yield `it asks for ${other} ${range}, not ${version}`;
  }
  if (folder === CLI) return;
  for (const peer of PEERS) if (dependencies[peer]) yield `${peer} must be a peer`;
  if (name !== PEERS[0] && !peerDependencies[PEERS[0]]) yield 'the kernel must be its peer';
}

function* faultsOf(folder) {
  const manifest = manifestOf(folder);
  if (manifest.name !== `@wattloom/${path.basename(folder)}`)
    yield 'it is not named like its folder';
  if (manifest.version !== version) yield `its version is not lerna.json's ${version}`;
  if (manifest.name === PEERS[0] && KERNEL_VERSION !== version)
    yield `KERNEL_VERSION is not ${version}`;
  for (const key of ['description', 'license', 'engines', 'publishConfig'])
    if (!manifest[key]) yield `it has no ${key}`;
  yield* faultsOfFiles(folder, manifest);
  yield* faultsOfDependencies(folder, manifest);
}

for (const folder of packages) {
  for (const fault of faultsOf(folder)) {
    console.error(`${folder}: ${fault}.`);
    process.exitCode = 1;
  }
}
