import fc from 'fast-check';
import { concatenate } from '../src/framing.js';
import { wattloom } from '../src/generated/messages.js';
import { SampleBlock } from '../src/sample-block.js';

test('a block has the bytes that protobufjs gives it', () => {
  const sample = fc.record({
    delay: fc.nat(2 ** 31 - 1).map((delay) => delay * 1000),
    signal: fc.nat(300),
    first: fc.nat(5000),
    values: fc.array(fc.double({ noNaN: true }), { maxLength: 700, size: 'large' }),
  });
  const block = new SampleBlock();
  fc.assert(
    fc.property(fc.array(sample, { minLength: 1 }), (drawn) => {
      let time = 0;
      for (const { delay, ...rest } of drawn) block.add({ ...rest, time: (time += delay) });
      const samples = {
        delays: drawn.map(({ delay }) => delay),
        signals: drawn.map(({ signal }) => signal),
        firsts: drawn.map(({ first }) => first),
        counts: drawn.map(({ values }) => values.length),
        values: drawn.flatMap(({ values }) => values),
      };
      const expected = wattloom.v1.TraceRecord.encode({ samples }).finish();
      expect(Buffer.compare(concatenate(block.take()), expected)).toBe(0);
    }),
    { numRuns: 40 },
  );
});
