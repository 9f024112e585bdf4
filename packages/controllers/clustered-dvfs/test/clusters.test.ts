import {
  boundedKMeans,
  consecutive,
  defaultSizes,
  improveClusters,
  indexModulo,
} from '@wattloom/clustered-dvfs';
import { Random } from '@wattloom/kernel';
import fc from 'fast-check';
import { cheapestLabels } from '../src/assignment.js';

const problem = fc
  .record({
    count: fc.integer({ min: 1, max: 3 }),
    extra: fc.nat(4),
    below: fc.nat(2),
    above: fc.nat(2),
    seed: fc.nat(),
  })
  .map(({ count, extra, below, above, seed }) => {
    const cores = count + extra;
    const sizes = {
      min: Math.max(1, Math.floor(cores / count) - below),
      max: Math.ceil(cores / count) + above,
    };
    const random = new Random(seed);
    const rows = Array.from({ length: cores }, () =>
      Array.from({ length: count }, () => random.integer(6)),
    );
    return { cores, count, sizes, rows, random };
  });

const fits = (lengths, { min, max }) => lengths.every((length) => length >= min && length <= max);

test('the bounded assignment is the cheapest of all that keep the sizes', () => {
  fc.assert(
    fc.property(problem, ({ cores, count, sizes, rows }) => {
      const costOf = (labels) =>
        fits(
          rows[0].map((_, label) => labels.filter((each) => each === label).length),
          sizes,
        )
          ? labels.reduce((sum, label, core) => sum + rows[core][label], 0)
          : Infinity;
      const all = Array.from({ length: count ** cores }, (_, code) =>
        rows.map((_, core) => Math.floor(code / count ** core) % count),
      );
      expect(
        costOf(
          cheapestLabels(
            rows,
            rows.map((_, core) => core % count),
            sizes,
          ),
        ),
      ).toBe(Math.min(...all.map(costOf)));
    }),
  );
});

test('k-means and the search keep the sizes and every core, and the search never costs more', () => {
  fc.assert(
    fc.property(problem, ({ count, sizes, rows, random }) => {
      const costOf = (cores) => cores.length * Math.max(...cores.map((core) => rows[core][0]));
      const found = boundedKMeans(rows, count, sizes, random, 2);
      const improved = improveClusters(found, sizes, costOf);
      for (const clusters of [found, improved]) {
        expect([
          clusters.length,
          fits(
            clusters.map(({ length }) => length),
            sizes,
          ),
        ]).toEqual([count, true]);
        expect(clusters.flat().sort()).toEqual([...rows.keys()]);
      }
      const total = (clusters) => clusters.reduce((sum, cores) => sum + costOf(cores), 0);
      expect(total(improved)).toBeLessThanOrEqual(total(found));
    }),
  );
});

test('moves and swaps bring together the cores that need the same level', () => {
  const needs = [1, 3, 2, 1, 2, 3, 1, 1, 2];
  const costOf = (cores) => cores.length * Math.max(...cores.map((core) => needs[core]));
  expect(improveClusters(consecutive(9, 3), { min: 2, max: 4 }, costOf)).toEqual([
    [0, 3, 6, 7],
    [1, 5],
    [2, 4, 8],
  ]);
});

test("the baselines and the default sizes are the paper's", () => {
  expect([consecutive(5, 2), indexModulo(5, 2)]).toEqual([
    [
      [0, 1, 2],
      [3, 4],
    ],
    [
      [0, 2, 4],
      [1, 3],
    ],
  ]);
  expect([defaultSizes(16, 4), defaultSizes(16, 8)]).toEqual([
    { min: 3, max: 5 },
    { min: 1, max: 3 },
  ]);
});
