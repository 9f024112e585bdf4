import fc from 'fast-check';
import { Curve } from '../src/fast/curve.js';
import { footprint, measuresOf, missRatio } from '../src/reuse.js';

const reuses = fc
  .record({
    sets: fc.array(
      fc.record({
        lines: fc.integer({ min: 16, max: 1e7 }),
        weight: fc.integer({ min: 1, max: 100 }),
      }),
      { minLength: 1, maxLength: 5 },
    ),
    writes: fc.constantFrom(0, 0.1, 0.5),
  })
  .map(({ sets, writes }) => {
    const total = sets.reduce((sum, { weight }) => sum + weight, 0);
    return {
      writes,
      sets: sets.map(({ lines, weight }) => ({ lines, share: weight / total, cyclic: false })),
    };
  });
const windows = fc.double({ min: 0, max: 30, noNaN: true }).map((octave) => 2 ** octave);

test('the tabulated curve equals the exponentials that it stands for', () => {
  fc.assert(
    fc.property(reuses, windows, (reuse, window) => {
      const curve = new Curve(reuse).look(window);
      expect(curve.lines / footprint(reuse, window)).toBeCloseTo(1, 5);
      expect(curve.ratio).toBeCloseTo(missRatio(reuse, window), 4);
      expect(curve.dirty('held')).toBeCloseTo(measuresOf(reuse, window).held, 3);
    }),
  );
});

test('a stream that is a scaled copy of another has its own curve', () => {
  fc.assert(
    fc.property(reuses, windows, fc.integer({ min: 2, max: 50 }), (reuse, window, scale) => {
      const sets = reuse.sets.map((set) => ({ ...set, lines: set.lines * scale }));
      const copy = { ...reuse, sets, like: { reuse, scale } };
      const curve = new Curve(copy).look(window);
      expect(curve.lines / footprint(copy, window)).toBeCloseTo(1, 5);
      expect(curve.ratio).toBeCloseTo(missRatio(copy, window), 4);
    }),
  );
});
