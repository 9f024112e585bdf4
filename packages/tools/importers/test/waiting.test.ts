import { cpiStack } from '@wattloom/contracts';
import fc from 'fast-check';
import { threadsOf } from '../src/workloads/waiting.js';
import { play } from './support.js';

/** A run at 2 GHz in intervals of 1 ms, from each core's busy share in each of them. */
function programOf(shares) {
  const phase = (busy) => ({
    kind: 'phase',
    instructions: busy * 2e6,
    cpi: cpiStack({ base: 1 }),
    memoryTime: 0,
    l1Misses: 0,
    l2Misses: 0,
    activity: 1,
  });
  const intervals = shares.map((row) => ({
    duration: 1e9,
    work: row.map((busy) => (busy > 0 ? { busy, phase: phase(busy) } : undefined)),
  }));
  return {
    name: 'p',
    origin: 'imported',
    source: '',
    threads: threadsOf(intervals, shares[0].length),
  };
}

test('any sampled run keeps its time and work at its own speed, and no other speeds deadlock it', () => {
  const share = fc.oneof(
    fc.constantFrom(0, 1),
    fc.nat(100).map((percent) => percent / 100),
  );
  const four = (each) => fc.array(each, { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(
      fc.array(four(share), { minLength: 1, maxLength: 12 }),
      four(fc.constantFrom(1, 1.5, 2)),
      (shares, slower) => {
        const busy = shares.flat().reduce((a, b) => a + b);
        const metrics = play(programOf(shares), 2);
        expect(metrics.time).toBeCloseTo(shares.length * 1e-3, 9);
        expect(metrics.instructions).toBeCloseTo(busy * 2e6, 3);
        const { time } = play(programOf(shares), slower);
        expect(time).toBeGreaterThan(metrics.time - 1e-9);
        expect(time).toBeLessThan(2 * metrics.time + 1e-9);
      },
    ),
    { numRuns: 300 },
  );
});

describe.each([
  [
    'long barrier phases',
    Array(3)
      .fill([
        [1, 1],
        [1, 0.5],
        [1, 0],
        [1, 0],
      ])
      .flat(),
  ],
  ['barriers within each interval', Array(12).fill([1, 0.4])],
])('with %s', (_, shares) => {
  test('slowing the waiting core costs no time', () =>
    expect(play(programOf(shares), [2, 1]).time).toBeCloseTo(0.012, 9));
  test('slowing the critical core delays all', () =>
    expect(play(programOf(shares), [1, 2]).time).toBeCloseTo(0.024, 9));
  test('a waiting core that is slowed far enough becomes the critical one', () =>
    expect(play(programOf(shares), [4, 1]).time).toBeCloseTo(
      2e-3 * shares.reduce((sum, [, busy]) => sum + busy, 0),
      9,
    ));
});

test('workers start when the main thread has come that far, and it goes on when they have ended', () => {
  const program = programOf([
    [1, 0, 0],
    [1, 0, 0],
    [0, 1, 1],
    [0, 1, 1],
    [0, 1, 0],
    [1, 0, 0],
  ]);
  expect(play(program, [1, 2, 2]).time).toBeCloseTo(0.009, 9);
  expect(play(program, [2, 2, 1]).time).toBeCloseTo(0.007, 9);
  expect(play(program, 4).time).toBeCloseTo(0.003, 9);
});
