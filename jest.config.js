const groups = ['core', 'models', 'controllers', 'tools'];

export default {
  roots: ['<rootDir>/packages'],
  testMatch: ['**/test/**/*.test.ts'],
  testTimeout: 60_000,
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
