import fc from 'fast-check';
import { sliceOf } from '../src/counts/shares.js';
import { recordOptions } from '../src/options.js';
import { Strand } from '../src/order/strand.js';
import { shape } from '../src/shape/shape.js';
import { expectNear, timesOf } from './support.js';

const clock = 1e9;
const machine = { ...recordOptions.parse({}), clock, latency: 100e-9, bandwidth: 1e10 };

const events = (least, most, locks) =>
  fc.array(
    fc.record({
      thread: fc.nat(3),
      time: fc.integer({ min: 1000, max: 100_000 }),
      awaited: fc.nat(7),
      locks: fc.uniqueArray(fc.nat(5), { maxLength: locks }),
    }),
    { minLength: least, maxLength: most, size: 'max' },
  );

/** In each event a thread may wait for the present place of another, and then works. */
function shaped(history, maxSteps) {
  const strands = [0, 1, 2, 3].map(() => new Strand({}));
  const ends = [0, 0, 0, 0];
  for (const strand of strands.slice(1)) strand.start.after.push(strands[0].point());
  for (const { thread, time, awaited, locks } of history) {
    if (strands[awaited]) strands[thread].point([strands[awaited].point()]);
    strands[thread].held = locks.toSorted();
    strands[thread].add('work', time);
    ends[thread] = Math.max(ends[thread], ends[awaited] ?? 0) + time;
  }
  for (const strand of strands) strand.items.push(strand.end);
  const slicesOf = ({ work }) => [sliceOf(work, undefined, machine)];
  const { threads, window } = shape(strands, slicesOf, { clock, maxSteps });
  return {
    ...timesOf({ name: 'app', origin: 'recorded', source: '', threads }, clock),
    window,
    allWork: history.reduce((sum, { time }) => sum + time, 0) / 1e6,
    longestPath: Math.max(...ends) / 1e6,
  };
}

test('a workload has all the work, and takes as long as its longest chain of waits', () => {
  fc.assert(
    fc.property(events(1, 60, 0), (history) => {
      const { work, time, allWork, longestPath } = shaped(history, 20_000);
      expectNear(work, allWork, 1e-6);
      expectNear(time, longestPath, 1e-5);
    }),
  );
});

test('merged waits keep the work, and nearly the length', () => {
  fc.assert(
    fc.property(events(2000, 3000, 0), (history) => {
      const { work, time, window, allWork, longestPath } = shaped(history, 1000);
      expect(window).toBeGreaterThan(0);
      expectNear(work, allWork, 1e-6);
      expectNear(time, longestPath, 0.05);
    }),
    { numRuns: 10 },
  );
});

test('locks taken in any order never deadlock, merged or not', () => {
  fc.assert(
    fc.property(events(1, 600, 3), fc.constantFrom(1000, 20_000), (history, maxSteps) => {
      const { work, time, allWork, longestPath } = shaped(history, maxSteps);
      expectNear(work, allWork, 1e-6);
      expect(time).toBeGreaterThan(0.95 * longestPath);
      expect(time).toBeLessThan(1.0001 * allWork);
    }),
    { numRuns: 30 },
  );
});

test('the parts of a slice fit in its time, and memory lies within its bounds', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const amount = fc.integer({ min: 1, max: 1e9 });
  fc.assert(
    fc.property(amount, amount, share, share, share, (time, instructions, l1, l2, streamed) => {
      const [l1Misses, l2Misses] = [l1 * instructions, l2 * (l1 * instructions)];
      const counts = { instructions, loads: l1Misses, l1Misses, l2Misses, mispredictions: 0 };
      const slice = sliceOf(time, { ...counts, streamed: streamed * l2Misses }, machine);
      expect(slice.base + slice.branch + slice.cache + slice.memory).toBeLessThan(1.000001 * time);
      expect(slice.memory).toBeGreaterThanOrEqual(slice.leastMemory);
      expect(slice.memory).toBeLessThanOrEqual(slice.mostMemory);
      expect(slice.mostMemory).toBeLessThanOrEqual(Math.min(time, 100.0001 * l2Misses));
    }),
  );
});
