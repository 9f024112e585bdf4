import type { Strand } from '../order/strand.js';
import { sliceOf, type Machine } from './shares.js';
import type { Slice } from './slices.js';

/** The counters do not tell loads, nor which misses go in order. These shares are assumed. */
const [LOADS, STREAMED] = [0.25, 0.5];

/** A thread's work between readings of its hardware counters. The last one stands for what follows. */
export function slicesByCounters({ readings, work }: Strand, machine: Machine): Slice[] {
  if (readings.length === 0) return [sliceOf(work, undefined, machine)];
  const slices: Slice[] = [];
  let before = { work: 0, counts: [0, 0, 0, 0] as readonly number[] };
  readings.forEach(({ counts, ...reading }, index) => {
    const until = index === readings.length - 1 ? work : Math.min(work, reading.work);
    const [instructions, l2Misses, mispredictions, l1Misses] = counts.map((count, counter) =>
      Math.max(0, count - before.counts[counter]),
    );
    if (until <= before.work) return;
    const counted = {
      instructions,
      loads: LOADS * instructions,
      l1Misses: Math.max(l1Misses, l2Misses),
      l2Misses,
      mispredictions,
      streamed: STREAMED * l2Misses,
    };
    slices.push(sliceOf(until - before.work, counted, machine));
    before = { work: until, counts };
  });
  return slices;
}
