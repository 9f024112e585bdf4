import { MemoryPort } from '@wattloom/contracts';
import { definePlugin, use } from '@wattloom/kernel';
import fc from 'fast-check';
import { held, modelsOf, optimum } from './support.js';

const serial = (phase = {}) => [{ name: 'a', phases: [{ instructions: 3e7, ...phase }] }];
const FINE = '1 us';

test('with no budget, it is the time at full speed', async () => {
  const { time } = await optimum(modelsOf(serial({ cpi: 2, memoryTime: '1 ns' })));
  expect(time / (3e7 * (2 / 3e9 + 1e-9))).toBeCloseTo(1, 5);
});

test.each([0, 0.25, 0.9])(
  'a budget %d of the way between two levels is met by mixing them',
  async (share) => {
    const [low, high] = [1, 2].map((level) => held(modelsOf(serial()), [level])['power.mean']);
    const budget = `${low + share * (high - low)} W`;
    const { time } = await optimum(modelsOf(serial(), { budget, window: FINE }));
    expect(time / (3e7 / (2e9 + share * 1e9))).toBeCloseTo(1, 3);
  },
);

test('an application that arrives late ends that much later', async () => {
  const [app] = serial();
  const { time } = await optimum(modelsOf([{ ...app, arrival: '7 ms' }]));
  expect(time).toBeCloseTo(0.007 + 0.01, 6);
});

test('between barriers the longest thread counts, and a fork adds to its parent', async () => {
  const work = (millions) => ({ instructions: millions * 1e6 });
  const meet = { barrier: 'b' };
  const barriers = [{ phases: [work(3), meet, work(9)] }, { phases: [work(6), meet, work(3)] }];
  const forks = [
    { phases: [work(3), { fork: 1 }, work(3), { join: 1 }, work(3)] },
    { phases: [work(12)] },
  ];
  expect((await optimum(modelsOf([{ name: 'a', threads: barriers }]))).time).toBeCloseTo(5e-3, 7);
  expect((await optimum(modelsOf([{ name: 'a', threads: forks }]))).time).toBeCloseTo(6e-3, 7);
});

test('threads that share a core take turns', async () => {
  const apps = [{ name: 'a', threads: 4, phases: [{ instructions: 3e6 }] }];
  expect((await optimum(modelsOf(apps, {}, { cores: 2 }))).time).toBeCloseTo(2e-3, 7);
});

/**
 * Tries every split of two threads' work among the three levels, in steps of 1 / STEPS, and every
 * time at which their energy, with what the chip draws while they wait, fits the budget.
 */
function bruteForce(phases, budget) {
  const STEPS = 60;
  const apps = (own) => [{ name: 'a', cores: [0], phases: [own] }];
  const asleep = modelsOf(apps({ sleep: '1 ms' }), {}, { cores: 2 });
  const floor = held(asleep, [0, 0])['power.mean'];
  const [first, second] = phases.map((phase) => {
    const runs = [0, 1, 2].map((level) =>
      held(modelsOf(apps(phase), {}, { cores: 2 }), [level, 0]),
    );
    const ways = [];
    for (let a = 0; a <= STEPS; a++) {
      for (let b = 0; a + b <= STEPS; b++) {
        const mixed = (of) =>
          [a, b, STEPS - a - b].reduce((sum, steps, at) => sum + steps * of(runs[at]), 0) / STEPS;
        ways.push([mixed((run) => run.time), mixed((run) => run.energy - floor * run.time)]);
      }
    }
    return ways;
  });
  let best = Infinity;
  for (const [timeA, energyA] of first)
    for (const [timeB, energyB] of second)
      best = Math.min(best, Math.max(timeA, timeB, (energyA + energyB) / (budget - floor)));
  return best;
}

test('it equals brute force on two threads', async () => {
  const phase = fc.record({
    instructions: fc.integer({ min: 5e6, max: 2e7 }),
    cpi: fc.integer({ min: 5, max: 20 }).map((tenths) => tenths / 10),
    memoryTime: fc.integer({ min: 0, max: 900 }).map((time) => `${time} ps`),
  });
  await fc.assert(
    fc.asyncProperty(phase, phase, fc.integer({ min: 2, max: 9 }), async (a, b, tenths) => {
      const apps = [{ name: 'a', threads: [{ phases: [a] }, { phases: [b] }] }];
      const [low, high] = [0, 2].map((at) => held(modelsOf(apps), [at, at])['power.peak']);
      const budget = low + (tenths / 10) * (high - low);
      const { time } = await optimum(modelsOf(apps, { budget: `${budget} W`, window: FINE }));
      const ratio = time / bruteForce([a, b], budget);
      expect(ratio).toBeLessThanOrEqual(1);
      expect(ratio).toBeGreaterThan(0.995);
    }),
    { numRuns: 12 },
  );
});

test('two like programs have the fair speedup of the level that their budget pays for', async () => {
  const apps = [{ ...serial()[0], copies: 2 }];
  const [full, middle] = [2, 1].map((level) => held(modelsOf(apps), [level, level]));
  const bound = await optimum(
    modelsOf(apps, { budget: `${middle['power.mean']} W`, window: FINE }),
  );
  // One may also finish first and hand its share on, which the bound must allow for.
  expect(bound.fairSpeedup(full)).toBeGreaterThanOrEqual(2 / 3);
  expect(bound.fairSpeedup(full)).toBeLessThan(0.76);
});

test('where there is no bound, it says why', async () => {
  const unknown = definePlugin({
    name: 'fast-memory',
    role: 'model',
    [MemoryPort.actuator ? 'drives' : 'needs']: { port: MemoryPort },
    start: () => undefined,
  });
  const reasonOf = async (models) => (await optimum(models)).reason;
  expect(await reasonOf([...modelsOf(serial()), use(unknown)])).toMatch(/^fast-memory changes/);
  expect(await reasonOf(modelsOf(serial(), { budget: '1 mW' }))).toMatch(/when it is idle/);
});
