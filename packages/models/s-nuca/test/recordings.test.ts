import { coreModel } from '@wattloom/core-model';
import { simulate, use } from '@wattloom/kernel';
import { sNuca } from '@wattloom/s-nuca';
import { workload } from '@wattloom/workload';
import { expectNear } from './support.js';

/** Threads with these misses, at the stalls that a recording gives them. */
function recording(misses, more = {}) {
  const threads = misses.map((l2Misses) => {
    const cpi = { base: 0.5, dependency: 0, branch: 0, cache: 0.18, other: 0 };
    const phase = { kind: 'phase', instructions: 5e6, cpi, activity: 1, l1Misses: 0.03, l2Misses };
    return { steps: [{ ...phase, memoryTime: 35e-9 * l2Misses }] };
  });
  return {
    file: { name: 'a', data: { name: 'a', origin: 'recorded', source: '', threads, ...more } },
  };
}

const run = (app, cache = undefined) =>
  simulate({
    models: [
      use(workload, { apps: [app] }),
      use(coreModel),
      ...(cache ? [use(sNuca, { banks: 16, ...cache })] : []),
    ],
  }).metrics;

describe.each(['tags', 'fast'])('at the %s fidelity', (fidelity) => {
  test.each([
    [[0.005], {}, '1 MiB'],
    [[0.004, 0.008, 0.012, 0.016], {}, '1 MiB'],
    [[0.005, 0.005], { cacheSize: 2 ** 19 }, '512 KiB'],
  ])("a recording with misses %j keeps its time in its source's cache", (misses, more, size) => {
    const app = recording(misses, more);
    expectNear(run(app, { fidelity, size }).time, run(app).time, 0.06);
  });

  test('a larger cache misses less and is faster, for recorded and for synthetic work', () => {
    for (const app of [
      recording([0.005, 0.005]),
      { profile: 'memory-bound', threads: 2, scale: 0.02 },
    ]) {
      const runs = ['512 KiB', '2 MiB', '8 MiB'].map((size) => run(app, { fidelity, size }));
      for (const metric of ['cache.misses.ratio', 'time'])
        for (const at of [1, 2]) expect(runs[at][metric]).toBeLessThan(0.95 * runs[at - 1][metric]);
    }
  });
});

test('a slower memory lengthens a recording by the share of each miss that it waited for', () => {
  const [usual, slow] = [300, 600].map((memoryCycles) =>
    run(recording([0.005]), { size: '1 MiB', fidelity: 'fast', memoryCycles }),
  );
  expectNear(slow.time - usual.time, slow['cache.misses'] * 35e-9, 0.02);
});
