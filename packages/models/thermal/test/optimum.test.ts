import { bundled } from '@wattloom/cli';
import { contest, describePlatform } from '@wattloom/runner';
import fc from 'fast-check';

const PHASES = [{ instructions: 4e7, cpi: 0.8, memoryTime: '0.1 ns' }];

async function runsOf(thermal, power = {}, more = {}) {
  const models = {
    workload: { apps: [{ threads: 4, phases: PHASES }] },
    'core-model': { cores: 4 },
    dvfs: { domains: 'per-core' },
    'power-model': { budget: '16 W', enforce: true, leakage: '1 W', ...power },
    ...(thermal && { thermal }),
  };
  const { contestants } = await contest(
    describePlatform({ models, ...more }, '.'),
    ['pacer', 'freqpar'],
    bundled,
    { optimum: true },
  );
  return contestants.map(({ runs: [run] }) => run);
}
const boundOf = async (...platform) => (await runsOf(...platform))[0].metrics['optimum.time'];

test.each([
  [{}, '45 °C'],
  [{ start: 'steady' }, '45 °C'],
  [{ start: '90 °C', ambient: '25 °C' }, '25 °C'],
  [{ start: '0 °C' }, '0 °C'],
  [{ start: '90 °C', feedback: false }, undefined],
])('with heat as %j, the optimum is that of a chip held at %s', async (thermal, temperature) => {
  expect(await boundOf(thermal)).toBeCloseTo(await boundOf(undefined, { temperature }), 9);
});

test('a colder chip has a lower bound, and one that stays cold comes near it', async () => {
  const [{ metrics, ignores }] = await runsOf({ start: '0 °C' });
  expect(metrics['optimum.time']).toBeLessThan(0.95 * (await boundOf({ start: '90 °C' })));
  expect(metrics['optimum.share']).toBeGreaterThan(0.85);
  expect(ignores).toEqual(['that the chip leaks more as it warms']);
});

test('no controller beats the bound, whatever the start and the warm-up', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(undefined, 'steady', '10 W', '-20 °C', '85 °C'),
      fc.integer({ min: 0, max: 70 }),
      fc.constantFrom(undefined, '1 ms', '3 ms'),
      async (start, celsius, warmup) => {
        const thermal = { start, ambient: `${celsius} °C` };
        for (const { metrics, warnings } of await runsOf(thermal, {}, { warmup })) {
          expect(metrics['optimum.share']).toBeLessThanOrEqual(1);
          expect(warnings).toEqual([]);
        }
      },
    ),
    { seed: 1, numRuns: 6 },
  ));

test('a warm-up is taken off the bound as it is off the time, and nobody is said to beat it', async () => {
  const thermal = { start: 'steady' };
  const [whole] = await runsOf(thermal);
  const [rest] = await runsOf(thermal, {}, { warmup: '8 ms' });
  for (const name of ['time', 'optimum.time'])
    expect(rest.metrics[name]).toBeCloseTo(whole.metrics[name] - 0.008, 9);
  expect(rest.warnings).toEqual([]);
});
