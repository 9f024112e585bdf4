import { cpiStack, type Phase } from '@wattloom/contracts';
import { activityOf } from '@wattloom/importers';
import { sum } from '@wattloom/kernel';
import type { Worker } from '../shape/steps.js';

const FIELDS = [
  'time',
  'instructions',
  'l1Misses',
  'l2Misses',
  'base',
  'branch',
  'cache',
  'memory',
  'leastMemory',
  'mostMemory',
  'uncounted',
] as const;

/**
 * A stretch of a thread's measured work. The fields from `base` on are parts of its time, and all
 * times are in nanoseconds. The rest of the time is spent waiting for operands.
 */
export type Slice = Readonly<Record<(typeof FIELDS)[number], number>>;

const sliceWith = (value: (field: keyof Slice) => number) =>
  Object.fromEntries(FIELDS.map((field) => [field, value(field)])) as Slice;

export const NO_SLICE = sliceWith(() => 0);

export const total = (slices: readonly Slice[]): Slice =>
  sliceWith((field) => sum(slices.map((slice) => slice[field])));

/** Joins neighbours until each lasts at least `grain`. */
export function coarser(slices: readonly Slice[], grain: number): Slice[] {
  const groups: Slice[][] = [];
  let time = Infinity;
  for (const slice of slices) {
    if (time >= grain) {
      groups.push([]);
      time = 0;
    }
    groups[groups.length - 1].push(slice);
    time += slice.time;
  }
  return groups.map(total).filter((slice) => slice.time > 0);
}

/** Seven digits are more than was measured, and make files that compress well. */
const rounded = Math.fround;

function phaseOf(slice: Slice, clock: number): Phase {
  const { time, instructions, base, branch, cache, memory } = slice;
  const cycles = (part: number) => rounded((Math.max(0, part) * clock) / 1e9 / instructions);
  return {
    kind: 'phase',
    instructions,
    cpi: cpiStack({
      base: cycles(base),
      dependency: cycles(time - memory - base - branch - cache),
      branch: cycles(branch),
      cache: cycles(cache),
    }),
    memoryTime: rounded(memory / 1e9 / instructions),
    l1Misses: rounded(slice.l1Misses / instructions),
    l2Misses: rounded(slice.l2Misses / instructions),
    activity: rounded(activityOf(1 / cycles(time))),
  };
}

/** Hands out a thread's slices as phases that take their measured time at `clock`. */
export function workerOf(slices: readonly Slice[], clock: number): Worker {
  const phases = slices.map((slice) => phaseOf(slice, clock));
  let [index, used] = [0, 0];
  return (time) => {
    const taken: Phase[] = [];
    while (time > 0) {
      const slice = slices[index];
      // Rounding may leave less than a nanosecond on either side.
      const fits = index === slices.length - 1 || time < slice.time - used + 1;
      const part = fits ? time : slice.time - used;
      const instructions = rounded((slice.instructions * part) / slice.time);
      if (instructions > 0) taken.push({ ...phases[index], instructions });
      time -= part;
      used += part;
      if (index < slices.length - 1 && used > slice.time - 1) [index, used] = [index + 1, 0];
    }
    return taken;
  };
}
