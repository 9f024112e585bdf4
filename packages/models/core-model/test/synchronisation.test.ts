import { Cores, Dvfs, instructionsOf, Workload } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { MICROSECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { profiles, workload } from '@wattloom/workload';
import fc from 'fast-check';

// At the default 2 GHz and a CPI of 1, this takes so many milliseconds.
const work = (milliseconds) => ({ instructions: milliseconds * 2e6 });
const chip = (app, cores = undefined, more = [], seed = 1) =>
  new Simulation({
    seed,
    models: [use(workload, { apps: [app] }), use(coreModel, { migration: '0 s', cores }), ...more],
  });
const threads = (...lists) => lists.map((phases) => ({ phases }));
const milliseconds = (...args) => chip(...args).run().metrics.time * 1e3;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const waiting = fc.constantFrom('sleep', 'spin');
const lengths = (count) =>
  fc.array(fc.integer({ min: 1, max: 9 }), { minLength: count, maxLength: count });

test('each stretch between barriers takes as long as its slowest thread', () => {
  fc.assert(
    fc.property(fc.array(lengths(4), { minLength: 1, maxLength: 5 }), waiting, (table, waiting) => {
      const app = {
        waiting,
        repeat: 2,
        threads: threads(
          ...table.map((row) => row.flatMap((each) => [work(each), { barrier: 'b' }])),
        ),
      };
      expect(milliseconds(app)).toBeCloseTo(
        2 * sum([0, 1, 2, 3].map((at) => Math.max(...table.map((row) => row[at])))),
        6,
      );
    }),
    { numRuns: 30 },
  );
});

test('a lock serves one thread at a time, in order of asking', () => {
  const critical = (before, after) => [
    work(before),
    { lock: 'm' },
    work(5),
    { unlock: 'm' },
    work(after),
  ];
  expect(
    milliseconds({ threads: threads(critical(3, 1), critical(1, 1), critical(2, 20)) }),
  ).toBeCloseTo(1 + 5 + 5 + 20, 6);
});

test('a forked thread starts at its fork, and a join waits for its end', () => {
  const app = {
    repeat: 3,
    threads: threads(
      [work(2), { fork: 'others' }, work(1), { join: [1, 2] }, work(1)],
      [work(4)],
      [work(3)],
    ),
  };
  expect(milliseconds(app)).toBeCloseTo(3 * 7, 6);
});

test('a bounded queue follows the recurrence of a blocking flow line', () => {
  fc.assert(
    fc.property(
      lengths(8),
      lengths(8),
      fc.integer({ min: 1, max: 3 }),
      waiting,
      (made, used, room, waiting) => {
        const [put, taken] = [[], []];
        made.forEach((time, item) => {
          put[item] = Math.max((put[item - 1] ?? 0) + time, taken[item - room] ?? 0);
          taken[item] = Math.max(put[item], item > 0 ? taken[item - 1] + used[item - 1] : 0);
        });
        const stages = threads(
          made.flatMap((each) => [work(each), { put: 'q' }]),
          used.flatMap((each) => [{ take: 'q' }, work(each)]),
        );
        expect(milliseconds({ waiting, queues: { q: room }, threads: stages })).toBeCloseTo(
          taken[7] + used[7],
          6,
        );
      },
    ),
    { numRuns: 30 },
  );
});

test('a pool is list scheduling', () => {
  fc.assert(
    fc.property(lengths(12), fc.integer({ min: 1, max: 5 }), (tasks, count) => {
      const ends = Array(count).fill(0);
      for (const task of tasks) ends[ends.indexOf(Math.min(...ends))] += task;
      expect(
        milliseconds({ threads: count, pools: { p: tasks.map(work) }, phases: [{ serve: 'p' }] }),
      ).toBeCloseTo(Math.max(...ends), 6);
    }),
    { numRuns: 30 },
  );
});

test('spinning costs power and counts in the counters, but is no progress', () => {
  const app = { threads: threads([work(1), { barrier: 'b' }], [work(4), { barrier: 'b' }]) };
  const [asleep, spinning] = ['sleep', 'spin'].map((waiting) =>
    chip({ ...app, waiting }, 2, [use(powerModel)]),
  );
  const [calm, busy] = [asleep.run().metrics, spinning.run().metrics];
  expect(busy).toMatchObject({
    time: calm.time,
    instructions: 1e7,
    'cores.spinning': expect.closeTo(6e6, 3),
  });
  expect([...spinning.get(Cores).read().instructions].map(Math.round)).toEqual([8e6, 8e6]);
  // 3 ms at an activity of 70% in place of 5%, of 1 nF at 1 V and 2 GHz.
  expect(busy.energy - calm.energy).toBeCloseTo(3e-3 * 0.65 * 2, 9);
});

test.each(['sleep', 'spin'])('a deadlock names who waits for what, under %s', (waiting) => {
  const crossed = (first, second) => [{ lock: first }, work(1), { lock: second }];
  const app = {
    waiting,
    queues: { q: 1 },
    threads: threads(crossed('a', 'b'), crossed('b', 'a'), [{ take: 'q' }], [{ join: 0 }]),
  };
  expect(() => milliseconds(app)).toThrow(
    'app is deadlocked at 1 ms: app/2 waits for an item in queue q; app/3 waits for the end of app/0; app/0 waits for lock b, which app/1 holds; app/1 waits for lock a, which app/0 holds.',
  );
  expect(() =>
    milliseconds({ waiting, threads: threads([work(1), { fork: 1 }], [{ fork: 0 }]) }),
  ).toThrow(/app\/1 waits for its fork/);
});

test.each([
  [{ phases: [work(1), { unlock: 'm' }] }, 'gives back lock m, which it does not hold'],
  [{ phases: [work(1), { fork: 3 }] }, 'forks thread 3, but the threads are 0 to 0'],
  [{ phases: [{ put: 'frame' }], queues: { frames: 1 } }, 'Did you mean "frames"?'],
  [{ phases: [work(1)], pools: { p: [work(1)] } }, 'no thread serves this pool'],
  [
    { phases: [{ repeat: 1e9, phases: [{ ...work(1), spread: 0.1 }] }] },
    'more than 5 million steps',
  ],
  [{ phases: [{ sleep: '3 V' }] }, /phases.0.sleep /],
  [{ phases: [{ repeat: 2, phases: [{ cpi: 1 }] }] }, 'phases.0.phases.0.instructions is missing'],
  [{ phases: [{ barier: 'b' }] }, /barier is not an option/],
])('refuses %j', (app, message) => expect(() => milliseconds(app)).toThrow(message));

test('every profile runs all its instructions, on few cores and under changing levels', () => {
  const count = fc.integer({ min: 1, max: 6 });
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(profiles)),
      count,
      count,
      waiting,
      fc.nat(99),
      (profile, threads, cores, waiting, seed) => {
        const simulation = chip(
          { profile, threads, waiting, scale: 0.02 },
          cores,
          [use(dvfs, { transition: '1 us' })],
          seed,
        );
        for (let step = 1; step < 6; step++) {
          simulation.runUntil(step * 100 * MICROSECOND);
          simulation.get(Dvfs).set(step % cores, (step * seed) % 7);
        }
        const { instructions } = simulation.run().metrics;
        expect(instructions / instructionsOf(simulation.get(Workload).apps[0])).toBeCloseTo(1, 9);
      },
    ),
    { numRuns: 80 },
  );
});

test('a profile depends on the seed, and on nothing else', () => {
  const [first, again, other] = [1, 1, 2].map((seed) =>
    milliseconds({ profile: 'task-pool' }, 4, [], seed),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});
