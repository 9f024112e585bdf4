import { jointDvfs, steepestDrop } from '@wattloom/baselines';
import { coreModel } from '@wattloom/core-model';
import { dram } from '@wattloom/dram';
import { dvfs } from '@wattloom/dvfs';
import { simulate, use } from '@wattloom/kernel';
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
