import {
  counterWindow,
  topLevel,
  type Cores,
  type CoreSpeeds,
  type Levels,
  type Tasks,
  type Threads,
} from '@wattloom/contracts';
import { latencyOn, type Seat } from './greedy-swap.js';

/**
 * A function that gives each task's cycles for one iteration, as measured since it was last called.
 * A task that finished no firing keeps its last figure. Until all have fired, it gives nothing.
 */
export function taskDemand(tasks: Tasks): () => number[] | undefined {
  let { graph } = tasks;
  let last = tasks.repetitions.map((_, task) => tasks.progress(task));
  let demand = last.map(() => NaN);
  return () => {
    // A pipeline that is laid out anew has other tasks, whose counts start from 0.
    if (tasks.graph !== graph) {
      ({ graph } = tasks);
      last = graph.tasks.map(() => ({ firings: 0, cycles: 0 }));
      demand = last.map(() => NaN);
    }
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

/** Each core's threads, by their index in `Threads.all`. */
export function threadsOn({ cores, threads }: Chip): number[][] {
  const residents = Array.from({ length: cores.count }, (): number[] => []);
  threads.all.forEach(({ core }, thread) => core !== undefined && residents[core].push(thread));
  return residents;
}

/** Tasks that share a core count as one. */
export function seatsOf(chip: Chip, demand: readonly number[]): Seat[] {
  return threadsOn(chip).map((threads, core) => {
    const speed = chip.speeds.of(core);
    if (speed === 0) return GATED;
    const cycles = threads.reduce((sum, thread) => sum + demand[thread], 0);
    return { speed, cycles, pinned: threads.some((thread) => chip.threads.all[thread].pinned) };
  });
}

/** A core that works for less than this share of the busiest one's time may have been slowed for it. */
const SLACK = 0.8;

/**
 * A governor lowers the level of a core that has little to do, and would raise it again under a busy
 * thread. So once levels have changed, such a core is taken to run as near its top as the busiest does.
 */
export function underGovernor(
  { speeds }: Chip,
  levels: Levels | undefined,
): (seats: Seat[]) => Seat[] {
  if (!levels) return (seats) => seats;
  const first = levels.domains.map((_, domain) => levels.level(domain));
  const topOf = (core: number) =>
    speeds.at?.(core, topLevel(levels.domains[levels.domainOf(core)])) ?? 0;
  let isGoverned = false;
  return (seats) => {
    isGoverned ||= first.some((level, domain) => levels.level(domain) !== level);
    const latencies = seats.map((seat) => latencyOn(seat, seat));
    const busiest = latencies.indexOf(Math.max(...latencies));
    if (!isGoverned || !speeds.at) return seats;
    const share = seats[busiest].speed / topOf(busiest);
    return seats.map((seat, core) =>
      latencies[core] < SLACK * latencies[busiest]
        ? { ...seat, speed: Math.max(seat.speed, share * topOf(core)) }
        : seat,
    );
  };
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
            app: thread.app,
          }
        : { speed, cycles: 0 };
    });
  };
}
