import { Dvfs, Placement, Tasks } from '@wattloom/contracts';
import { dvfs } from '@wattloom/dvfs';
import { Consumed, periodOf, repetitionVector } from '@wattloom/fpga-mpsoc-fifo';
import { MICROSECOND, Random, use } from '@wattloom/kernel';
import { powerModel } from '@wattloom/power-model';
import fc from 'fast-check';
import { cycleSource } from '../src/cycles.js';
import { board, chain, graphs, metricsOf } from './graphs.js';

test('the repetition vector of the CD to DAT converter is that of the textbooks', () => {
  const channels = [
    [1, 1],
    [2, 3],
    [2, 7],
    [8, 7],
    [5, 1],
  ].map(([produce, consume], from) => ({ from, to: from + 1, produce, consume, tokens: 0 }));
  expect(
    repetitionVector({ name: 'cd2dat', tasks: Array(6).fill({ name: 't', cycles: 1 }), channels }),
  ).toEqual([147, 147, 98, 28, 32, 160]);
});

test('a ring takes its total time over its tokens, unless one task is slower', () => {
  const ring = (tokens) => ({
    name: 'ring',
    tasks: [3, 4, 5].map((cycles) => ({ name: 't', cycles })),
    channels: [0, 1, 2].map((from) => ({
      from,
      to: (from + 1) % 3,
      produce: 1,
      consume: 1,
      tokens: from ? 0 : tokens,
    })),
  });
  expect([1, 2, 3].map((tokens) => periodOf(ring(tokens)))).toEqual([12, 6, 5]);
  expect(periodOf(ring(3), { concurrent: true })).toBe(4);
});

test('the simulated period is the maximum cycle mean', () => {
  fc.assert(
    fc.property(graphs, fc.constantFrom('unbounded', 'one-iteration'), (data, fifo) => {
      const period = metricsOf({ graph: { name: 'g', data }, fifo, iterations: 240 })[
        'dataflow.period'
      ];
      expect((period * 1e6) / periodOf(data, { fifo })).toBeCloseTo(1, 2);
    }),
    { numRuns: 60 },
  );
});

test('under random swaps every channel delivers each token once and in order, and no work is lost', () => {
  const swaps = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(), fc.nat()), {
    maxLength: 40,
    size: 'max',
  });
  fc.assert(
    fc.property(graphs, swaps, fc.nat(3), (data, moves, crossing) => {
      const cores = data.tasks.map((_, core) => `${1 + core} MHz`);
      const simulation = board({
        graph: { name: 'g', data },
        cores,
        crossing,
        iterations: 20,
        swap: { interrupt: 5, token: 1, coldCaches: 3 },
      });
      const seen = data.channels.map(() => []);
      simulation.bus.on(Consumed).subscribe(({ channel, first }) => seen[channel].push(first));
      for (const [after, first, second] of moves) {
        simulation.runUntil(simulation.now + after * MICROSECOND);
        if (!simulation.ended)
          simulation.get(Placement).swap(first % cores.length, second % cores.length);
      }
      const { metrics } = simulation.run();
      const counts = repetitionVector(data);
      expect(seen).toEqual(
        data.channels.map(({ to, consume }) =>
          Array.from({ length: 20 * counts[to] }, (_, firing) => firing * consume),
        ),
      );
      expect(metrics.instructions).toBeCloseTo(
        20 * data.tasks.reduce((sum, { cycles }, task) => sum + cycles * counts[task], 0),
        1,
      );
    }),
    { numRuns: 60 },
  );
});

test('a FIFO of one token makes its two ends take turns, and the crossing delay adds to that', () => {
  const period = (options) => metricsOf({ ...chain(3, 5), ...options })['dataflow.period'] * 1e6;
  expect([period({ fifo: 2 }), period({ fifo: 1 }), period({ fifo: 1, crossing: 2 })]).toEqual(
    [5, 8, 10].map((each) => expect.closeTo(each, 9)),
  );
});

test('the default FIFO grows to what the graph needs', () => {
  const options = { ...chain(1, 1), channels: [{ from: 'a', to: 'b', produce: 3, consume: 40 }] };
  expect(metricsOf(options)['dataflow.iterations']).toBe(100);
  expect(() => board({ ...options, fifo: 16 })).toThrow(
    /deadlocks for lack of room: a waits for b waits for a/,
  );
});

test('a swap costs the interrupt and the tokens at the slower clock, and cold caches at the new one', () => {
  const options = {
    ...chain(100, 10),
    cores: ['1 MHz', '2 MHz'],
    iterations: 1,
    swap: { interrupt: 7, token: 3, coldCaches: 8 },
  };
  const simulation = board({
    ...options,
    channels: [
      { from: 'a', to: 'b', tokens: 0 },
      { from: 'b', to: 'a', tokens: 3 },
    ],
  });
  simulation.runUntil(40 * MICROSECOND + 1);
  simulation.get(Placement).swap(0, 1);
  expect(simulation.run().metrics.time * 1e6).toBeCloseTo(
    40 + (7 + 2 * 3) + 8 / 2 + 60 / 2 + 10,
    4,
  );
});

test('clocks and energy go through dvfs and power-model, also in mid-firing', () => {
  const power = use(powerModel, { leakage: '0 W', idleActivity: 0, uncore: '0 W' });
  const simulation = board(
    { ...chain(8e6), cores: 1, iterations: 1 },
    { models: [use(dvfs), power] },
  );
  simulation.runUntil(1000 * MICROSECOND + 1);
  simulation.get(Dvfs).set(0, 0);
  const { metrics } = simulation.run();
  expect(metrics.time).toBeCloseTo(5e-3, 9);
  expect(metrics.energy).toBeCloseTo(4e6 * 1e-9 * (1.96 + 0.64), 9);
});

test('a list of cycles repeats, and random ones have their mean, spread and correlation', () => {
  const simulation = board({ ...chain([1, 2, 6]), iterations: 7 });
  simulation.run();
  expect(simulation.get(Tasks).progress(0)).toEqual({ firings: 7, cycles: 19 });
  const values = Array.from(
    { length: 100_000 },
    cycleSource({ mean: 1, spread: 0.2, correlation: 5, pattern: [1], hold: 1 }, new Random(1)),
  );
  const mean = (each) => values.reduce((sum, _, index) => sum + each(index), 0) / values.length;
  expect(mean((index) => values[index])).toBeCloseTo(1, 2);
  expect(Math.sqrt(mean((index) => (values[index] - 1) ** 2))).toBeCloseTo(0.2, 2);
  expect(mean((index) => (values[index] - 1) * (values.at(index - 5) - 1)) / 0.04).toBeCloseTo(
    1 / Math.E,
    1,
  );
});

test.each([
  [
    {
      channels: [
        { from: 'a', to: 'b' },
        { from: 'a', to: 'b', produce: 2 },
      ],
    },
    /inconsistent: the channel from a to b/,
  ],
  [
    {
      channels: [
        { from: 'a', to: 'b' },
        { from: 'b', to: 'c' },
        { from: 'c', to: 'b' },
      ],
    },
    /too few tokens: b waits for c waits for b/,
  ],
  [{ cores: 1e6 }, /cores needs a unit/],
  [{ mapping: ['a', 'b'] }, /no core has c/],
])('%j is refused, naming the tasks', (options, message) =>
  expect(() => board({ ...chain(1, 2, 3), ...options })).toThrow(message),
);

test('a pinned task cannot be swapped', () => {
  expect(() => board({ encoder: {} }).get(Placement).swap(0, 1)).toThrow(
    'Source is pinned to core 0',
  );
});
