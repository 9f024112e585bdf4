import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import * as calibration from '@wattloom/calibration';
import { recordOptions, recordProgram } from '@wattloom/recorder';
import { needs } from '../../../../scripts/needs.js';
import { BIN, workspace } from '../../cli/test/support.js';
import { findProgram } from '../src/native/files.js';
import { compile } from './support.js';

const { test: withTools } = needs('valgrind', 'cc');
const PLATFORM = 'models: { core-model: {}, workload: { apps: [{ file: a.wlw }] } }';

withTools('the program reads its input, and its output comes once and unchanged', () => {
  const { folder: cwd } = workspace();
  const input = Buffer.from(Array.from({ length: 20_000 }, (_, index) => index % 251));
  const record = [BIN, 'record', '-o', 'a.wlw', '--json', '--', 'cat'];
  const { status, stdout, stderr } = spawnSync(process.execPath, record, { cwd, input });
  expect([status, stderr.equals(input)]).toEqual([0, true]);
  expect(JSON.parse(String(stdout))).toMatchObject({ name: 'cat', threads: 1, warnings: [] });
});

withTools('files change once, or else the recording says that they changed twice', () => {
  const { at, json } = workspace();
  for (const isolate of [true, false]) {
    fs.writeFileSync(at('log'), '');
    const settings = ['--set', 'counts=callgrind', '--set', `isolate=${isolate}`];
    const { stdout } = spawnSync(
      process.execPath,
      [BIN, 'record', '-o', 'a.wlw', ...settings, '--', 'sh', '-c', 'echo ran >> log'],
      { cwd: at('.'), encoding: 'utf8' },
    );
    const twice = stdout.includes('ran twice');
    expect(fs.readFileSync(at('log'), 'utf8')).toBe(twice ? 'ran\nran\n' : 'ran\n');
    expect(twice || isolate).toBe(true);
  }
  expect(json('import', 'a.wlw').assumed.join()).toContain('ran twice');
});

withTools('a static program is said once at recording, and again at every run', () => {
  const { folder, wattloom } = workspace({ 'chip.yaml': PLATFORM });
  compile('threads', folder, '-static');
  const { status, stdout, stderr } = wattloom(
    'record',
    '-o',
    'a.wlw',
    '--',
    './threads',
    'readers',
  );
  expect([status, (stdout + stderr).match(/is static/g).length]).toEqual([0, 1]);
  expect(wattloom('run', 'chip.yaml').stderr).toMatch(/warning: .*The program is static/);
});

withTools('without valgrind there are times alone, and without a compiler the rule', async () => {
  const only = (tool) => {
    const { folder, at } = workspace();
    for (const name of [tool].flat()) {
      const file = findProgram(name, {});
      fs.writeFileSync(at(name), `#!/bin/sh\nexec ${file} "$@"`, { mode: 0o755 });
    }
    return { env: { PATH: folder }, quiet: true };
  };
  const timed = await recordProgram(['/bin/true'], {}, only(['cc', 'as', 'ld']));
  expect(timed.counts).not.toBe('callgrind');
  expect(timed.data.assumed.join()).toContain(timed.counts === 'none' ? 'Only times' : 'counted');

  const { folder: cwd, at } = workspace();
  const env = { ...only('valgrind').env, XDG_CACHE_HOME: at('cache') };
  const record = [BIN, 'record', '-o', 'a.wlw', '--json', '--', '/bin/true'];
  const { stdout } = spawnSync(process.execPath, record, { cwd, env, encoding: 'utf8' });
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringContaining('needs a C compiler')]);
});

withTools('further takes are silent, and must repeat the work', () => {
  const { folder, wattloom } = workspace();
  compile('processes', folder);
  const takes = (script) =>
    wattloom(
      'record',
      '-o',
      'a.wlw',
      '--set',
      'counts=none',
      '--set',
      'takes=3',
      '--',
      'sh',
      '-c',
      script,
    );
  expect(takes('./processes work; echo ran')).toMatchObject({ status: 0, stderr: 'ran\n' });
  expect(takes('[ -e done ] || ./processes forks > done')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('take 2 did far less work'),
  });
});

test('an option that would have no effect is refused', async () => {
  await expect(recordProgram(['true'], { width: 2, clock: '3 GHz' })).rejects.toThrow(
    'clock has no effect under the rule',
  );
  await expect(recordProgram(['true'], { counts: 'none', l2: { size: '2 MiB' } })).rejects.toThrow(
    'l2 has no effect unless callgrind counts',
  );
});

test('calibration exports the recorder', () => {
  expect(calibration).toMatchObject({ recordOptions, recordProgram });
});
