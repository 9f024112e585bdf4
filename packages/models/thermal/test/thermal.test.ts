import { Thermometers } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { Simulation, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import { thermal } from '@wattloom/thermal';
import { workload } from '@wattloom/workload';
import { loaded } from './support.js';

const pair = (overlap = 0) =>
  loaded({
    ownMaterials: [],
    blocks: [0, 1].map((index) => ({
      name: 'ab'[index],
      width: 0.004,
      height: 0.004,
      left: index * (0.004 - overlap),
      bottom: 0,
    })),
  });
const alone = (options) =>
  new Simulation({
    models: [
      use(thermal, {
        floorplan: pair(),
        powerTrace: loaded({
          names: ['b', 'a'],
          rows: [
            [9, 1],
            [3, 1],
            [0, 1],
          ],
        }),
        ...options,
      }),
    ],
  });

function chip(options = {}, power = {}) {
  const apps = [{ cores: [5], phases: [{ instructions: 1e12 }] }];
  return new Simulation({
    duration: '50 ms',
    models: [
      use(workload, { apps }),
      use(coreModel, { cores: 12 }),
      use(dvfs),
      use(powerModel, power),
      use(thermal, options),
    ],
  });
}

test("a run ends with its power trace, whose rows last for the configuration's interval", () => {
  const simulation = alone({ config: loaded({ sampling_intvl: '0.01', init_temp: '318.15' }) });
  const { metrics } = simulation.run();
  const constant = alone({
    powerTrace: loaded({ names: ['a', 'b'], rows: [[1, 4]] }),
    start: 'steady',
  }).run().metrics;
  expect(metrics.time).toBe(0.03);
  expect(metrics['thermal.steady.peak']).toBeCloseTo(constant['thermal.peak'], 9);
  expect(metrics['thermal.peak']).toBeGreaterThan(metrics['thermal.final.peak'] + 2);
});

test('what would change the result but is not modelled gets a warning', () => {
  const config = loaded({
    grid_layer_file: 'stack.lcf',
    model_secondary: '0',
    t_pcb: '0.002',
    leakage_used: '1',
  });
  expect(alone({ config }).run().warnings).toEqual(
    ['-grid_layer_file stack.lcf', '-leakage_used 1'].map((setting) =>
      expect.stringContaining(setting),
    ),
  );
});

test('blocks may overlap by 20 µm with a warning, and by no more', () => {
  expect(alone({ floorplan: pair(20e-6) }).run().warnings).toEqual([
    expect.stringContaining('a and b overlap by 20 µm'),
  ]);
  expect(() => alone({ floorplan: pair(21e-6) })).toThrow('a and b overlap by 21 µm');
});

test('power for a block that the floorplan lacks is refused by name', () => {
  expect(() => alone({ powerTrace: loaded({ names: ['a', 'cache'], rows: [[1, 1]] }) })).toThrow(
    /power for "cache"/,
  );
});

test('power in one tile heats that tile most, and its neighbours next', () => {
  const simulation = chip();
  simulation.run();
  const { count, read } = simulation.get(Thermometers);
  const [first, ...next] = Array.from({ length: count }, (_, tile) => tile).sort(
    (a, b) => read(b) - read(a),
  );
  expect([first, next.slice(0, 4).sort()]).toEqual([5, [1, 4, 6, 9]]);
});

test("a floorplan must have the chip's tiles", () => {
  expect(() => chip({ floorplan: pair() })).toThrow(/the chip has 12 tiles/);
});
