import { Levels, Variation } from '@wattloom/contracts';
import { coreModel } from '@wattloom/core-model';
import { dvfs } from '@wattloom/dvfs';
import { Random, Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import { sampleDie, siteOf, TECHNOLOGIES, variation } from '@wattloom/variation';
import { workload } from '@wattloom/workload';

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe.each([
  { width: 8, height: 8, deviation: 0.1, randomShare: 0.2, range: 0.5 },
  { width: 7, height: 3, deviation: 0.05, randomShare: 0, range: 1.3 },
])('dies of %j', (process) => {
  const { width, height, deviation, randomShare, range } = process;
  const dies = Array.from({ length: 2000 }, (_, seed) => sampleDie(process, new Random(seed)));
  const scores = (tile, part = 'cores') => dies.map((die) => (die[part][tile] - 1) / deviation);
  const product = (one, other) => mean(one.map((score, die) => score * other[die]));
  const near = (measured, expected) => expect(Math.abs(measured - expected)).toBeLessThan(0.08);

  test('have the asked mean and spread, in a corner and in the middle', () => {
    for (const tile of [0, width + 3, width * height - 1]) {
      near(mean(scores(tile)), 0);
      near(Math.sqrt(product(scores(tile), scores(tile))), 1);
    }
  });

  test('have the spherical correlation, which does not wrap round', () => {
    for (const [x, y] of [
      [1, 0],
      [0, 1],
      [2, 0],
      [2, 2],
      [width - 1, 0],
      [0, height - 1],
    ]) {
      const part = Math.min(1, Math.hypot(x, y) / (range * width));
      const expected = (1 - randomShare) * (1 - 1.5 * part + 0.5 * part ** 3);
      near(product(scores(0), scores(y * width + x)), expected);
    }
    near(product(scores(5), scores(5, 'routers')), 1 - randomShare);
  });
});

test('a short gate is fast and leaky, and most so near the threshold', () => {
  const [short, nominal] = [0.9, 1].map((length) => siteOf(length, TECHNOLOGIES['16nm']));
  expect([nominal.speed(0.5), nominal.leakage(0.5)]).toEqual([1, 1]);
  expect(short.speed(0.7)).toBeCloseTo((0.314 / 0.299) ** 1.3 / 0.9, 9);
  expect(short.leakage(0.7)).toBeCloseTo(10 ** (15 / 90) / 0.9, 9);
  expect(short.speed(0.5)).toBeGreaterThan(short.speed(0.7));
  expect(() => short.speed(0.3)).toThrow(/not above this die's threshold/);
});

test("the thresholds give the paper's ratio of clocks", () => {
  for (const { threshold, alpha, dataSheet } of Object.values(TECHNOLOGIES)) {
    const [low, high] = dataSheet.core.map(
      ({ voltage, frequency }) => (voltage - threshold) ** alpha / voltage / frequency,
    );
    expect(low / high).toBeCloseTo(1, 2);
  }
});

const chip = (models, seed = 1) =>
  new Simulation({
    seed,
    duration: '1 ms',
    models: [use(variation, { width: 2, height: 2 }), ...models],
  });
const tiles = [0, 1, 2, 3];

test('the seed decides the die', () => {
  const speed = (seed) => chip([], seed).get(Variation).core(0).speed(1);
  expect(speed(1)).toBe(speed(1));
  expect(speed(1)).not.toBe(speed(2));
});

test('core-model and power-model give each core its own speed and leakage', () => {
  const apps = [{ threads: 4, phases: [{ instructions: 1e12, cpi: 1 }] }];
  const simulation = chip([use(workload, { apps }), use(coreModel), use(powerModel)]);
  const { metrics } = simulation.run();
  const sites = tiles.map((tile) => simulation.get(Variation).core(tile));
  expect(metrics.instructions / 8e6).toBeCloseTo(mean(sites.map((site) => site.speed(1))), 6);
  expect(metrics['energy.cores.leakage'] / 2e-3).toBeCloseTo(
    mean(sites.map((site) => site.leakage(1))),
    9,
  );
});

test('a domain of dvfs runs as fast as its slowest core', () => {
  const simulation = chip([use(coreModel, { cores: 4 }), use(dvfs, { domains: 'per-chip' })]);
  const speeds = tiles.map((tile) => simulation.get(Variation).core(tile).speed(0.8));
  const [lowest] = simulation.get(Levels).domains[0].levels;
  expect(lowest.frequency / 1e9).toBeCloseTo(Math.min(...speeds), 6);
});

test('the mesh runs as fast as its slowest router that is on, and each leaks its own', () => {
  const sites = tiles.map((tile) => chip([]).get(Variation).router(tile));
  const [slowest, ...rest] = tiles.toSorted((a, b) => sites[a].speed(1) - sites[b].speed(1));
  const run = (gated) => chip([use(nocMesh, { gated }), use(powerModel)]).run().metrics;
  expect(run([])['noc.frequency']).toBe(1e9 * sites[slowest].speed(1));
  expect(run([slowest])['noc.frequency']).toBe(1e9 * sites[rest[0]].speed(1));
  expect(run([slowest])['energy.network.leakage'] / (3 * 0.02e-3)).toBeCloseTo(
    mean(rest.map((tile) => sites[tile].leakage(1))),
    9,
  );
});

test('a chip that is not the size of its die is refused', () => {
  expect(() => chip([use(coreModel, { cores: 5 })])).toThrow(/2 x 2 tiles has no tile 4/);
  expect(() => chip([use(nocMesh, { width: 4, height: 1 })])).toThrow(/but the die is 2 x 2/);
});
