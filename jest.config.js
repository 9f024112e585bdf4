import os from 'node:os';

const groups = ['core', 'models', 'controllers', 'tools'];

export default {
  roots: ['<rootDir>/packages'],
  testMatch: ['**/test/**/*.test.ts'],
  testTimeout: 120_000,
  // jest would leave one core free, which on two cores doubles the time.
  maxWorkers: Math.min(8, os.availableParallelism()),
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
  moduleNameMapper: {
    '^@wattloom/([\\w-]+)$': groups.map((group) => `<rootDir>/packages/${group}/$1/src/index.ts`),
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
};
