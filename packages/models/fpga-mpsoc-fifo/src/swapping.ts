import { fromSeconds, type Clock, type Time } from '@wattloom/kernel';
import type { Core } from './core.js';
import type { Execution } from './execution.js';
import type { Options } from './options.js';

/**
 * What a swap of two cores' tasks costs. Both take the interrupt and hand over their FIFOs'
 * contents at the pace of the slower clock. Then each refills its caches at its own.
 */
export function swapCost(
  { hosts }: Execution,
  pair: readonly Core[],
  { interrupt, token, coldCaches }: Options['swap'],
) {
  const all = pair.flatMap(({ index }) => [
    ...(hosts[index]?.inputs ?? []),
    ...(hosts[index]?.outputs ?? []),
  ]);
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

/** Gives two cores each other's task, in mid-firing if need be. One of them may have none. */
export function swapCores(
  execution: Execution,
  pair: readonly Core[],
  costs: Options['swap'],
  sim: Clock,
): void {
  const { hosts } = execution;
  const arriving = pair.map(({ index }) => hosts[index]).reverse();
  const pinned = arriving.find((task) => task?.pinned);
  if (pinned) throw new Error(`${pinned.name} is pinned to core ${pinned.core}`);
  const { fifos, handover, stalls } = swapCost(execution, pair, costs);
  // A mapping that is chosen before any time has passed costs nothing.
  const free = sim.now === 0;
  if (!free) for (const fifo of fifos) fifo.hideUntil(sim.now + handover);
  for (const core of pair) core.assign('idle');
  pair.forEach((core, side) => {
    const task = arriving[side];
    hosts[core.index] = task;
    if (!task) return;
    task.core = core.index;
    core.assign('task', task.firing, free ? 0 : stalls[side]);
  });
}
