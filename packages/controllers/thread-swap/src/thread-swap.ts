import { Cores, CoreSpeeds, Levels, Placement, Tasks, Threads } from '@wattloom/contracts';
import { definePlugin, duration, optional, toSeconds, withWarmup, z } from '@wattloom/kernel';
import { seatsOf, taskDemand, threadSeats, threadsOn, underGovernor, type Chip } from './demand.js';
import { greedySwap, swapAmongApps, type Seat } from './greedy-swap.js';

/** Trades the threads of two cores, of which the second may have none. */
export function exchange(
  chip: Chip,
  placement: Placement,
  [from, to]: readonly [number, number],
): void {
  const on = threadsOn(chip);
  const [leaving, coming] = [from, to].map((core) =>
    on[core].filter((thread) => !chip.threads.all[thread].pinned),
  );
  for (let at = 0; at < Math.max(leaving.length, coming.length); at++) {
    if (at >= coming.length) placement.move(leaving[at], to);
    else if (at >= leaving.length) placement.move(coming[at], from);
    else placement.swap(leaving[at], coming[at]);
  }
}

function measuredSeats(chip: Chip, tasks: Tasks | undefined): () => Seat[] | undefined {
  if (!tasks) return threadSeats(chip);
  const measure = taskDemand(tasks);
  return () => {
    const demand = measure();
    return demand && seatsOf(chip, demand);
  };
}

export const threadSwap = definePlugin({
  name: 'thread-swap',
  description: 'In each interval, swaps the slowest thread with the one that helps it most',
  options: z.object({
    period: duration('50 ms').describe('The control interval'),
    payback: duration()
      .optional()
      .describe('Skips a swap that would not win back its cost within this time'),
    cost: duration('10 µs', { zero: true }).describe(
      'The time that `payback` assumes a swap to take. fpga-mpsoc-fifo gives its own figure',
    ),
  }),
  needs: {
    cores: Cores,
    threads: Threads,
    speeds: CoreSpeeds,
    tasks: optional(Tasks),
    levels: optional(Levels),
  },
  drives: { placement: Placement },
  metrics: withWarmup('total', {
    'thread-swap.swaps': { unit: '', description: 'Swaps that it made' },
    'thread-swap.skipped': {
      unit: '',
      description: 'Swaps that it skipped, since they would not pay',
    },
    'thread-swap.last': { unit: 's', warmup: 'own', description: 'When it last swapped' },
  }),
  ignores: ({ payback }, has) => [
    has(Tasks) && { options: ['cost'], since: 'the dataflow model tells what a swap costs' },
    payback === undefined && { options: ['cost'], since: 'there is no payback to set it against' },
  ],
  start(
    { sim, cores, threads, speeds, tasks, levels, placement, report },
    { period, payback, cost },
  ) {
    const chip = { cores, threads, speeds };
    const measure = measuredSeats(chip, tasks);
    const [governed, choose] = [underGovernor(chip, levels), tasks ? greedySwap : swapAmongApps];
    let [swaps, skipped, last] = [0, 0, 0];
    sim.every(period).subscribe((now) => {
      const seats = measure();
      const swap = seats && choose(governed(seats));
      if (!swap) return;
      if (
        payback !== undefined &&
        (swap.gain / swap.latency) * payback < (tasks?.swapTime(...swap.cores) ?? cost)
      ) {
        skipped++;
        return;
      }
      exchange(chip, placement, swap.cores);
      [swaps, last] = [swaps + 1, toSeconds(now)];
    });
    report(() => ({
      'thread-swap.swaps': swaps,
      'thread-swap.skipped': skipped,
      'thread-swap.last': swaps > 0 ? last : undefined,
    }));
  },
});
