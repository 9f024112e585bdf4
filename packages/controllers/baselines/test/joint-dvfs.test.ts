import { jointDvfs, steepestDrop } from '@wattloom/baselines';
import { MainMemory } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dram } from '@wattloom/dram';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, simulate, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { workload } from '@wattloom/workload';

const run = (profile, controller, memory = {}) =>
  simulate({
    duration: '20 ms',
    warmup: '3 ms',
    models: [
      use(workload, { apps: [{ profile, copies: 8, repeat: 'forever' }] }),
      use(coreModel),
      use(dvfs),
      use(dram, { channels: 1, controllerPower: '6 W', ...memory }),
      use(powerModel, { budget: '30 W', enforce: true }),
    ],
    controllers: [use(controller)],
  }).metrics;

test.each([
  ['compute-bound', 0.64e9, 0.9e9],
  ['memory-bound', 1.3e9, 1.6e9],
])('on %s work it is about as fast as the best fixed clock of the memory', (profile, low, high) => {
  const joint = run(profile, jointDvfs);
  const fixed = [0.4, 0.55, 0.7, 0.85, 1].map(
    (clock) => run(profile, steepestDrop, { levels: [clock] }).instructions,
  );
  expect(joint.instructions).toBeGreaterThan(0.98 * Math.max(...fixed));
  expect(Math.min(...fixed)).toBeLessThan(0.92 * joint.instructions);
  expect(joint['dram.frequency.mean']).toBeGreaterThanOrEqual(low * 0.999);
  expect(joint['dram.frequency.mean']).toBeLessThanOrEqual(high * 1.001);
  expect(joint['budget.throttled']).toBeLessThan(0.02 * joint.time);
});

test('it plans alike for four short lines and for one that is four times as long', () => {
  const metricsAt = (line, l2Misses) => {
    const cache = definePlugin({
      name: 'cache',
      role: 'model',
      drives: { memory: MainMemory },
      start: ({ memory }) => memory.offer({ reads: 0, writes: 0, line, tiles: [] }),
    });
    return simulate({
      duration: '3 ms',
      models: [
        use(workload, {
          apps: [{ threads: 4, phases: [{ instructions: 1e9, l1Misses: 0.1, l2Misses }] }],
        }),
        use(coreModel),
        use(dvfs),
        use(dram, { channels: 1, controllerPower: '6 W' }),
        use(powerModel, { budget: '14 W' }),
        use(cache),
      ],
      controllers: [use(jointDvfs)],
    }).metrics;
  };
  const [long, short] = [metricsAt(256, 0.004), metricsAt(64, 0.016)];
  for (const name of ['dram.frequency.mean', 'dvfs.frequency.mean'])
    expect(long[name]).toBe(short[name]);
});
