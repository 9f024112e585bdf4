import { Cores, CoreSpeeds, meanCycles, Placement, Tasks, Threads } from '@wattloom/contracts';
import { atStart, definePlugin, sum } from '@wattloom/kernel';
import { shortestMapping } from './best-period.js';
import { seatsOf, threadsOn } from './demand.js';
import { bestMapping, longestLatency } from './greedy-swap.js';
import { exchange } from './thread-swap.js';

/** The most periods that are worked out, which covers any seven cores, and the most firings in all of them. */
const [MOST_TRIALS, MOST_FIRINGS] = [6000, 1e6];

export const staticMapping = definePlugin({
  name: 'static-mapping',
  description: 'Leaves every thread where the platform put it',
  drives: { placement: Placement },
  start: () => undefined,
});

export const optimalMapping = definePlugin({
  name: 'optimal-mapping',
  description:
    'Maps the tasks once, for the shortest period. It knows their mean cycles beforehand',
  needs: { cores: Cores, threads: Threads, speeds: CoreSpeeds, tasks: Tasks },
  drives: { placement: atStart(Placement) },
  start({ cores, threads, speeds, tasks, placement }) {
    const chip = { cores, threads, speeds };
    const demand = tasks.graph.tasks.map(
      ({ cycles }, task) => meanCycles(cycles) * tasks.repetitions[task],
    );
    const seats = seatsOf(chip, demand);
    const origins = threads.all.map(({ core = 0 }) => core);
    const periodOf = (targets: readonly number[]) =>
      tasks.periodOn?.(origins.map((core) => targets[core])) ?? 0;
    let targets: readonly number[] = bestMapping(seats);
    const bound = longestLatency(
      seats.map((seat, core) => ({ ...seat, speed: seats[targets[core]].speed })),
    );
    if (periodOf(targets) > bound * (1 + 1e-9)) {
      const cores = [...seats.keys()];
      const firings = sum(tasks.repetitions);
      targets = shortestMapping(
        [cores, targets],
        cores.filter((core) => !seats[core].pinned),
        seats.map(({ speed }) => speed),
        periodOf,
        Math.max(2, Math.min(MOST_TRIALS, MOST_FIRINGS / firings)),
      );
    }
    threadsOn(chip).forEach(([thread], origin) => {
      const core = thread === undefined ? undefined : threads.all[thread].core;
      if (core !== undefined && core !== targets[origin])
        exchange(chip, placement, [core, targets[origin]]);
    });
  },
});
