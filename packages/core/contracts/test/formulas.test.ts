import { emptyCounters, fairSpeedup, instructionsAt, wattsAt } from '@wattloom/contracts';

test('instructions at another frequency follow cpi / f + memory time', () => {
  // One second at 2 GHz, of instructions that take 1 cycle and 0.5 ns.
  const counts = emptyCounters(1);
  for (const [name, value] of Object.entries({
    instructions: 1e9,
    cycles: 2e9,
    busyTime: 1,
    memoryTime: 0.5,
  }))
    counts[name][0] = value;
  expect(instructionsAt(counts, 0, 1e9)).toBeCloseTo(1 / 1.5e-9, 0);
});

test('power above idle follows V²f', () => {
  const rating = { idle: (_, { voltage }) => voltage };
  const [from, to] = [
    { frequency: 1e9, voltage: 1, efficiency: 1 },
    { frequency: 3e9, voltage: 2, efficiency: 1 },
  ];
  expect(wattsAt(rating, 0, 6, from, to)).toBe(2 + 5 * 12);
});

test('fair speedup is the harmonic mean of the speedups', () => {
  const run = (a, b) => ({
    'app.a.time': a,
    'app.a.instructions': 5,
    'app.b.c.time': b,
    'app.b.c.instructions': 9,
  });
  expect(fairSpeedup(run(2, 8), run(1, 2))).toBeCloseTo(2 / (2 + 4), 12);
});
