import { execFileSync, spawnSync } from 'node:child_process';
import { recordProgram } from '@wattloom/calibration';
import { instructionsOf, instructionTime, phasesOf } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { simulate, use } from '@wattloom/kernel';
import { workload } from '@wattloom/workload';
import { needs } from '../../../../scripts/needs.js';
import { workspace } from '../../cli/test/support.js';
import { threadsOf } from '../src/rule/threads.js';

const { test: withTools } = needs('valgrind', 'cc');

const UNEVEN = `
#include <pthread.h>
pthread_barrier_t barrier;
volatile long cells[64];
void *work(void *rank) {
  for (int round = 0; round < 3; round++) {
    for (long i = 0; i < 200000 * ((long)rank + 1); i++) cells[(long)rank * 8] += i;
    pthread_barrier_wait(&barrier);
  }
  return 0;
}
int main(void) {
  pthread_t threads[4];
  pthread_barrier_init(&barrier, 0, 4);
  for (long rank = 0; rank < 4; rank++) pthread_create(threads + rank, 0, work, (void *)rank);
  for (long rank = 0; rank < 4; rank++) pthread_join(threads[rank], 0);
}`;

const CHASE = `
char memory[1 << 19];
int main(void) {
  for (int round = 0; round < 20; round++)
    for (int i = 0; i < 1 << 19; i += 64) ((volatile char *)memory)[i]++;
}`;

function compiled(source) {
  const space = workspace({ 'app.c': source });
  execFileSync('cc', ['-O1', '-pthread', 'app.c', '-o', 'app'], { cwd: space.folder });
  return space;
}

withTools(
  'work of 1:2:3:4 shows, and time follows the slowest thread',
  async () => {
    const { data } = await recordProgram([compiled(UNEVEN).at('app')], { method: 'rule' });
    const [main, ...team] = data.threads;
    const counts = team.map((thread) => instructionsOf({ threads: [thread] }));
    counts.forEach((count, rank) => expect(count / counts[0]).toBeCloseTo(rank + 1, 2));
    expect(main.steps.flatMap((step) => step.thread ?? [])).toEqual([1, 2, 3, 4, 1, 2, 3, 4]);
    for (const { steps } of team)
      expect(steps.flatMap((step) => step.count ?? [])).toEqual([4, 4, 4]);
    const alone = (thread) =>
      phasesOf(thread).reduce(
        (sum, phase) => sum + phase.instructions * instructionTime(phase, 2e9),
        0,
      );
    const { time } = simulate({
      models: [use(workload, { apps: [{ file: { name: 'app', data } }] }), use(coreModel)],
    }).metrics;
    expect(time / (alone(team[3]) + alone(main))).toBeCloseTo(1, 2);
  },
  60_000,
);

withTools(
  "instructions equal callgrind's total, and misses follow the cache's size",
  async () => {
    const { folder: cwd } = compiled(CHASE);
    const env = { PATH: process.env.PATH };
    const { stderr } = spawnSync('valgrind', ['--tool=callgrind', './app'], {
      cwd,
      env,
      encoding: 'utf8',
    });
    const misses = [];
    for (const size of ['256 KiB', '1.5 MiB']) {
      const { data } = await recordProgram(['./app'], { l2: { size }, width: 4 }, { cwd, env });
      expect(instructionsOf(data)).toBe(Number(/Collected : (\d+)/.exec(stderr)[1]));
      misses.push(
        phasesOf(data.threads[0]).reduce(
          (sum, phase) => sum + phase.instructions * phase.l2Misses,
          0,
        ),
      );
    }
    // 8,192 lines miss in each of 20 rounds, or only in the first.
    expect((misses[0] - misses[1]) / 8192).toBeCloseTo(19, 0);
  },
  60_000,
);

withTools(
  'a program that fails or is missing leaves no file',
  () => {
    const { wattloom, folder } = compiled('int main(void) { return 3; }');
    expect(wattloom('record', '-o', 'a.wlw', '--', './app', '-x')).toMatchObject({
      status: 1,
      stderr: './app failed with status 3, so nothing was recorded.\n',
    });
    expect(wattloom('record', '-o', 'a.wlw', '--', './none')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no such program'),
    });
    expect(execFileSync('ls', { cwd: folder, encoding: 'utf8' })).toBe('app\napp.c\n');
  },
  60_000,
);

test('missing valgrind and an impossible cache are explained', async () => {
  await expect(
    recordProgram(['ls'], { method: 'rule' }, { env: { PATH: workspace().folder } }),
  ).rejects.toThrow('recording needs valgrind');
  await expect(recordProgram(['ls'], { l1d: { size: '48 KiB', ways: 8 } })).rejects.toThrow(
    'l1d.size must be its ways times',
  );
});

/** The synchronisation of each thread, from events such as "2 arrive". */
function inferred(events) {
  const counts = { instructions: 0, loads: 0, l1Misses: 0, l2Misses: 0, mispredictions: 0 };
  const dumps = events
    .split(', ')
    .map((event) => ({ slot: Number(event[0]), mark: event.slice(2), counts }));
  return threadsOf(dumps, () => undefined).map(({ steps }) =>
    steps.map((step) => `${step.kind} ${step.thread ?? step.count}`).join(', '),
  );
}

test('a barrier of some threads is told from one of all, at which the others already wait', () => {
  const events =
    '1 create, 1 create, 1 arrive, 3 arrive, 2 arrive, 2 leave, 2 arrive, 3 leave, 3 arrive, 3 leave, 1 leave, 2 leave';
  expect(inferred(events)).toEqual([
    'fork 1, fork 2, barrier 3',
    'barrier 2, barrier 3',
    'barrier 2, barrier 3',
  ]);
});

test('a slot that is used again holds a new thread', () => {
  expect(inferred('1 create, 2 exit, 1 joined, 1 create, 2 exit, 1 joined')).toEqual([
    'fork 1, join 1, fork 2, join 2',
    '',
    '',
  ]);
});
