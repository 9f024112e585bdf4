import { Dvfs, Ledger, Thermometers } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, MILLISECOND, ProfilingOracle, Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import { sNuca } from '@wattloom/s-nuca';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';

/** One idle tile, which only leaks. */
const tile = (power, heat, more = [], duration = '10 ms') =>
  new Simulation({
    duration,
    models: [
      use(coreModel, { cores: 1 }),
      use(dvfs, { levels: [{ frequency: '1 GHz', voltage: '1 V' }], efficiency: '80%' }),
      use(powerModel, { idleActivity: 0, uncore: '0 W', ...power }),
      use(thermal, heat),
      ...more,
    ],
  });

test('the core, its regulator, the banks and the router of a hot tile leak by the exponential law', () => {
  const others = [
    use(nocMesh, { width: 1, height: 1, fidelity: 'fast', leakage: '30 mW' }),
    use(sNuca, { banks: 4, size: '256 KiB', fidelity: 'fast', bankPower: '0.1 W' }),
  ];
  // The only step is the whole run, so the tile leaks at its first temperature throughout.
  const heat = { start: '90 °C', step: '10 ms' };
  for (const [feedback, factor] of [
    [true, Math.exp(0.02 * 30)],
    [false, 1],
  ]) {
    const { metrics } = tile({ leakage: '2 W' }, { ...heat, feedback }, others).run();
    const watts = (part) => metrics[`energy.${part}`] / 0.01 / factor;
    expect(watts('cores.leakage')).toBeCloseTo(2, 9);
    expect(watts('cores.regulator')).toBeCloseTo(0.5, 9);
    expect(watts('cache.leakage')).toBeCloseTo(0.4, 9);
    expect(watts('network.leakage')).toBeCloseTo(0.03, 9);
    expect(metrics['cache.energy']).toBeCloseTo(metrics['energy.cache.leakage'], 12);
  }
});

test("power-model's own temperature gives way to the tile's", () => {
  const energyAt = (temperature) =>
    tile({ leakage: '2 W', temperature }, { start: '70 °C' }).run().metrics.energy;
  expect(energyAt('100 °C')).toBeCloseTo(energyAt(undefined), 12);
});

test('heat and leakage settle where each explains the other', () => {
  const ambient = 318.15;
  const fixed = tile({ leakage: '4 W' }, { feedback: false }).run().metrics;
  const resistance = (fixed['thermal.steady.peak'] - ambient) / 5;
  let kelvin = ambient;
  for (let round = 0; round < 200; round++)
    kelvin = ambient + resistance * 5 * Math.exp(0.02 * (kelvin - 333.15));

  const long = tile({ leakage: '4 W', window: '5 s' }, { step: '5 s' }, [], '600 s');
  long.runUntil(590e12);
  const before = long.get(Ledger).total();
  long.runUntil(590e12 + MILLISECOND);
  expect(long.get(Thermometers).read(0)).toBeCloseTo(kelvin, 4);
  expect((long.get(Ledger).total() - before) * 1000).toBeCloseTo(
    (kelvin - ambient) / resistance,
    3,
  );
});

test('where no such point exists, the run stops and says so', () => {
  for (const heat of [{ start: 'steady' }, { start: '150 °C' }])
    expect(() => tile({ leakage: '60 W' }, heat).run()).toThrow(/thermal runaway: block/);
});

describe('a chip that runs away only at full speed', () => {
  const chip = (budget, start = 'lowest', controllers = []) =>
    new Simulation({
      controllers,
      duration: '10 ms',
      models: [
        use(workload, { apps: [{ threads: 16, phases: [{ instructions: 1e12 }] }] }),
        use(coreModel),
        use(dvfs, { start }),
        use(powerModel, { budget }),
        use(thermal, { start: 'steady', convection: { resistance: 0.6 } }),
      ],
    });

  test('can be profiled for its speed, but not for its power', () => {
    const metrics = chip('40 W').get(ProfilingOracle).fullSpeed();
    expect(metrics.instructions / (16 * 4e9 * 0.01)).toBeCloseTo(1, 9);
    expect(Object.keys(metrics).filter((name) => /^(power|energy|thermal)/.test(name))).toEqual([]);
  });

  test('starts from its first step under a controller that keeps it cool, and otherwise stops', () => {
    const slow = definePlugin({
      name: 'slow',
      drives: { dvfs: Dvfs },
      start: ({ dvfs }) => dvfs.stepAll(-9),
    });
    const { metrics, warnings } = chip(undefined, 'highest', [use(slow)]).run();
    expect(metrics['thermal.peak']).toBeCloseTo(chip().run().metrics['thermal.start.peak'], 0);
    expect(warnings).toEqual([expect.stringContaining('differs among rivals')]);
    expect(() => chip(undefined, 'highest').run()).toThrow(/thermal runaway: block/);
  });

  test('has no peak to take a share of', () => {
    expect(() => chip('30%')).toThrow(/power-model.budget: at full speed this chip runs away/);
  });
});
