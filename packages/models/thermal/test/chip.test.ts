import { cpiStack, Dvfs, TemperatureOracle, ThermalResponse } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { definePlugin, Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { sNuca } from '@wattloom/s-nuca';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';
import { gap, loaded } from './support.js';

const busy = [{ instructions: 1e12 }];

function chip(heat, { power, phases = busy, models = [], controllers = [], cores = 4 } = {}) {
  return new Simulation({
    duration: '20 ms',
    models: [
      use(workload, { apps: [{ threads: cores, phases, repeat: 'forever' }] }),
      use(coreModel, { cores }),
      use(dvfs),
      use(powerModel, { uncore: '0 W', ...power }),
      use(thermal, { start: 'steady', feedback: false, ...heat }),
      ...models,
    ],
    controllers,
  });
}

const metricsOf = (...args) => chip(...args).run().metrics;

describe('a steady start', () => {
  const phases = [
    { instructions: 8e6, activity: '10%' },
    { instructions: 32e6, activity: '100%' },
  ];
  const slow = definePlugin({
    name: 'slow',
    drives: { dvfs: Dvfs },
    start: ({ dvfs }) => dvfs.stepAll(-9),
  });

  test('is that of the mean power, and not of the first step', () => {
    const metrics = metricsOf({}, { phases });
    expect(metrics['thermal.start.peak']).toBeCloseTo(metrics['thermal.steady.peak'], 6);
  });

  test('stays where it is while leakage follows it', () => {
    const metrics = metricsOf({ feedback: true, convection: { resistance: 1 } });
    expect(metrics['thermal.final.peak']).toBeCloseTo(metrics['thermal.start.peak'], 4);
    expect(metrics['thermal.steady.peak']).toBeCloseTo(metrics['thermal.start.peak'], 4);
  });

  test('is the same for all rivals, and keeps to their budget', () => {
    const power = { budget: '12 W' };
    const [start, other] = [[], [use(slow)]].map(
      (controllers) => metricsOf({}, { phases, power, controllers })['thermal.start.peak'],
    );
    expect(other).toBe(start);
    expect(start).toBeCloseTo(chip({}).get(ThermalResponse).steady([3, 3, 3, 3])[0], 6);
  });
});

describe('units', () => {
  const blocks = ['FPU', 'L2'].map((unit, at) => ({
    ...{ name: `C_0_${unit}`, left: at * 0.001, bottom: 0 },
    ...{ width: 0.001 + at * 0.002, height: 0.002 },
  }));
  const floorplan = loaded({ blocks, ownMaterials: [] });

  test('get their shares of the dynamic power and of the leakage', () => {
    const units = { fpu: { power: '70%', leakage: '20%' } };
    const { metrics, warnings } = chip({ floorplan, units }, { cores: 1 }).run();
    const [dynamic, leakage] = ['dynamic', 'leakage'].map(
      (p) => metrics[`energy.cores.${p}`] / 0.02,
    );
    const rows = [[0.7 * dynamic + 0.2 * leakage, 0.3 * dynamic + 0.8 * leakage]];
    const powerTrace = loaded({ names: ['C_0_FPU', 'C_0_L2'], rows });
    const traced = new Simulation({ models: [use(thermal, { floorplan, powerTrace })] }).run();
    expect(metrics['thermal.peak']).toBeCloseTo(traced.metrics['thermal.steady.peak'], 6);
    expect(warnings).toEqual([]);
  });

  test("follow a measured program's shares, also where they change within a step", () => {
    const phase = (instructions, switched, units) => ({
      ...{ kind: 'phase', cpi: cpiStack({ base: 1 }), memoryTime: 0, l1Misses: 0, l2Misses: 0 },
      ...{ activity: 1, instructions, switched, units },
    });
    const steps = [phase(1e6, 2e-9, { FPU: 1 }), phase(3e6, 1e-9, { FPU: 0.25, L2: 0.75 })];
    const measured = { idle: [{ voltage: 1, watts: 2 }], idleUnits: { FPU: 0.1, L2: 0.9 } };
    const file = loaded({
      name: 'a',
      origin: 'synthetic',
      source: '',
      threads: [{ steps }],
      measured,
    });
    const run = (units, interval) => {
      file.data.measured = { ...measured, interval };
      const simulation = new Simulation({
        models: [
          use(workload, { apps: [{ file }] }),
          ...[use(coreModel), use(dvfs), use(powerModel)],
          use(thermal, { floorplan, units, start: 'steady' }),
        ],
      });
      return { ...simulation.run(), perWatt: simulation.get(ThermalResponse).perWatt(0) };
    };
    // Of 5 parts of dynamic energy, the FPU takes 2 in the first phase and 0.75 in the second.
    const [followed, written] = [run({}), run({ FPU: { power: 2.75 / 5, leakage: 0.1 } })];
    for (const name of ['thermal.peak', 'thermal.start.peak'])
      expect(followed.metrics[name]).toBeCloseTo(written.metrics[name], 6);
    expect(gap(followed.perWatt, written.perWatt)).toBeLessThan(1e-9);
    expect(followed.warnings).toEqual([]);
    // Steps as short as the log's see the first phase's hot spot.
    expect(run({}, 0.25e-3).metrics['thermal.peak']).toBeGreaterThan(
      followed.metrics['thermal.peak'] + 1,
    );
  });

  test('may pass the limit of a runaway while their tile does not', () => {
    const heat = { floorplan, units: { FPU: { power: 1 } }, feedback: true };
    const peak = metricsOf(heat, { cores: 1 })['thermal.peak'];
    expect(metricsOf({ ...heat, runaway: `${peak - 1} K` }, { cores: 1 })['thermal.peak']).toBe(
      peak,
    );
    expect(() => metricsOf({ ...heat, runaway: '46 °C' }, { cores: 1 })).toThrow(/runaway: tile 0/);
  });

  test("take power-model's shares, and a block L3 takes the shared cache's power", () => {
    const l3 = { name: 'L3', left: 0, bottom: 0.002, width: 0.004, height: 0.001 };
    const io = { ...l3, name: 'IO', bottom: 0.003 };
    const whole = loaded({ blocks: [...blocks, l3, io], ownMaterials: [] });
    const power = {
      units: { FPU: { dynamic: '70%', leakage: '20%' } },
      shared: { cache: { leakage: '1 W' } },
    };
    const { metrics, warnings } = chip({ floorplan: whole }, { cores: 1, power }).run();
    const [dynamic, leakage, cache] = ['cores.dynamic', 'cores.leakage', 'cache.leakage'].map(
      (part) => metrics[`energy.${part}`] / 0.02,
    );
    const rows = [[0.7 * dynamic + 0.2 * leakage, 0.3 * dynamic + 0.8 * leakage, cache]];
    const powerTrace = loaded({ names: ['C_0_FPU', 'C_0_L2', 'L3'], rows });
    const traced = new Simulation({
      models: [use(thermal, { floorplan: whole, powerTrace })],
    }).run();
    expect(metrics['thermal.peak']).toBeCloseTo(traced.metrics['thermal.steady.peak'], 6);
    expect(warnings).toEqual([]);
  });

  test('whose power is unknown get a warning', () => {
    expect(chip({ floorplan }, { cores: 1 }).run().warnings).toEqual([
      expect.stringContaining("the power of a core's units is unknown"),
    ]);
  });

  test('of generated tiles make a hot spot only where power is denser', () => {
    const peakOf = (power) =>
      metricsOf({ units: { FPU: { area: '25%', power } }, model: 'grid' })['thermal.cell.peak'];
    expect(peakOf('25%')).toBeCloseTo(metricsOf({ model: 'grid' })['thermal.cell.peak'], 6);
    expect(peakOf('75%')).toBeGreaterThan(peakOf('25%') + 5);
  });

  test('that no tile has, or that take more than all, are refused', () => {
    const refused = (units) => () => chip({ floorplan, units }, { cores: 1 });
    expect(refused({ FPY: { power: 0.5 } })).toThrow(/Did you mean "FPU"/);
    expect(refused({ FPU: { power: 0.7 }, L2: { power: 0.7 } })).toThrow(/add up to 140%/);
  });
});

describe('stacked dies', () => {
  // From a die's node to the next one's: its own silicon, and a bond, over four tiles of 3 mm.
  const resistance = (thickness) => (thickness / 100 + 15e-6 / 2) / 36e-6;
  const peakOf = (metrics, die) => metrics[`thermal.layer.${die}.peak`];

  test("carry the cores' heat to the sink", () => {
    const metrics = metricsOf({ stack: [{ kind: 'dram', count: 2, power: '1 W' }] });
    const [cores, first, second] = ['cores', 'dram0', 'dram1'].map((die) => peakOf(metrics, die));
    expect(cores - first).toBeCloseTo(metrics['power.mean'] * resistance(150e-6), 6);
    expect(first - second).toBeCloseTo((metrics['power.mean'] + 1) * resistance(50e-6), 6);
  });

  test("take the cache's power off the cores' die", () => {
    const models = [use(sNuca, { banks: 4, size: '1 MiB', fidelity: 'fast', bankPower: '0.5 W' })];
    const metrics = metricsOf({ stack: [{ kind: 'cache', side: 'board' }] }, { models });
    expect(peakOf(metrics, 'cache0') - peakOf(metrics, 'cores')).toBeCloseTo(
      (metrics['cache.energy'] / 0.02) * resistance(50e-6),
      4,
    );
  });
});

test("the steady response is symmetric, adds up, and gives the chip's own temperatures", () => {
  const simulation = chip({}, { cores: 6 });
  const { metrics } = simulation.run();
  const { count, ambient, perWatt, steady } = simulation.get(ThermalResponse);
  const rows = Array.from({ length: count }, (_, tile) => perWatt(tile));
  expect(rows[0][4]).toBeCloseTo(rows[4][0], 9);
  const watts = [1, 0, 4, 2, 7, 3];
  const summed = watts.map((_, at) =>
    rows.reduce((sum, row, j) => sum + row[at] * watts[j], ambient),
  );
  expect(gap(steady(watts), summed)).toBeLessThan(1e-8);
  const own = steady(Array(6).fill(metrics['power.mean'] / 6));
  expect(gap(own, simulation.get(TemperatureOracle).read())).toBeLessThan(1e-6);
});
