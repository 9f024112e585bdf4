import { DEFAULT_PACKAGE, gridFloorplan, HeatSolver, modesOf, networkOf } from '@wattloom/thermal';
import fc from 'fast-check';
import { floorplansOf } from './support.js';

const floorplans = floorplansOf({ maxLength: 6 });

/** Gaussian elimination. */
function solve(matrix, right) {
  const rows = matrix.map((row, index) => [...row, right[index] ?? 0]);
  rows.forEach((pivot, column) => {
    for (const row of rows.filter((each) => each !== pivot)) {
      const factor = row[column] / pivot[column];
      pivot.forEach((value, index) => (row[index] -= factor * value));
    }
  });
  return rows.map((row, index) => row.at(-1) / row[index]);
}

test('the steady state solves G T = P, and all its heat leaves to the air', () => {
  fc.assert(
    fc.property(floorplans, (blocks) => {
      const network = networkOf(blocks, DEFAULT_PACKAGE);
      const watts = Float64Array.from(blocks, (_, block) => 1 + 3 * block);
      const rises = solve(network.conductances, watts);
      new HeatSolver(modesOf(network), 300)
        .steady(watts)
        .forEach((kelvin, block) => expect(kelvin - 300).toBeCloseTo(rises[block], 6));
      const toAir = network.conductances.map((row) => row.reduce((a, b) => a + b));
      expect(rises.reduce((sum, rise, node) => sum + rise * toAir[node], 0)).toBeCloseTo(
        watts.reduce((a, b) => a + b),
        6,
      );
      expect(toAir.reduce((a, b) => a + b)).toBeCloseTo(1 / (0.1 + 6.9e-3 / (400 * 0.06 ** 2)), 6);
    }),
    { numRuns: 30 },
  );
});

test('one long step equals many small explicit ones', () => {
  fc.assert(
    fc.property(floorplans, (blocks) => {
      const network = networkOf(blocks, DEFAULT_PACKAGE);
      const watts = Float64Array.from(blocks, (_, block) => 5 * (block % 3));
      let rises = network.capacitances.map(() => 7);
      for (let step = 0; step < 2000; step++) {
        const before = rises;
        rises = before.map(
          (rise, node) =>
            rise +
            (2.5e-7 *
              ((watts[node] ?? 0) -
                network.conductances[node].reduce((sum, g, other) => sum + g * before[other], 0))) /
              network.capacitances[node],
        );
      }
      new HeatSolver(modesOf(network), 300, 307)
        .advance(watts, 5e-4)
        .forEach((kelvin, block) => expect((kelvin - 300) / rises[block]).toBeCloseTo(1, 3));
    }),
    { numRuns: 5 },
  );
});

test("a 4 x 4 grid under 4 W a core has HotSpot's peak", () => {
  const parts = {
    ...DEFAULT_PACKAGE,
    die: { thickness: 150e-6, conductivity: 130, heatCapacity: 1.6303e6 },
  };
  const temperatures = new HeatSolver(
    modesOf(networkOf(gridFloorplan(16, 4, 0.004), parts)),
    318.15,
  ).steady(new Float64Array(16).fill(4));
  expect(Math.max(...temperatures)).toBeCloseTo(329.93, 2);
});
