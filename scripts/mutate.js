// Plants small bugs in a seeded sample of lines, and counts those that the packages' own tests catch.
// Usage: npm run mutate -- [SEED [LINES]]. Stryker is fetched when it runs.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const PACKAGES = ['core/kernel', 'models/core-model', 'models/dvfs', 'models/power-model'].map(
  (name) => `packages/${name}`,
);
const STRYKER = ['core', 'jest-runner'].flatMap((name) => ['-p', `@stryker-mutator/${name}@9`]);
const TARGET = 0.85;
const [seed = '1', count = '120'] = process.argv.slice(2);

function sampleOf(folder) {
  const files = execFileSync('git', ['ls-files', `${folder}/src`], { encoding: 'utf8' });
  return files
    .trim()
    .split('\n')
    .flatMap((file) =>
      fs.readFileSync(file, 'utf8').split('\n').map((_, at) => `${file}:${at + 1}-${at + 1}`),
    )
    .map((line) => [createHash('sha1').update(`${seed} ${line}`).digest('hex'), line])
    .sort()
    .slice(0, Number(count))
    .map(([, line]) => line);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-mutants-'));
const [settings, report] = ['stryker.json', 'report.json'].map((name) => path.join(folder, name));
fs.writeFileSync(
  settings,
  JSON.stringify({
    mutate: PACKAGES.flatMap(sampleOf),
    // Texts are descriptions and messages, which change no number.
    mutator: { excludedMutations: ['StringLiteral'] },
    testRunner: 'jest',
    testRunnerNodeArgs: ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'],
    jest: {
      configFile: 'jest.config.js',
      enableFindRelatedTests: false,
      config: { roots: PACKAGES.map((name) => `<rootDir>/${name}`) },
    },
    coverageAnalysis: 'perTest',
    disableTypeChecks: false,
    // No test reads one, and Stryker would need TypeScript to copy it.
    tsconfigFile: 'none.json',
    ignorePatterns: ['dist'],
    concurrency: os.availableParallelism(),
    dryRunTimeoutMinutes: 20,
    timeoutMS: 30_000,
    reporters: ['json', 'progress-append-only'],
    jsonReporter: { fileName: report },
  }),
);
const { status } = spawnSync('npx', ['--yes', ...STRYKER, 'stryker', 'run', settings], { stdio: 'inherit' });
if (status !== 0) process.exit(1);

const mutants = Object.entries(JSON.parse(fs.readFileSync(report, 'utf8')).files)
  .flatMap(([file, each]) => each.mutants.map((mutant) => ({ file, ...mutant })))
  .filter((mutant) => mutant.status !== 'Ignored');
fs.rmSync(folder, { recursive: true });
const isAlive = (mutant) => ['Survived', 'NoCoverage'].includes(mutant.status);
for (const { file, location, replacement } of mutants.filter(isAlive))
  console.log(`alive: ${file}:${location.start.line}:${location.start.column} ${replacement.replace(/\s+/g, ' ')}`);
for (const name of PACKAGES) {
  const own = mutants.filter(({ file }) => file.startsWith(`${name}/`));
  const killed = own.length - own.filter(isAlive).length;
  console.log(`${name}: ${killed} of ${own.length} killed`);
  if (!(killed >= TARGET * own.length)) process.exitCode = 1;
}
