import { isInputError } from '@wattloom/kernel';
import fc from 'fast-check';
import { faultyNumbersIn, mutationsOf } from '../../../../scripts/mutations.js';
import { readProfile } from '../src/rule/dumps.js';

const PROFILE = `cmd: /bin/app 4
thread: 2
desc: Trigger: --dump-before=pthread_barrier_wait
events: Ir Dr D1mr D1mw
totals: 50000 900 30 4
`;
const profileOf = (text) => readProfile({ path: 'callgrind.out', lines: () => text.split('\n') });

test('a damaged profile gives finite counts or an error that names its line', () => {
  expect(profileOf(PROFILE).dumps).toMatchObject([{ slot: 2, counts: { l1Misses: 34 } }]);
  fc.assert(
    fc.property(mutationsOf(PROFILE), (text) => {
      try {
        expect(faultyNumbersIn(profileOf(text))).toEqual([]);
      } catch (error) {
        if (!isInputError(error)) throw error;
        expect(error.message).toMatch(/^callgrind.out:\d+: /);
      }
    }),
  );
});
