import { spawnSync } from 'node:child_process';

const PYTHON = ['/usr/bin/python3', 'python3'];
const works = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

/** The command of each outside tool that tests use, or nothing where it is missing. */
const FINDERS = {
  python: () => PYTHON.find((python) => works(python, '-c', 'import google.protobuf')),
  protoc: () => works('protoc', '--version') && 'protoc',
  systemc: () =>
    works('pkg-config', '--exists', 'systemc', 'protobuf') && works('g++', '--version') && 'g++',
  valgrind: () => works('valgrind', '--version') && 'valgrind',
  wabt: () => works('wat2wasm', '--version') && 'wat2wasm',
  cc: () => works('cc', '--version') && 'cc',
  redis: () => works('redis-server', '--version') && 'redis-server',
  chromium: () =>
    process.env.CHROMIUM ??
    spawnSync('sh', ['-c', 'command -v chromium || command -v chromium-browser'], {
      encoding: 'utf8',
    }).stdout?.trim(),
};

export const find = (name) => FINDERS[name]();

/**
 * `test`, and the tools' commands. Where a tool is missing, the test is skipped under a name that says
 * so. With WATTLOOM_NO_SKIP set, as in CI, that is an error.
 */
export function needs(...names) {
  const found = Object.fromEntries(names.map((name) => [name, find(name)]));
  const missing = names.filter((name) => !found[name]).join(', ');
  if (!missing) return { ...found, test: globalThis.test };
  if (process.env.WATTLOOM_NO_SKIP) throw new Error(`these tests need ${missing}`);
  process.stderr.write(`Skipping the tests that need ${missing}.\n`);
  return { test: (name, ...rest) => globalThis.test.skip(`${name} (needs ${missing})`, ...rest) };
}
