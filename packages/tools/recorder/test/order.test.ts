import { recordProgram } from '@wattloom/recorder';
import { needs } from '../../../../scripts/needs.js';
import { workspace } from '../../cli/test/support.js';
import { compile, expectNear, timesOf } from './support.js';

// A virtual machine that is paused charges the pause to whichever thread was running.
import.meta.jest.retryTimes(3);

const { test: withCompiler, cc } = needs('cc');
const { folder: cwd } = workspace();

beforeAll(() => {
  if (!cc) return;
  compile('threads', cwd);
  compile('processes', cwd);
  compile('openmp', cwd, '-fopenmp');
});

async function recorded(command, options = {}) {
  const words = command.includes('|') ? ['sh', '-c', command] : command.split(' ');
  // OpenMP's threads then spin at every wait.
  const env = { PATH: process.env.PATH, OMP_WAIT_POLICY: 'active' };
  const settings = { counts: 'none', ...options };
  const { data, measured } = await recordProgram(words, settings, { cwd, env, quiet: true });
  return { data, ...timesOf(data, measured.clock) };
}

// The programs work by their own CPU clocks, so these milliseconds hold on any machine.
for (const [command, work, time] of [
  ['./threads apart', 160, 10],
  ['./threads mutex', 80, 80],
  ['./threads spinlock', 80, 80],
  ['./threads readers', 80, 20],
  ['./threads writer', 120, 60],
  ['./threads condition', 80, 80],
  ['./threads semaphore', 80, 80],
  ['./threads barrier', 128, 56],
  ['./threads queue', 256, 16],
  ['./threads offers', 163, 23],
  ['./openmp regions', 80, 80],
  ['./openmp chunks', 256, 16],
  ['./openmp critical', 80, 80],
  ['./openmp tasks', 160, 40],
  ['./processes forks', 200, 50],
  ['./processes system', 100, 100],
  ['./processes holding', 200, 50],
  ['./processes sleep', 40, 120],
  ['./processes source | ./processes filter | ./processes filter', 300, 104],
])
  withCompiler(`${command} has ${work} ms of work, and takes ${time} ms`, async () => {
    const result = await recorded(command);
    // Starting a program and its threads is work too.
    const start = 6;
    expectNear(result.work, work + start / 2, 0.1 + start / 2 / work);
    expectNear(result.time, time + start / 2, 0.1 + start / 2 / time);
    expect(result.data.warnings).toBeUndefined();
  });

withCompiler('merging frequent events keeps the work and the contention', async () => {
  const { data, work, time } = await recorded('./threads contention', { maxSteps: 1000 });
  expect(data.threads.flatMap(({ steps }) => steps).length).toBeLessThan(1300);
  expect(data.assumed.join()).toContain('are merged');
  // A quarter of the work holds the lock, so 16 threads gain a factor of four.
  expectNear(work, 330, 0.15);
  expectNear(work / time, 4, 0.2);
});

withCompiler('a loop that spins on a flag is no work, and is said', async () => {
  const { data, work } = await recorded('./threads flag');
  expectNear(work, 105, 0.2);
  expect(data.warnings).toEqual([expect.stringContaining('cannot follow busy waits')]);
});

withCompiler('raw futexes are said', async () => {
  const { data } = await recorded('./threads futex');
  expect(data.warnings).toEqual([expect.stringContaining('raw futexes')]);
});

withCompiler("a program that bears the mark of Go's linker is said", async () => {
  const { folder, at } = workspace();
  compile('processes', folder, '-DGO');
  const { data } = await recordProgram([at('processes'), 'work'], { counts: 'none' });
  expect(data.warnings).toEqual([expect.stringContaining("Go's runtime")]);
});
