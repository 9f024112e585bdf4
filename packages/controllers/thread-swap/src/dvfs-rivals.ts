import {
  Cores,
  CoreSpeeds,
  Dvfs,
  overheadOf,
  PowerMeter,
  PowerRating,
  Tasks,
  taskWatts,
  Threads,
  type Choices,
  type Level,
} from '@wattloom/contracts';
import {
  definePlugin,
  duration,
  formatQuantity,
  InputError,
  quantity,
  z,
  type Clock,
  type Services,
  type Time,
} from '@wattloom/kernel';
import { seatsOf, taskDemand } from './demand.js';
import { greedySwap, type Seat } from './greedy-swap.js';
import { optimalLevels, trimmed } from './optimal-levels.js';

const needs = {
  cores: Cores,
  threads: Threads,
  speeds: CoreSpeeds,
  tasks: Tasks,
  power: PowerMeter,
  rating: PowerRating,
};
const period = duration('50 ms').describe('The control interval');

type Board = Services<typeof needs> & { readonly sim: Clock; readonly dvfs: Dvfs };

/** Gets what each core could do, and the watts that they may share. Returns their levels. */
type Policy = (
  seats: readonly Seat[],
  choices: readonly Choices[],
  budget: number,
) => readonly number[];

/** Runs a policy at time 0, with all tasks taken as equal, and then on the cycles of each interval. */
function control(board: Board, interval: Time, policy: Policy): void {
  const { sim, dvfs, tasks, power, rating, cores } = board;
  if (dvfs.domains.length < cores.count)
    throw new InputError('this needs a domain for each core. Set "domains: per-core" in dvfs.');
  const [measure, overhead] = [taskDemand(tasks), overheadOf(power, rating, interval)];

  function decide(demand: readonly number[] | undefined): void {
    if (!demand) return;
    const seats = seatsOf(board, demand);
    const choices = seats.map(({ cycles, pinned }, core): Choices => {
      const { levels } = dvfs.domains[dvfs.domainOf(core)];
      const hosts = board.threads.on(core) !== undefined;
      const unused = board.speeds.of(core) === 0 ? 'gated' : 'idle';
      // The paper's Source keeps its clock, so a pinned task has one choice.
      const offered = pinned ? [levels[dvfs.level(dvfs.domainOf(core))]] : levels;
      const speedAt = (level: Level) => board.speeds.at?.(core, level) ?? level.frequency;
      return {
        seconds: offered.map((level) => cycles / speedAt(level)),
        watts: offered.map((level) =>
          hosts
            ? taskWatts(tasks, rating, core, level, speedAt(level))
            : rating[unused](core, level),
        ),
      };
    });
    policy(seats, choices, power.budget - overhead()).forEach((level, core) => {
      if (!seats[core].pinned) dvfs.set(dvfs.domainOf(core), level);
    });
  }

  decide(tasks.repetitions.map(() => 1));
  sim.every(interval).subscribe(() => decide(measure()));
}

export const optimalDvfs = definePlugin({
  name: 'optimal-dvfs',
  description:
    'In each interval, gives the tasks the levels with the best throughput within the budget',
  options: z.object({ period }),
  needs,
  drives: { dvfs: Dvfs },
  start(board, options) {
    control(board, options.period, (_, choices, budget) => optimalLevels(choices, budget));
  },
});

function firstLevels({ dvfs, cores }: Board, frequencies: readonly number[] | undefined): number[] {
  if (frequencies && frequencies.length !== cores.count)
    throw new InputError(`give a frequency for each of the ${cores.count} cores.`, ['frequencies']);
  return Array.from({ length: cores.count }, (_, core) => {
    const domain = dvfs.domainOf(core);
    const level = frequencies
      ? dvfs.domains[domain].levels.findIndex(({ frequency }) => frequency === frequencies[core])
      : dvfs.level(domain);
    if (frequencies && level < 0)
      throw new InputError(`there is no level of ${formatQuantity(frequencies[core], 'Hz')}.`, [
        'frequencies',
        core,
      ]);
    return level;
  });
}

export const dvfsTm = definePlugin({
  name: 'dvfs-tm',
  description:
    'Gives each task the frequency that thread swapping would give it, without moving it',
  options: z.object({
    period,
    frequencies: z
      .array(quantity('Hz'))
      .optional()
      .describe(
        "Each core's clock on the thread-swapping chip that it imitates. Defaults to the clocks at which the cores start",
      ),
  }),
  needs,
  drives: { dvfs: Dvfs },
  start(board, options) {
    const { dvfs } = board;
    const levels = firstLevels(board, options.frequencies);
    const tableOf = (core: number) => dvfs.domains[dvfs.domainOf(core)].levels;
    if (levels.some((_, core) => tableOf(core).length !== tableOf(0).length))
      throw new InputError('this needs the same levels on every core.');
    levels.forEach((level, core) => dvfs.set(dvfs.domainOf(core), level));
    control(board, options.period, (seats, choices, budget) => {
      const swap =
        board.sim.now > 0
          ? greedySwap(
              seats.map((seat, core) => ({
                ...seat,
                speed: tableOf(core)[levels[core]].frequency,
              })),
            )
          : undefined;
      if (swap)
        [levels[swap.cores[0]], levels[swap.cores[1]]] = [
          levels[swap.cores[1]],
          levels[swap.cores[0]],
        ];
      // The regulators' loss can put those clocks over the budget.
      return trimmed(
        choices,
        levels.map((level, core) => (seats[core].pinned ? 0 : level)),
        budget,
      );
    });
  },
});
