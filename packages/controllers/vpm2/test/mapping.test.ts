import { Random } from '@wattloom/kernel';
import {
  diagnose,
  evaluate,
  improve,
  mapFastestFirst,
  mapLowestPowerFirst,
  mapTopLeftCorner,
  mapVpm2,
  routersFor,
  violations,
} from '@wattloom/vpm2';
import fc from 'fast-check';
import { bruteForce, randomProblem, range } from './support.js';

const delayOf = (problem, mapping) => (mapping ? evaluate(problem, mapping).delay : Infinity);
const digits = (delay) => (delay * 1e9).toPrecision(9);
const unlimited = { tdp: Infinity, density: Infinity };

/** Cores of 1 W and routers of 0.1 W, all at 1 GHz. */
function plain(width, height, tasks, pairs, changes = {}) {
  const each = (value) => range(width * height).map(() => value);
  const edges = pairs.map(([from, to, weight = 1]) => ({ from, to, weight }));
  return randomProblem(1, width, height, tasks, {
    ...unlimited,
    graph: { tasks: range(tasks).map(String), edges },
    activities: undefined,
    coreLevels: [{ voltage: 1, frequency: each(1e9), leakage: each(1), dynamic: each(0) }],
    routerLevels: [{ voltage: 1, frequency: each(1e9), leakage: each(0.1), joulesPerCycle: 0 }],
    ...changes,
  });
}
const allPairs = (tasks) => range(tasks).flatMap((a) => range(tasks).map((b) => [a, b]));

test("the routers of the paper's Fig. 1", () => {
  const three = plain(4, 4, 3, allPairs(3));
  expect(routersFor(plain(4, 4, 2, allPairs(2)), [0, 15])).toEqual([
    0, 1, 2, 3, 4, 7, 8, 11, 12, 13, 14, 15,
  ]);
  expect(routersFor(three, [0, 15, 7])).toHaveLength(14);
  expect(routersFor(three, [0, 15, 3])).toHaveLength(12);
});

test('VPM2 puts the busiest task on the cheapest tile, and counts the routers on the way', () => {
  const problem = plain(5, 1, 3, [
    [1, 0, 5],
    [1, 2, 1],
  ]);
  problem.coreLevels[0].leakage = [0.5, 0.9, 0.95, 1, 0.7];
  // From tile 0, tile 4 adds 0.7 + 0.4 and tile 1 adds 0.9 + 0.1. Then tile 4 adds 1, and tile 2 1.05.
  expect(mapVpm2(problem)).toMatchObject({ tiles: [1, 0, 4], routers: [0, 1, 2, 3, 4] });
  expect(mapVpm2(problem, 2).tiles).toEqual([1, 0, 2]);
  expect(mapLowestPowerFirst(problem).tiles).toEqual([4, 0, 1]);
});

test('the checker names each constraint that a mapping breaks', () => {
  const problem = plain(3, 1, 2, [[0, 1]], { tdp: 2.3, density: 1.1 });
  const good = {
    tiles: [0, 2],
    routers: [0, 1, 2],
    coreLevel: 0,
    routerLevel: 0,
    routerFrequency: 1e9,
  };
  const broken = (changes, limits = {}) => [
    ...new Set(
      violations({ ...problem, ...limits }, { ...good, ...changes }).map((each) => each.constraint),
    ),
  ];
  expect(broken({})).toEqual([]);
  expect(broken({}, { tdp: 2.29 })).toEqual([5]);
  expect(broken({}, { density: 1.09 })).toEqual([6]);
  expect(broken({ routerFrequency: 2e9 })).toEqual([7, 14]);
  expect(broken({ routers: [0, 1] })).toEqual([8]);
  expect(broken({ tiles: [0, 0] }, unlimited)).toEqual([9]);
  expect(broken({ tiles: [0] })).toEqual([10]);
  expect(broken({ tiles: [0, 3] })).toEqual([11]);
  expect(broken({ routers: [0, 1, 2, 9] })).toEqual([12]);
  expect(broken({ coreLevel: 1 })).toEqual([13]);
  expect(broken({ routerFrequency: 5e8 })).toEqual([14]);
  expect(broken({ routers: [0, 2] })).toEqual(['routability']);
  expect(broken({}, { pinned: [1] })).toEqual(['pinning']);
});

test.each([
  ['by trying every placement', {}],
  ['by annealing', { exhaustiveUpTo: 0, effort: 0.2 }],
])('the search equals brute force under tight budgets, %s', (_, options) => {
  let [feasible, beaten] = [0, 0];
  for (const seed of range(24)) {
    const problem = seed % 3 ? randomProblem(seed, 3, 2, 4) : randomProblem(seed, 3, 3, 4);
    const [greedy, optimum] = [mapVpm2(problem), bruteForce(problem)];
    const found = improve(problem, greedy, new Random(seed), options);
    expect(digits(delayOf(problem, found))).toBe(digits(optimum));
    if (found) feasible++;
    if (optimum < 0.99 * delayOf(problem, greedy)) beaten++;
  }
  expect(Math.min(feasible, beaten)).toBeGreaterThan(10);
  expect(feasible).toBeLessThan(24);
});

test('a wider k and the search are feasible and never worse', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), fc.boolean(), (seed, tasks, tied) => {
      const problem = randomProblem(
        seed,
        5,
        3,
        tasks,
        tied ? { pinned: [7], reserved: [0, 1] } : {},
      );
      const [one, three] = [1, 3].map((candidates) => mapVpm2(problem, candidates));
      const searched = improve(problem, three, new Random(seed), {
        effort: 0.01,
        exhaustiveUpTo: 500,
      });
      for (const mapping of [one, three, searched])
        if (mapping) expect(violations(problem, mapping)).toEqual([]);
      expect(delayOf(problem, three)).toBeLessThanOrEqual(delayOf(problem, one));
      expect(delayOf(problem, searched)).toBeLessThanOrEqual(delayOf(problem, three));
      for (const map of [mapLowestPowerFirst, mapFastestFirst, mapTopLeftCorner])
        expect(violations({ ...problem, ...unlimited }, map(problem))).toEqual([]);
    }),
    { numRuns: 30 },
  );
});

test('the search finds the grid in a shuffled grid graph', () => {
  const name = new Random(3).shuffled(range(20));
  const pairs = range(20).flatMap((at) => [
    ...(at % 5 < 4 ? [[name[at], name[at + 1]]] : []),
    ...(at < 15 ? [[name[at], name[at + 5]]] : []),
  ]);
  const problem = plain(5, 4, 20, pairs);
  expect(evaluate(problem, improve(problem, mapVpm2(problem), new Random(1))).meanHops).toBe(1);
});

test('each baseline takes the tiles of its name', () => {
  const problem = randomProblem(5, 4, 4, 7, unlimited);
  const best = (score) =>
    new Set(
      range(16)
        .sort((a, b) => score(a) - score(b))
        .slice(0, 7),
    );
  const { frequency } = problem.coreLevels[1];
  expect(new Set(mapFastestFirst(problem).tiles)).toEqual(best((tile) => -frequency[tile]));
  const lowest = mapLowestPowerFirst(problem);
  const { leakage, dynamic } = problem.coreLevels[lowest.coreLevel];
  expect(new Set(lowest.tiles)).toEqual(best((tile) => leakage[tile] + dynamic[tile]));
  expect([0, 1, 2, 4, 5, 6, 8, 9, 10]).toEqual(
    expect.arrayContaining(mapTopLeftCorner(problem).tiles),
  );
});

test.each([
  [plain(2, 2, 5, []), 'tiles', /5 tasks, but only 4 tiles/],
  [plain(2, 2, 3, [], { density: 1 }), 'density', /at most 0 tiles/],
  [plain(2, 2, 3, [], { tdp: 3 }), 'tdp', /3 tasks draw at least 3.3 W/],
  [plain(2, 2, 3, allPairs(3), { tdp: 3.35 }), 'tdp', /routers between them .* 3.4 W/],
])('where nothing fits, it says which limit binds (%#)', (problem, limit, message) => {
  expect(mapVpm2(problem)).toBeUndefined();
  expect(diagnose(problem)).toEqual({ limit, message: expect.stringMatching(message) });
});
