import { ondemand, performance, powersave, jointDvfs } from '@wattloom/baselines';
import { PowerRating, Silicon } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dram } from '@wattloom/dram';
import { dvfs } from '@wattloom/dvfs';
import { idleStates } from '@wattloom/idle-states';
import { simulate, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const MISSING = { instructions: 1e7, cpi: 1, l1Misses: 0.05, l2Misses: 0.01 };

test('the uncore scales with the cores, with those that run, and with their misses', () => {
  const uncoreScaling = { core: '0.1 W', busyCore: '0.3 W', access: '1 nJ', miss: '4 nJ' };
  const simulation = new Simulation({
    models: [
      use(workload, { apps: [{ threads: 2, phases: [MISSING] }] }),
      use(coreModel, { cores: 8 }),
      use(powerModel, { uncore: '1 W', uncoreScaling }),
    ],
  });
  const { metrics } = simulation.run();
  expect(metrics['energy.uncore']).toBeCloseTo(1.8 * 5e-3, 12);
  expect(metrics['energy.uncore.dynamic']).toBeCloseTo(2 * (0.3 * 5e-3 + 5e-4 + 4e-4), 12);
  const [rating, { level }] = [simulation.get(PowerRating), simulation.get(Silicon).cores[0]];
  const under = rating.under(0, level, { ...MISSING, activity: 1 }, 2e9);
  expect(rating.uncore + 2 * under + 6 * rating.idle(0, level)).toBeCloseTo(
    metrics['power.mean'],
    9,
  );
});

test("the limiter spends the whole budget, though the memory's power stops with the cores", () => {
  const { metrics, warnings } = simulate({
    models: [
      use(workload, { apps: [{ threads: 8, phases: [MISSING] }] }),
      use(coreModel),
      use(dram),
      use(powerModel, { budget: '10 W', enforce: true }),
    ],
  });
  expect(metrics['power.mean']).toBeCloseTo(10, 1);
  expect(metrics['budget.worst']).toBeLessThan(1 + 1e-6);
  expect(warnings).toEqual([]);
});

test('no window is over an enforced budget, however cores sleep and wake and the memory is loaded', () => {
  const app = fc.record({
    profile: fc.constantFrom('barriers-uneven', 'locks', 'pipeline', 'map-reduce', 'task-pool'),
    threads: fc.constant(8),
    scale: fc.double({ min: 0.003, max: 0.03, noNaN: true }),
  });
  const idle = fc.record({
    preset: fc.constantFrom('skylake-server', 'rk3399'),
    governor: fc.constantFrom('menu', 'deepest'),
    domains: fc.constant([
      [0, 1, 2, 3],
      [4, 5, 6, 7],
    ]),
  });
  const controller = fc.constantFrom(performance, powersave, ondemand, jointDvfs);
  fc.assert(
    fc.property(
      app,
      idle,
      controller,
      fc.integer({ min: 9, max: 40 }),
      (one, states, plugin, watts) => {
        const { metrics } = simulate({
          models: [
            use(workload, { apps: [one] }),
            use(coreModel, { synchronisation: { wake: '5 us' } }),
            use(dvfs, { transition: '2 us' }),
            use(dram, { channels: 1 }),
            use(idleStates, states),
            use(powerModel, { budget: `${watts} W`, enforce: true }),
          ],
          controllers: [use(plugin)],
        });
        expect(metrics['budget.worst']).toBeLessThan(1 + 1e-6);
      },
    ),
    { numRuns: 60 },
  );
});
