import {
  counterWindow,
  type Cores,
  type CoreSpeeds,
  type Tasks,
  type Threads,
} from '@wattloom/contracts';
import type { Seat } from './greedy-swap.js';

/**
 * A function that gives each task's cycles for one iteration, as measured since it was last called.
 * A task that finished no firing keeps its last figure. Until all have fired, it gives nothing.
 */
export function taskDemand(tasks: Tasks): () => number[] | undefined {
  const last = tasks.repetitions.map((_, task) => tasks.progress(task));
  const demand = last.map(() => NaN);
  return () => {
    tasks.repetitions.forEach((repetitions, task) => {
      const [before, now] = [last[task], tasks.progress(task)];
      if (now.firings > before.firings)
        demand[task] =
          (repetitions * (now.cycles - before.cycles)) / (now.firings - before.firings);
      last[task] = now;
    });
    return demand.some(Number.isNaN) ? undefined : demand;
  };
}

const GATED: Seat = { speed: 1, cycles: 0, pinned: true };

export interface Chip {
  readonly cores: Cores;
  readonly threads: Threads;
  readonly speeds: CoreSpeeds;
}

/** Each core's thread, by its index in `Threads.all`. */
export function threadsOn({ cores, threads }: Chip): (number | undefined)[] {
  const indices = new Map(threads.all.map((thread, index) => [thread, index]));
  return Array.from({ length: cores.count }, (_, core) => {
    const thread = threads.on(core);
    return thread && indices.get(thread);
  });
}

export function seatsOf(chip: Chip, demand: readonly number[]): Seat[] {
  return threadsOn(chip).map((thread, core) => {
    const speed = chip.speeds.of(core);
    if (speed === 0) return GATED;
    return thread === undefined
      ? { speed, cycles: 0 }
      : { speed, cycles: demand[thread], pinned: chip.threads.all[thread].pinned };
  });
}

/**
 * Threads that are not tasks have no firings. Their unit of work is what they did in the interval,
 * so the one that never waited is the slowest.
 */
export function threadSeats(chip: Chip): () => Seat[] {
  const sinceLast = counterWindow(chip.cores);
  return () => {
    const { busyTime, memoryTime } = sinceLast();
    return Array.from(busyTime, (busy, core) => {
      const [speed, thread] = [chip.speeds.of(core), chip.threads.on(core)];
      if (speed === 0) return GATED;
      return thread
        ? {
            speed,
            cycles: (busy - memoryTime[core]) * speed,
            memoryTime: memoryTime[core],
            pinned: thread.pinned,
          }
        : { speed, cycles: 0 };
    });
  };
}
