// Plants small bugs in a seeded sample of lines, and counts those that the packages' own tests catch.
// Usage: npm run mutate -- [SEED [LINES]]. Stryker is fetched when it runs.
import { execFileSync } from 'node:child_process';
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
      fs
        .readFileSync(file, 'utf8')
        .split('\n')
        .map((_, at) => `${file}:${at + 1}-${at + 1}`),
    )
    .map((line) => [createHash('sha1').update(`${seed} ${line}`).digest('hex'), line])
    .sort()
    .slice(0, Number(count))
    .map(([, line]) => line);
}

/** The mutants of one package, each with its fate. */
function mutantsOf(name) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-mutants-'));
  const [settings, report] = ['stryker.json', 'report.json'].map((file) => path.join(folder, file));
  fs.writeFileSync(
    settings,
    JSON.stringify({
      mutate: sampleOf(name),
      // Texts are descriptions and messages, which change no number.
      mutator: { excludedMutations: ['StringLiteral'] },
      testRunner: 'jest',
      testRunnerNodeArgs: ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'],
      jest: {
        configFile: 'jest.config.js',
        enableFindRelatedTests: false,
        config: { roots: ['<rootDir>/scripts'], testMatch: ['**/own-tests.js'] },
      },
      coverageAnalysis: 'perTest',
      disableTypeChecks: false,
      // No test reads one, and Stryker would need TypeScript to copy it.
      tsconfigFile: 'none.json',
      ignorePatterns: ['dist', 'packages/tools'],
      concurrency: os.availableParallelism(),
      dryRunTimeoutMinutes: 20,
      timeoutMS: 30_000,
      reporters: ['json', 'progress-append-only'],
      jsonReporter: { fileName: report },
    }),
  );
  execFileSync('npx', ['--yes', ...STRYKER, 'stryker', 'run', settings], {
    stdio: 'inherit',
    env: { ...process.env, MUTATED_PACKAGE: name },
  });
  const { files } = JSON.parse(fs.readFileSync(report, 'utf8'));
  fs.rmSync(folder, { recursive: true });
  return Object.entries(files)
    .flatMap(([file, { mutants }]) => mutants.map((mutant) => ({ file, ...mutant })))
    .filter(({ status }) => status !== 'Ignored');
}

for (const name of PACKAGES) {
  const mutants = mutantsOf(name);
  const alive = mutants.filter(({ status }) => ['Survived', 'NoCoverage'].includes(status));
  for (const { file, location, replacement } of alive)
    console.log(
      `alive: ${file}:${location.start.line}:${location.start.column} ${replacement.replace(/\s+/g, ' ')}`,
    );
  const killed = mutants.length - alive.length;
  const endless = mutants.filter(({ status }) => status === 'Timeout').length;
  console.log(
    `${name}: ${killed} of ${mutants.length} killed, ${endless} of them by the time limit`,
  );
  if (!(killed >= TARGET * mutants.length)) process.exitCode = 1;
}
