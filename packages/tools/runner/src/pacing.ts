import { setImmediate } from 'node:timers/promises';
import { instructionsOf, Workload } from '@wattloom/contracts';
import { NANOSECOND, type Simulation, type Time } from '@wattloom/kernel';

/** Gets the share of the work that is done, some ten times a second. */
export type Progress = (done: number) => void;

const SLICE_MILLISECONDS = 100;

function shareDone(simulation: Simulation, duration: Time = Infinity): () => number {
  let total: number | undefined;
  return () => {
    total ??= (simulation.find(Workload)?.apps ?? []).reduce(
      (sum, app) => sum + instructionsOf(app) * app.repeat,
      0,
    );
    const { instructions = 0 } = simulation.result().metrics;
    return Math.min(1, Math.max(simulation.now / duration, total > 0 ? instructions / total : 0));
  };
}

/** Runs to the end in slices, between which the process can draw and hear signals. No result depends on them. */
export async function runPaced(
  simulation: Simulation,
  duration: Time | undefined,
  progress?: Progress,
): Promise<void> {
  const done = shareDone(simulation, duration);
  let paused = performance.now();
  for (let slice = NANOSECOND; !simulation.ended;) {
    const started = performance.now();
    const next = simulation.peek();
    simulation.runUntil(next === Infinity ? next : next + slice);
    const now = performance.now();
    slice = now - started < SLICE_MILLISECONDS / 4 ? slice * 2 : Math.ceil(slice / 2);
    if (now - paused < SLICE_MILLISECONDS) continue;
    progress?.(done());
    await setImmediate();
    paused = performance.now();
  }
}
