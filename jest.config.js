import fs from 'node:fs';
import os from 'node:os';
import { FOLDER, LIBRARIES } from './scripts/test-libraries.js';

const sources = ['core', 'models', 'controllers', 'tools'].flatMap((group) =>
  fs
    .readdirSync(new URL(`packages/${group}`, import.meta.url))
    .map((name) => [`^@wattloom/${name}$`, `<rootDir>/packages/${group}/${name}/src/index.ts`]),
);
const libraries = LIBRARIES.map((name) => [`^${name}$`, `<rootDir>/${FOLDER}/${name}.mjs`]);

// No test needs certificates, and loading them would double the start of each process that one runs.
delete process.env.NODE_EXTRA_CA_CERTS;

export default {
  roots: ['<rootDir>/packages'],
  testMatch: ['**/test/**/*.test.ts'],
  // These go through every option and plugin, and take a sixth of the time. "npm run test-exhaustive" runs them.
  testPathIgnorePatterns: ['/node_modules/', 'cli/test/every-option', 'testkit/test/bundled'],
  testTimeout: 120_000,
  // jest would leave one core free, which on two cores doubles the time.
  maxWorkers: Math.min(8, os.availableParallelism()),
  // A worker keeps every module that it has loaded. One that has grown is slow, also to exit.
  workerIdleMemoryLimit: '600MB',
  workerGracefulExitTimeout: 5000,
  globalSetup: '<rootDir>/scripts/test-libraries.js',
  testSequencer: '<rootDir>/scripts/test-order.js',
  testEnvironment: '<rootDir>/scripts/test-environment.js',
  setupFiles: ['<rootDir>/scripts/seed-properties.js'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, useDefineForClassFields: false },
        },
      },
    ],
  },
  moduleNameMapper: Object.fromEntries([...sources, ...libraries]),
  resolver: '<rootDir>/scripts/test-resolver.cjs',
};
