import { execFileSync } from 'node:child_process';
import { DEFAULT_PACKAGE, gridFloorplan, HeatSolver, modesOf, networkOf } from '@wattloom/thermal';
import fc from 'fast-check';
import { needs } from '../../../../scripts/needs.js';
import { circuitOf } from '../src/circuit.js';
import { divided, stackedOn } from '../src/layers.js';
import { CosineSystem } from '../src/solver/cosine.js';
import { SparseSystem } from '../src/solver/sparse.js';
import { Stepper, SUBSTEP, WEIGHTS } from '../src/solver/stepper.js';
import { plainWorkspace, simdWorkspace } from '../src/solver/workspace.js';
import { blockSolvers } from '../src/solvers.js';
import { structureOf } from '../src/structure.js';
import { floorplansOf, gap } from './support.js';

test('a step of any length keeps of each mode what the exponential does, within 0.012% of the change', () => {
  for (let z = 1e-4; z < 1e7; z *= 1.1) {
    const kept = WEIGHTS.reduce((sum, weight, k) => sum + weight / (1 + SUBSTEP * z) ** (k + 1), 0);
    expect(Math.abs(kept - Math.exp(-z)) / -Math.expm1(-z)).toBeLessThan(1.25e-4);
  }
});

test.each([
  ['equal tiles', gridFloorplan(13 * 10, 13, 0.001)],
  ['tiles with a short last row', gridFloorplan(131, 12, 0.001)],
  ['unequal blocks', fc.sample(floorplansOf({ minLength: 130, maxLength: 130 }), 1)[0]],
])('%s, too many to diagonalise by default, equal the exact solution', (_, blocks) => {
  const exact = new HeatSolver(modesOf(networkOf(blocks, DEFAULT_PACKAGE)), 300, 320);
  const layers = stackedOn(blocks, DEFAULT_PACKAGE, []);
  const large = blockSolvers(layers, DEFAULT_PACKAGE)(300, 320);
  expect(large).not.toBeInstanceOf(HeatSolver);
  [1e-3, 1e-3, 1e-6, 3, Infinity].forEach((seconds, step) => {
    const watts = Float64Array.from(
      blocks,
      (b, at) => 5e5 * b.width * b.height * ((at + step) % 3),
    );
    expect(gap(large.advance(watts, seconds), exact.advance(watts, seconds))).toBeLessThan(
      seconds === Infinity ? 1e-7 : 0.004,
    );
  });
});

test('cosine modes and sparse elimination agree on any stack and grid', () => {
  const layer = fc.record({
    thickness: fc.constantFrom(1e-5, 5e-5, 2e-4),
    conductivity: fc.constantFrom(1, 20, 130),
    heatCapacity: fc.constantFrom(1e6, 4e6),
    lateral: fc.boolean(),
  });
  const side = fc.integer({ min: 1, max: 9 });
  const seconds = fc.constantFrom(1e-5, 1e-2, Infinity);
  fc.assert(
    fc.property(fc.array(layer, { minLength: 1, maxLength: 5 }), side, side, seconds, (...args) => {
      const [layers, rows, columns, time] = args;
      const structure = structureOf(layers, DEFAULT_PACKAGE, 0.02);
      const cells = divided({ left: 0, bottom: 0, width: 0.02, height: 0.007 }, rows, columns);
      const [one, other] = [
        new CosineSystem({ rows, columns, ...cells[0] }, structure),
        new SparseSystem(circuitOf(cells, structure)),
      ].map((system) => {
        const [state, watts] = [system.uniform.map((x) => 5 * x), system.uniform.map(() => 0)];
        const loadOf = (at) => Float64Array.from(cells, (_, cell) => (cell * cell + at) % 5);
        layers.forEach((_, at) => system.load(at, loadOf(at), watts));
        new Stepper(system).advance(state, watts, time);
        return structure.layers.flatMap((_, at) => {
          const rises = new Float64Array(cells.length);
          system.read(at, state, rises);
          return [...rises];
        });
      });
      expect(gap(one, other) / Math.max(...other)).toBeLessThan(1e-8);
    }),
    { numRuns: 40 },
  );
});

test('the SIMD loops give the bits of the plain ones', () => {
  const size = fc.integer({ min: 0, max: 11 });
  const numbers = fc.array(fc.double({ min: -9, max: 9, noNaN: true }), { minLength: 7 });
  fc.assert(
    fc.property(size, size, size, numbers, (m, k, n, seeds) => {
      const [plain, simd] = [plainWorkspace, simdWorkspace].map((open) => {
        const space = open(700);
        space.values.forEach(
          (_, at) => (space.values[at] = seeds[at % seeds.length] + 1 / (at + 3)),
        );
        space.addProduct(1, 200, 401, m, k, n);
        space.addDots(150, 201, 400, m, n, n + k);
        space.mix(171, 3, 151, 300, 171, n);
        return Array.from(space.values);
      });
      expect(simd).toEqual(plain);
    }),
  );
});

needs('wabt').test('the WebAssembly is that of its source', () => {
  const script = 'scripts/assemble.js';
  expect(() => execFileSync(process.execPath, [script, '--check'])).not.toThrow();
});
