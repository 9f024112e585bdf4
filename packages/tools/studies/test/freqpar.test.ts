import { exactClaims } from '../src/papers/freqpar/exact.js';

test("FreqPar's exact claims hold", () => {
  expect(exactClaims().map(({ id, holds }) => [id, holds])).toEqual([
    ['settles', true],
    ['stable', true],
    ['unstable', true],
  ]);
});
