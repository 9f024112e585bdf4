import { TemperatureOracle } from '@wattloom/contracts';
import { Simulation, use } from '@wattloom/kernel';
import { gridFloorplan, thermal } from '@wattloom/thermal';
import { gap, loaded } from './support.js';

const whole = (name, more) => ({ name, left: 0, bottom: 0, width: 0.01, height: 0.01, ...more });
const layerOf = (blocks, conductivity, thickness, powered) => ({
  ...{ blocks, conductivity, thickness, powered },
  ...{ heatCapacity: 2e6, lateral: true },
});

function run(options, watts) {
  const powerTrace = loaded({ names: Object.keys(watts), rows: [Object.values(watts)] });
  const simulation = new Simulation({
    models: [use(thermal, { powerTrace, start: 'steady', ...options })],
  });
  return { ...simulation.run(), kelvin: simulation.get(TemperatureOracle).read() };
}

test('with one cell for each of equal tiles, the grid model is the block model', () => {
  const blocks = gridFloorplan(6, 3, 0.004);
  const watts = Object.fromEntries(blocks.map(({ name }, at) => [name, at * at]));
  const floorplan = loaded({ blocks, ownMaterials: [] });
  const grid = { rows: 2, columns: 3 };
  expect(
    gap(run({ floorplan, grid }, watts).kelvin, run({ floorplan }, watts).kelvin),
  ).toBeLessThan(1e-8);
});

describe('two dies and their bond', () => {
  const stacked = (bond, grid) => {
    const layers = [
      layerOf([whole('far')], 100, 1e-4, true),
      layerOf(bond, 2, 2e-5, false),
      layerOf([whole('near')], 100, 1e-4, true),
    ];
    return run({ layers: loaded({ layers }), grid }, { far: 10, near: 30 });
  };
  const drop = ({ metrics }) => metrics['thermal.layer.0.peak'] - metrics['thermal.layer.2.peak'];
  const through = (conductivity) => (10 * (1e-4 / 100 + 2e-5 / conductivity)) / 1e-4;
  const material = { conductivity: 50, heatCapacity: 2e6 };

  test("differ by the far die's power times the resistance between them", () => {
    expect(drop(stacked([whole('glue')], { rows: 5, columns: 8 }))).toBeCloseTo(through(2), 8);
  });

  test("conduct by a block's own material, or by the overlaps within a cell", () => {
    const vias = [whole('vias', { material })];
    expect(drop(stacked(vias, { rows: 4, columns: 4 }))).toBeCloseTo(through(50), 8);
    const part = [
      whole('vias', { material, width: 0.0025 }),
      whole('glue', { left: 0.0025, width: 0.0075 }),
    ];
    expect(drop(stacked(part, { rows: 3, columns: 1 }))).toBeCloseTo(through(14), 8);
  });

  test('must have one outline', () => {
    expect(() => stacked([whole('glue', { width: 0.008 })])).toThrow(/layer 1 is 8 mm x 10 mm/);
  });
});

describe('a block of five cells in a row', () => {
  const strips = Array.from({ length: 6 }, (_, at) =>
    whole(`${at}`, { left: at * 0.002, width: 0.002 }),
  );
  const joined = [whole('wide'), strips[5]];
  const grid = { rows: 1, columns: 6 };
  const cells = run(
    { floorplan: loaded({ blocks: strips, ownMaterials: [] }), grid },
    { 0: 1, 1: 1, 2: 1, 3: 1, 4: 1, 5: 9 },
  ).kelvin.slice(0, 5);
  const floorplan = loaded({ blocks: joined, ownMaterials: [] });

  test.each([
    ['avg', cells.reduce((a, b) => a + b) / 5],
    ['min', Math.min(...cells)],
    ['max', Math.max(...cells)],
    ['center', cells[2]],
    [undefined, cells[2]],
  ])('has their temperature by grid_map_mode %s', (mode, expected) => {
    const config = loaded({
      ...{ model_type: 'grid', grid_rows: '1', grid_cols: '6' },
      ...(mode && { grid_map_mode: mode }),
    });
    const { kelvin, warnings } = run({ floorplan, config }, { wide: 5, 5: 9 });
    expect(kelvin[0]).toBeCloseTo(expected, 8);
    expect(warnings).toEqual([]);
  });
});

test('cells that nobody chose get a warning where they are much wider than a block', () => {
  const blocks = [whole('thin', { width: 2e-5 }), whole('rest', { left: 2e-5, width: 0.00998 })];
  const floorplan = loaded({ blocks, ownMaterials: [] });
  const [usual, fine] = [undefined, { rows: 1, columns: 500 }].map((grid) =>
    run({ floorplan, model: 'grid', grid }, { thin: 5, rest: 5 }),
  );
  expect(usual.kelvin[0]).toBeLessThan(fine.kelvin[0] - 1);
  expect([usual.warnings, fine.warnings]).toEqual([
    [expect.stringContaining('much wider than thin,')],
    [],
  ]);
});

test('materials that are left out get a warning, and those that make no sense are refused', () => {
  const floorplan = loaded({ blocks: [whole('a')], ownMaterials: ['a'] });
  expect(run({ floorplan }, { a: 1 }).warnings).toEqual([expect.stringMatching(/materials of a/)]);
  expect(() => run({ floorplan, model: 'grid' }, { a: 1 })).toThrow(/a needs a heat capacity/);
});
