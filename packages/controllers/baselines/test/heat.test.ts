import { coldestCore, networkLevel, planMigrations, thermalThrottling } from '@wattloom/baselines';
import { Levels, Thermometers } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, MILLISECOND, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';

const chip = (controllers, heat = use(thermal, { tileSize: '1.5 mm', start: '60 °C' })) =>
  new Simulation({
    duration: '200 ms',
    models: [
      use(workload, { apps: [{ phases: [{ instructions: 1e12 }] }] }),
      use(coreModel, { cores: 4 }),
      use(dvfs),
      use(powerModel),
      heat,
    ],
    controllers,
  });

test('throttling holds its level between the release and the trigger', () => {
  const kelvins = [351, 351, 349, 346, 344, 349];
  const scripted = definePlugin({
    name: 'scripted',
    role: 'model',
    description: '',
    provides: { sensors: Thermometers },
    start: ({ sim }) => ({ sensors: { count: 4, read: () => kelvins[sim.now / MILLISECOND - 1] } }),
  });
  const simulation = chip(
    [use(thermalThrottling, { trigger: '350 K', hysteresis: 5 })],
    use(scripted),
  );
  const levels = kelvins.map((_, period) => {
    simulation.runUntil((period + 1) * MILLISECOND);
    return simulation.get(Levels).level(0);
  });
  expect(levels).toEqual([5, 4, 4, 4, 5, 5]);
});

test('throttling cools by giving up work, and migration by spreading it', () => {
  const [free, throttled, moved] = [
    [],
    [use(thermalThrottling, { trigger: '75 °C' })],
    [use(coldestCore, { trigger: '70 °C' })],
  ].map((controllers) => chip(controllers).run().metrics);
  expect(free['thermal.peak']).toBeGreaterThan(273.15 + 85);
  expect(throttled['thermal.final.peak']).toBeLessThan(273.15 + 76);
  expect(throttled.instructions / free.instructions).toBeLessThan(0.9);
  expect(moved['thermal.peak']).toBeLessThan(free['thermal.peak'] - 5);
  expect(moved.instructions / free.instructions).toBeGreaterThan(0.97);
});

test('a migration always leads from a hot busy core to a colder one, and uses no core twice', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(20), fc.boolean()), { maxLength: 10 }), (drawn) => {
      const cores = drawn.map(([kelvin, busy], core) => ({ core, kelvin, busy }));
      const moves = planMigrations(cores, 10, 2);
      expect(new Set(moves.flat()).size).toBe(2 * moves.length);
      const helps = (hot, cold) => hot.busy && hot.kelvin > 10 && cold.kelvin < hot.kelvin - 2;
      expect(moves.every(([from, to]) => helps(cores[from], cores[to]))).toBe(true);
      const left = cores.filter(({ core }) => !moves.flat().includes(core));
      expect(left.some((hot) => left.some((cold) => helps(hot, cold)))).toBe(false);
    }),
  );
});

test('the mesh goes down by V², and up only where V²f fits', () => {
  const levels = [0.5, 1].map((voltage) => ({ voltage, frequency: [voltage * 2e9] }));
  expect([4, 3.9, 0.1].map((budget) => networkLevel(levels, 1, 4, budget))).toEqual([1, 0, 0]);
  expect([7.9, 8].map((budget) => networkLevel(levels, 0, 1, budget))).toEqual([0, 1]);
});
