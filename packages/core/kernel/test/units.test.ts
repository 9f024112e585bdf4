import { formatQuantity, parseQuantity } from '@wattloom/kernel';
import fc from 'fast-check';

test.each([
  ['2GHz', 'Hz', 2e9],
  ['2 ghz', 'Hz', 2e9],
  ['250 µs', 's', 250e-6],
  ['250us', 's', 250e-6],
  ['1e9 Hz', 'Hz', 1e9],
  ['75 %', '%', 0.75],
  ['80 °C', 'K', 353.15],
  ['32 KB', 'B', 32768],
  ['5 mW', 'W', 5e-3],
  ['5 MW', 'W', 5e6],
])('%s is read', (text, unit, value) => expect(parseQuantity(text, unit)).toBe(value));

test('what is written for people reads back to its digits', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-9, max: 1e8, noNaN: true }), (watts) => {
      expect(Math.abs(parseQuantity(formatQuantity(watts, 'W'), 'W') / watts - 1)).toBeLessThan(
        5.1e-4,
      );
    }),
  );
});
