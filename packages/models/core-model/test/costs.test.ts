import { coreModel } from '@wattloom/core-model';
import { simulate, use } from '@wattloom/kernel';
import { workload } from '@wattloom/workload';

const work = (us) => ({ instructions: us * 1e3, cpi: 1 });
const COSTS = { lock: '2 us', barrier: '3 us', wake: '5 us' };

function run(app, cores = undefined) {
  const core = { frequency: '1 GHz', synchronisation: COSTS, cores };
  const { metrics } = simulate({ models: [use(workload, { apps: [app] }), use(coreModel, core)] });
  return { us: Math.round(metrics.time * 1e9) / 1e3, instructions: metrics.instructions };
}

test.each([
  ['sleep', 4 * 12 + 3 * 5],
  ['spin', 4 * 12],
])('four threads that %s hand a lock on in %i µs', (waiting, us) => {
  const phases = [{ lock: 'a' }, work(10), { unlock: 'a' }];
  expect(run({ threads: 4, phases, waiting })).toEqual({ us, instructions: 4e4 });
});

test('a lock with nothing inside is still held for its cost', () => {
  expect(run({ threads: 3, phases: [{ lock: 'a' }, { unlock: 'a' }, work(1)] }).us).toBe(
    3 * 2 + 2 * 5 + 1,
  );
});

test('everyone pays for a barrier, and those who slept also for waking', () => {
  const threads = [10, 30].map((us) => ({
    phases: [{ repeat: 4, phases: [work(us), { barrier: 'b' }] }],
  }));
  expect(run({ threads })).toEqual({ us: 4 * 33 + 5, instructions: 16e4 });
});

test('threads that share a core pay in turn', () => {
  expect(run({ threads: 2, phases: [work(10), { barrier: 'b' }, work(10)] }, 1).us).toBe(
    40 + 2 * 3 + 5,
  );
});
