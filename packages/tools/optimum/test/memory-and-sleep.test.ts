import { jointDvfs, ondemand, performance, powersave, steepestDrop } from '@wattloom/baselines';
import { dram } from '@wattloom/dram';
import { idleStates } from '@wattloom/idle-states';
import { simulate, use } from '@wattloom/kernel';
import { pacer } from '@wattloom/pacer';
import { thermal } from '@wattloom/thermal';
import fc from 'fast-check';
import { modelsOf, optimum } from './support.js';

test('no controller beats the optimum of a chip with dram and idle states', async () => {
  const app = fc.record({
    profile: fc.constantFrom(
      'barriers-uneven',
      'map-reduce',
      'memory-bound',
      'compute-bound',
      'locks',
    ),
    threads: fc.integer({ min: 1, max: 4 }),
    scale: fc.constant(0.02),
  });
  const memory = fc.constantFrom(
    { preset: 'lpddr4', controllerPower: '1 W' },
    { bandwidth: '10 GB/s' },
    { channels: 1, locality: 1 },
  );
  const idle = fc.constantFrom(
    {},
    { preset: 'rk3399' },
    {
      states: [{ name: 'free', power: '0 W' }],
      domainStates: [{ name: 'off', power: '0 W', uncore: 0 }],
      domains: [[0, 1], [2], [3, 4, 5]],
    },
  );
  await fc.assert(
    fc.asyncProperty(
      app,
      memory,
      idle,
      fc.integer({ min: 7, max: 20 }),
      async (one, own, states, watts) => {
        const power = { budget: `${watts} W`, enforce: true, uncoreScaling: { busyCore: '0.1 W' } };
        const models = [
          ...modelsOf([one], power, { cores: 6 }),
          use(dram, own),
          use(idleStates, states),
        ];
        const { time } = await optimum(models);
        for (const controller of [performance, powersave, ondemand, steepestDrop, jointDvfs, pacer])
          expect(
            simulate({ models, controllers: [use(controller)] }).metrics.time,
          ).toBeGreaterThanOrEqual(time);
      },
    ),
    { numRuns: 15 },
  );
});

test('sleeping cores leave their power to the one that works, and the optimum is reached', async () => {
  // One core at 2 GHz and 0.9 V draws 1.62 + 0.405 W, beside the uncore.
  const chip = modelsOf(
    [{ phases: [{ instructions: 2e7 }] }],
    { budget: '4.025 W' },
    { cores: 8, start: '2 GHz' },
  );
  const models = [...chip, use(idleStates, { states: [{ name: 'off', power: '0 W' }] })];
  const { metrics } = simulate({ models });
  expect(metrics['power.mean']).toBeCloseTo(4.025, 9);
  expect((await optimum(models)).time / metrics.time).toBeCloseTo(1, 4);
});

test('the optimum says that it ignores a temperature limit', async () => {
  const models = modelsOf([{ phases: [{ instructions: 1e6 }] }]);
  const ignored = async (options) => (await optimum([...models, use(thermal, options)])).ignores;
  expect(await ignored({ limit: '60 °C' })).toContain('the temperature limit');
  expect(await ignored({})).not.toContain('the temperature limit');
});
