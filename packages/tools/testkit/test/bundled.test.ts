import { spawnSync } from 'node:child_process';
import { bundled } from '@wattloom/cli';
import { BIN } from '../../cli/test/support.js';

/** Answers every message with an empty reply. */
const SILENT = [
  process.execPath,
  '-e',
  "process.stdin.on('data', () => process.stdout.write(Buffer.of(0)))",
];
const names = (await bundled.all()).map(({ plugin }) => plugin.name);

test.each(names)('%s passes wattloom check', (name) => {
  const options = name.startsWith('bridge') ? ['--set', `command=${JSON.stringify(SILENT)}`] : [];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [BIN, 'check', name, '--decision-time', '100 s', ...options],
    { encoding: 'utf8' },
  );
  expect([status, stderr, stdout.match(/FAILED.*/g)]).toEqual([0, '', null]);
});
