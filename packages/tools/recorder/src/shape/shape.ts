import { MAX_THREADS, type Thread } from '@wattloom/contracts';
import { RunError, sum } from '@wattloom/kernel';
import { coarser, workerOf, type Slice } from '../counts/slices.js';
import type { Strand } from '../order/strand.js';
import { lanesOf, pruned, type Lane } from './lanes.js';
import { withMergedPieces, withoutIdleLocks } from './merge-locks.js';
import { withMergedWaits } from './merge-waits.js';
import { schedule } from './schedule.js';
import { threadsFrom } from './steps.js';

/** A lock is dropped if it is held for less than this share of the run, or the second where events are merged. */
const [IDLE, IDLE_WHEN_MERGED] = [0.001, 0.02];

/** About how many steps some lanes become. */
function sizeOf(lanes: readonly Lane[]): number {
  let size = 0;
  for (const lane of lanes)
    for (const item of lane)
      size += item.kind === 'point' ? Math.max(1, item.after.length) : 1 + 2 * item.held.length;
  return size;
}

/**
 * The threads of a workload, in about `maxSteps` steps at most. `window` is the time in seconds within
 * which events were merged to that end.
 */
export function shape(
  strands: readonly Strand[],
  slicesOf: (strand: Strand) => readonly Slice[],
  { clock, maxSteps }: { readonly clock: number; readonly maxSteps: number },
): { threads: Thread[]; window?: number } {
  schedule(strands.map(({ items }) => items));
  const dealt = lanesOf(strands);
  if (dealt.length > MAX_THREADS)
    throw new RunError(
      `the program ran ${dealt.length} threads at once, and the limit is ${MAX_THREADS}.`,
    );
  const length = strands.reduce((longest, { end }) => Math.max(longest, end.at), 1);
  const whole = dealt.map((lane) => lane.flatMap(({ items }) => items));
  const grain = sum(strands.map(({ work }) => work)) / (maxSteps / 4);
  const slices = dealt.map((lane) => coarser(lane.flatMap(slicesOf), grain));
  const written = (lanes: readonly Lane[]) =>
    threadsFrom(
      lanes,
      slices.map((each) => workerOf(each, clock)),
    );
  const fitting = (lanes: readonly Lane[]) => {
    const threads = sizeOf(lanes) <= maxSteps ? written(lanes) : undefined;
    return threads && sum(threads.map(({ steps }) => steps.length)) <= maxSteps && threads;
  };

  const exact = pruned(withoutIdleLocks(pruned(whole), IDLE * length));
  const threads = fitting(exact);
  if (threads) return { threads };
  const base = pruned(withoutIdleLocks(exact, IDLE_WHEN_MERGED * length));
  // A whole number keeps every sum of times exact.
  for (let window = Math.ceil((8 * length) / maxSteps); ; window *= 2) {
    const merged = pruned(withMergedWaits(base, window)).map((lane) =>
      withMergedPieces(lane, window),
    );
    const last = window > length / 16;
    const threads = last ? written(pruned(merged)) : fitting(pruned(merged));
    if (threads) return { threads, window: window / 1e9 };
  }
}
