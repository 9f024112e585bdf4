import { CoreGating, Dvfs, TemperatureOracle, WearSensors } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, MILLISECOND, simulate, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { wear } from '@wattloom/wear';
import { workload } from '@wattloom/workload';
import fc from 'fast-check';
import { map } from 'rxjs';

const REFERENCE = 333.15;
const faster = (eV, kelvin) => Math.exp(eV * 11604.51812 * (1 / REFERENCE - 1 / kelvin));

/** Tiles whose temperatures are a function of the millisecond. */
const heatOf = (kelvinAt) =>
  use(
    definePlugin({
      name: 'heat',
      role: 'model',
      provides: { heat: TemperatureOracle },
      start({ sim }) {
        const read = () => Float64Array.from(kelvinAt(sim.now / MILLISECOND));
        const steps = sim.every(MILLISECOND).pipe(map(() => ({ seconds: 1e-3, kelvin: read() })));
        return { heat: { tiles: kelvinAt(0).map((_, tile) => `${tile},0`), read, steps } };
      },
    }),
  );

const worn = (kelvinAt, options = {}, { models = [], ...more } = {}) =>
  new Simulation({
    duration: '40 ms',
    models: [heatOf(kelvinAt), ...models],
    ...more,
    observers: [use(wear, { perTile: true, ...options })],
  });

const levels = [
  { frequency: '1 GHz', voltage: '0.8 V' },
  { frequency: '2 GHz', voltage: '1 V' },
];
const chip = [
  use(workload, { apps: [{ cores: [0], phases: [{ instructions: 1e12, activity: '50%' }] }] }),
  use(coreModel, { cores: 3 }),
  use(dvfs, { levels, transition: '0 s' }),
];

test("at constant temperatures, lifetimes follow Arrhenius's law, and the chip's is Weibull's", () => {
  const { metrics } = worn(() => [REFERENCE, 353.15]).run();
  const [em, nbti] = [faster(0.9, 353.15), faster(0.1 / 0.25, 353.15)];
  expect(metrics['wear.tile.0.lifetime.electromigration']).toBeCloseTo(1, 12);
  expect(metrics['wear.tile.1.lifetime.electromigration']).toBeCloseTo(1 / em, 8);
  expect(metrics['wear.tile.1.lifetime.nbti']).toBeCloseTo(1 / nbti, 8);
  expect(metrics['wear.worst.lifetime']).toBeCloseTo(3 / (em + nbti), 8);
  expect(metrics['wear.lifetime.nbti']).toBeCloseTo(Math.sqrt(2 / (1 + nbti ** 2)), 8);
  expect(metrics).not.toHaveProperty(['wear.lifetime.cycling']);
  const added = worn(() => [REFERENCE, 353.15], { shape: 1 }).run().metrics;
  expect(added['wear.lifetime.electromigration']).toBeCloseTo(2 / (1 + em), 8);
});

test('current and voltage count for the time that they last, and a gated core does not age', () => {
  const slower = definePlugin({
    name: 'slower',
    drives: { dvfs: Dvfs, gating: CoreGating },
    start({ sim, dvfs, gating }) {
      gating.gate(2);
      sim.at(10.5 * MILLISECOND, () => dvfs.stepAll(-1));
    },
  });
  const simulation = worn(() => [350, 350, 350], {}, { models: chip, controllers: [use(slower)] });
  simulation.run();
  const { age } = simulation.get(WearSensors);
  const current = 10.5e-3 * 0.5 ** 1.1 + 29.5e-3 * (0.5 * 0.8 * 0.5) ** 1.1;
  const bias = 10.5e-3 + 29.5e-3 * 0.8 ** 12;
  expect(age(0, 'electromigration') / faster(0.9, 350)).toBeCloseTo(current, 9);
  expect(age(1, 'nbti') / faster(0.4, 350)).toBeCloseTo(bias, 9);
  expect([age(1, 'electromigration'), age(2)]).toEqual([0, 0]);
  expect(() => age(0, 'nbit')).toThrow(/Did you mean "nbti"/);
});

test('regular cycles follow Coffin and Manson', () => {
  const square = (swing, every) => (ms) => [REFERENCE - (Math.floor(ms / every) % 2) * swing];
  const lifetime = (...args) => worn(...args).run().metrics['wear.lifetime.cycling'];
  expect(lifetime(square(10, 5))).toBeCloseTo(1, 9);
  expect(lifetime(square(20, 10))).toBeCloseTo(2 / 2 ** 2.35, 9);
  expect(lifetime(square(20, 5), { cycling: { elastic: 5 } })).toBeCloseTo(3 ** -2.35, 9);
});

test('a sensor never runs backwards', () => {
  const series = fc.array(fc.integer({ min: 300, max: 380 }), { minLength: 41, maxLength: 41 });
  fc.assert(
    fc.property(series, (kelvin) => {
      const simulation = worn((ms) => [kelvin[ms]], { cycling: { energy: 0.4, elastic: 2 } });
      let before = 0;
      for (let ms = 1; ms <= 40; ms++) {
        simulation.runUntil(ms * MILLISECOND);
        const now = simulation.get(WearSensors).age(0, 'cycling');
        expect(now).toBeGreaterThanOrEqual(before * (1 - 1e-12));
        before = now;
      }
    }),
    { numRuns: 30 },
  );
});

test('under the model of heat, it changes nothing else and ignores the noise of sensors', () => {
  const run = (noise, observers) =>
    simulate({
      duration: '20 ms',
      models: [...chip, use(powerModel), use(thermal, { noise })],
      observers,
    }).metrics;
  const watched = run(0, [use(wear)]);
  expect(watched).toMatchObject(run(0, []));
  expect(watched['wear.worst.lifetime']).toBeLessThan(watched['wear.lifetime']);
  expect(run(3, [use(wear)])).toEqual(watched);
});

test('metrics leave out a warm-up, and sensors do not', () => {
  const simulation = worn((ms) => [ms < 10 ? 380 : REFERENCE], {}, { warmup: '10 ms' });
  const { metrics } = simulation.run();
  expect(metrics['wear.lifetime.nbti']).toBeCloseTo(1, 12);
  expect(metrics).not.toHaveProperty(['wear.lifetime.cycling']);
  expect(simulation.get(WearSensors).age(0, 'nbti')).toBeCloseTo(
    0.031 + 0.009 * faster(0.4, 380),
    9,
  );
});
