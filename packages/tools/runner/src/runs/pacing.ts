import { setImmediate } from 'node:timers/promises';
import { Cores, instructionsOf, Workload } from '@wattloom/contracts';
import { MICROSECOND, NANOSECOND, sum, type Simulation, type Time } from '@wattloom/kernel';
import { uptime } from './stopwatch.js';

/** Gets the share of the work that is done, some ten times a second. It may throw `Interrupted`. */
export interface Progress {
  (done: number): void;
  /** Gets the same of a profiling run, which comes before the run and cannot be interrupted. */
  readonly profiling?: (done: number) => void;
}

/** The progress of the `index`th of `count` equal parts of some work. */
export const partOf = (whole: Progress | undefined, index: number, count: number): Progress =>
  Object.assign((done: number) => whole?.((index + done) / count), { profiling: whole?.profiling });

const SLICE_MILLISECONDS = 100;

function shareDone(simulation: Simulation, duration: Time = Infinity): () => number {
  let total: number | undefined;
  return () => {
    total ??= (simulation.find(Workload)?.apps ?? []).reduce(
      (all, app) => all + instructionsOf(app) * app.repeat,
      0,
    );
    const jobs = simulation.find(Workload)?.jobs;
    if (jobs) {
      const completed = simulation.result().metrics['jobs.completed'] ?? 0;
      return Math.min(1, Math.max(simulation.now / duration, completed / jobs.count));
    }
    const instructions = sum(simulation.find(Cores)?.read().instructions ?? []);
    return Math.min(1, Math.max(simulation.now / duration, total > 0 ? instructions / total : 0));
  };
}

/** A function that tells `progress` now and then how far the profiling run that it is given has come. */
export function profileWatcher({ profiling }: Progress, duration: Time | undefined) {
  let told = uptime();
  return (simulation: Simulation): void => {
    if (uptime() - told < SLICE_MILLISECONDS) return;
    profiling?.(shareDone(simulation, duration)());
    told = uptime();
  };
}

/** The times of checkpoints grow by this factor, and so depend on nothing but the run. */
const CHECKPOINT_GROWTH = 1.5;

interface Pauses {
  readonly progress?: Progress;
  readonly checkpoint?: () => void;
  /** Called after each pause. It may throw. */
  readonly check?: () => void;
}

/** Runs to the end in slices, between which the process can draw and hear signals. No result depends on them. */
export async function runPaced(
  simulation: Simulation,
  duration: Time | undefined,
  { progress, checkpoint, check }: Pauses,
): Promise<void> {
  const done = shareDone(simulation, duration);
  let paused = uptime();
  for (let slice = NANOSECOND, due = MICROSECOND; !simulation.ended;) {
    const started = uptime();
    const next = simulation.awaited === undefined ? simulation.peek() : simulation.now;
    await simulation.runUntilAsync(Math.min(due, next + slice));
    if (simulation.now === due && !simulation.ended) {
      checkpoint?.();
      due = Math.round(due * CHECKPOINT_GROWTH);
    }
    const now = uptime();
    slice =
      now - started < SLICE_MILLISECONDS / 4 ? Math.min(slice * 2, due) : Math.ceil(slice / 2);
    if (now - paused < SLICE_MILLISECONDS) continue;
    await simulation.during(setImmediate());
    check?.();
    progress?.(done());
    paused = uptime();
  }
  await simulation.runUntilAsync(Infinity);
}
