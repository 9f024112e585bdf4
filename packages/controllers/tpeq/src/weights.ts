import {
  JobStarted,
  StallEnded,
  type CoreOracle,
  type SyncSensor,
  type Threads,
} from '@wattloom/contracts';
import type { Bus } from '@wattloom/kernel';
import type { Standing } from './progress.js';

interface Sources {
  readonly bus: Bus;
  readonly threads: Threads;
  readonly sync: SyncSensor;
  readonly oracle: CoreOracle;
}

/** A way to know how far each thread has come, and how far it has to go. */
export type Weighing = (
  sources: Sources,
) => (thread: number) => Pick<Standing, 'instructions' | 'weight'>;

/**
 * Section 2.2.1: a thread's weight is its count of instructions at the end of its last stall. The
 * paper leaves the first weights open. They are equal until some thread has stalled. From then on,
 * one that never has is the one that the others wait for, so its weight is its count now.
 */
export const learnedWeights: Weighing = ({ bus, threads, sync }) => {
  const weights = new Float64Array(threads.all.length);
  const stalled = new Set<number>();
  bus.on(StallEnded).subscribe((thread) => {
    weights[thread] = sync.instructions(thread);
    if (weights[thread] > 0) stalled.add(threads.all[thread].app);
  });
  bus.on(JobStarted).subscribe((job) => {
    for (const thread of job.threads) weights[thread] = 0;
    stalled.delete(threads.all[job.threads[0]].app);
  });
  return (thread) => {
    const instructions = sync.instructions(thread);
    const first = stalled.has(threads.all[thread].app) ? Math.max(1, instructions) : 1;
    return { instructions, weight: weights[thread] || first };
  };
};

export const equalWeights: Weighing =
  ({ sync }) =>
  (thread) => ({ instructions: sync.instructions(thread), weight: 1 });

/** Equation 1, from where each thread stands: its weight is what it still has to run. */
export const trueWeights: Weighing =
  ({ oracle }) =>
  (thread) => ({ instructions: 0, weight: Math.max(1, oracle.ahead(thread)) });
