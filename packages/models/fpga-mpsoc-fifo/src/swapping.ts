import { fromSeconds, type Clock, type Time } from '@wattloom/kernel';
import type { Core } from './core.js';
import type { Execution, TaskRun } from './execution.js';
import type { Options } from './options.js';

/**
 * What it costs to move tasks between two cores. Both take the interrupt and hand over those tasks'
 * FIFOs' contents at the pace of the slower clock. Then each refills its caches at its own.
 */
export function swapCost(
  tasks: readonly TaskRun[],
  pair: readonly Core[],
  { interrupt, token, coldCaches }: Options['swap'],
) {
  const all = tasks.flatMap(({ inputs, outputs }) => [...inputs, ...outputs]);
  const fifos = [...new Set(all)].filter(({ channel }) => channel.buffer === undefined);
  const tokens = fifos.reduce((sum, { held }) => sum + held, 0);
  const handover: Time = fromSeconds(
    (interrupt + tokens * token) / Math.min(...pair.map(({ level }) => level.frequency)),
  );
  return {
    fifos,
    handover,
    stalls: pair.map(({ level }) => handover + fromSeconds(coldCaches / level.frequency)),
  };
}

/** Moves each of the tasks, which are on a pair of cores, to the other one. */
export function swapTasks(
  execution: Execution,
  tasks: readonly TaskRun[],
  pair: readonly Core[],
  costs: Options['swap'],
  sim: Clock,
): void {
  const pinned = tasks.find((task) => task.pinned);
  if (pinned) throw new Error(`${pinned.name} is pinned to core ${pinned.core}`);
  const { fifos, handover, stalls } = swapCost(tasks, pair, costs);
  // A mapping that is chosen before any time has passed costs nothing.
  const free = sim.now === 0;
  if (!free) for (const fifo of fifos) fifo.hideUntil(sim.now + handover);
  execution.move(
    tasks.map((task) => [task, pair[Number(task.core === pair[0].index)]]),
    (core) => (free ? 0 : stalls[pair.indexOf(core)]),
  );
}
