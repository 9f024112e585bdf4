import { Cores, CoreSpeeds, meanCycles, Placement, Tasks, Threads } from '@wattloom/contracts';
import { definePlugin } from '@wattloom/kernel';
import { seatsOf, threadsOn } from './demand.js';
import { bestMapping } from './greedy-swap.js';
import { exchange } from './thread-swap.js';

export const staticMapping = definePlugin({
  name: 'static-mapping',
  description: 'Leaves every thread where the platform put it',
  drives: { placement: Placement },
  start: () => undefined,
});

export const optimalMapping = definePlugin({
  name: 'optimal-mapping',
  description:
    'Maps the tasks once, the longest to the fastest core. It knows their mean cycles beforehand',
  needs: { cores: Cores, threads: Threads, speeds: CoreSpeeds, tasks: Tasks },
  drives: { placement: Placement },
  start({ cores, threads, speeds, tasks, placement }) {
    const chip = { cores, threads, speeds };
    const demand = tasks.graph.tasks.map(
      ({ cycles }, task) => meanCycles(cycles) * tasks.repetitions[task],
    );
    const targets = bestMapping(seatsOf(chip, demand));
    threadsOn(chip).forEach((thread, origin) => {
      const core = thread === undefined ? undefined : threads.all[thread].core;
      if (core !== undefined && core !== targets[origin])
        exchange(chip, placement, [core, targets[origin]]);
    });
  },
});
