import { spawnSync } from 'node:child_process';
import { instructionsOf, workOf } from '@wattloom/contracts';
import { recordProgram } from '@wattloom/recorder';
import { needs } from '../../../../scripts/needs.js';
import { workspace } from '../../cli/test/support.js';
import { hostCaches } from '../src/native/host.js';
import { compile, expectNear, timesOf } from './support.js';

const { test: withTools } = needs('valgrind', 'cc');
const { folder: cwd, at } = workspace();
const env = { PATH: process.env.PATH };

withTools('a pointer chase is bound by memory, and a chain of divisions is not', async () => {
  compile('memory', cwd);
  const slowDown = async (scene) => {
    const options = { l2: { size: '1 MiB' } };
    const { data, measured } = await recordProgram(['./memory', scene], options, { cwd, env });
    const [full, half] = [1, 0.5].map((share) => timesOf(data, share * measured.clock).time);
    expectNear(full / 1e3, measured.cpuTime, 0.15);
    return { data, factor: half / full };
  };
  expect((await slowDown('chase')).factor).toBeLessThan(1.5);
  const { data, factor } = await slowDown('divide');
  expect(factor).toBeGreaterThan(1.95);
  const { stderr } = spawnSync('valgrind', ['--tool=callgrind', './memory', 'divide'], {
    cwd,
    env,
  });
  expectNear(instructionsOf(data), Number(/Collected : (\d+)/.exec(String(stderr))[1]), 0.01);
});

withTools('each thread gets the counts of a mock of the hardware counters', async () => {
  compile('threads', cwd);
  compile('counters', cwd, '-shared', '-fPIC');
  // LD_PRELOAD cannot hold the space in the folder's name.
  const mocked = { ...env, LD_PRELOAD: './counters' };
  const { data, counts } = await recordProgram(['./threads', 'readers'], {}, { cwd, env: mocked });
  expect(counts).toBe('counters');
  for (const thread of data.threads.slice(1)) {
    const own = { threads: [thread] };
    const misses = workOf(own).reduce((sum, each) => sum + each.instructions * each.l2Misses, 0);
    expectNear(instructionsOf(own), 40e6, 0.1);
    expectNear(misses, 20e3, 0.1);
  }
});

withTools('a program that stops by the clock gets a warning on its counts', async () => {
  compile('processes', cwd);
  const { data } = await recordProgram(
    ['./processes', 'forks'],
    { counts: 'callgrind' },
    { cwd, env },
  );
  expect(data.warnings).toEqual([expect.stringContaining('stops by the clock')]);
});

test("the host's caches become the nearest that callgrind can simulate", () => {
  const caches = [
    ['1', 'Data', '48K', '12'],
    ['1', 'Instruction', '32K', '8'],
    ['2', 'Unified', '2048K', '16'],
    ['3', 'Unified', '36864K', '12'],
  ];
  const files = caches.flatMap((values, index) =>
    ['level', 'type', 'size', 'ways_of_associativity'].map((name, field) => [
      `index${index}/${name}`,
      `${values[field]}\n`,
    ]),
  );
  expect(hostCaches(workspace(Object.fromEntries(files)).folder)).toEqual({
    l1d: { size: 48 * 1024, ways: 12 },
    l1i: { size: 32 * 1024, ways: 8 },
    l2: { size: 36 * 2 ** 20, ways: 18 },
  });
  expect(hostCaches(at('none'))).toEqual({});
});
