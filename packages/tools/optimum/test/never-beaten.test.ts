import { performance, steepestDrop } from '@wattloom/baselines';
import { Dvfs } from '@wattloom/contracts';
import { definePlugin, MICROSECOND, simulate, use } from '@wattloom/kernel';
import { pacer } from '@wattloom/pacer';
import fc from 'fast-check';
import { modelsOf, optimum } from './support.js';

const erratic = definePlugin({
  name: 'erratic',
  drives: { dvfs: Dvfs },
  start({ sim, dvfs, random }) {
    sim.every(130 * MICROSECOND).subscribe(() => {
      dvfs.domains.forEach((_, domain) => dvfs.set(domain, random.integer(3)));
    });
  },
});

const phase = fc.record({
  instructions: fc.integer({ min: 1e5, max: 4e6 }),
  cpi: fc.constantFrom(0.4, 1, 2),
  memoryTime: fc.constantFrom('0 s', '0.2 ns', '1 ns'),
  activity: fc.constantFrom(0.3, 0.7, 1),
});
const around = {
  barrier: (work) => [work, { barrier: 'b' }],
  lock: (work) => [{ lock: 'l' }, work, { unlock: 'l' }],
  sleep: (work) => [work, { sleep: '300 us' }],
  free: (work) => [work],
};
const app = fc
  .tuple(
    fc.array(fc.constantFrom(...Object.keys(around)), { minLength: 1, maxLength: 3 }),
    fc.array(fc.tuple(phase, phase, phase), { minLength: 1, maxLength: 3 }),
    fc.record({
      arrival: fc.constantFrom('0 s', '700 us'),
      repeat: fc.constantFrom(1, 2),
      waiting: fc.constantFrom('sleep', 'sleep', 'spin'),
    }),
  )
  .map(([kinds, threads, rest]) => ({
    name: 'a',
    threads: threads.map((own) => ({ phases: kinds.flatMap((kind, at) => around[kind](own[at])) })),
    ...rest,
  }));
const budget = fc.oneof(
  fc.integer({ min: 55, max: 95 }).map((share) => `${share}%`),
  fc.constant([
    { at: '0 s', budget: '90%' },
    { at: '1.5 ms', budget: '55%' },
  ]),
);
const chip = fc.record({
  cores: fc.constantFrom(2, 4, 6),
  domains: fc.constantFrom('per-core', 'per-chip'),
  transition: fc.constantFrom('0 s', '5 us'),
});

test('under enforce, every controller keeps the budget and none beats the optimum', async () => {
  let bounded = 0;
  const platforms = [
    fc.array(app, { minLength: 1, maxLength: 2 }),
    budget,
    fc.constantFrom('200 us', '1 ms'),
    chip,
  ];
  await fc.assert(
    fc.asyncProperty(...platforms, async (apps, budget, window, chip) => {
      const models = modelsOf(apps, { budget, window, enforce: true }, chip);
      const bound = await optimum(models);
      if (bound.reason?.includes('idle')) return;
      bounded++;
      const full = simulate({ models: modelsOf(apps, {}, chip) }).metrics;
      const times = Object.keys(full).filter((name) => /^app\..*\.time$/.test(name));
      const fairest = bound.fairSpeedup(full);
      for (const controller of [performance, steepestDrop, pacer, erratic]) {
        const { metrics } = simulate({ models, controllers: [use(controller)] });
        expect(metrics['budget.excess.share']).toBeLessThan(0.005);
        expect(metrics.time).toBeGreaterThanOrEqual(bound.time);
        const slowdown = times.reduce((sum, name) => sum + metrics[name] / full[name], 0);
        expect(times.length / slowdown).toBeLessThanOrEqual(fairest);
      }
    }),
    { numRuns: 40 },
  );
  expect(bounded).toBeGreaterThan(25);
});
