import type { CommunicationGraph, CoreGating, Placement, Threads } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import type { Chip } from './chip.js';

export interface Tasks {
  readonly graph: CommunicationGraph;
  /** Each task's thread, where the platform has a workload. */
  readonly threads: readonly number[];
  readonly pinned: readonly (number | undefined)[];
}

/** Task i is the workload's i-th thread that has anything to run. */
export function tasksOf({ workload, threads }: Chip, given: CommunicationGraph | undefined): Tasks {
  const all = (threads ? (workload?.apps ?? []) : []).flatMap((app) =>
    app.threads.map(({ steps }, rank) => ({ busy: steps.length > 0, pin: app.cores?.[rank] })),
  );
  const busy = [...all.keys()].filter(
    (thread) => all[thread].busy && threads?.all[thread].state !== 'finished',
  );
  const pinned = busy.map((thread) => all[thread].pin);
  const shared = pinned.find((core, task) => core !== undefined && pinned.indexOf(core) < task);
  if (shared !== undefined)
    throw new InputError(`two threads are pinned to core ${shared}, but each task needs its own.`);
  const graph = given ?? {
    tasks: busy.map((thread) => threads?.all[thread].name ?? ''),
    edges: [],
  };
  if (graph.tasks.length === 0)
    throw new InputError('there is nothing to map. Give it a graph, or the platform a workload.');
  if (busy.length > 0 && busy.length !== graph.tasks.length) {
    throw new InputError(
      `the graph has ${graph.tasks.length} tasks, but the workload has ${busy.length} threads to run them.`,
    );
  }
  return { graph, threads: busy, pinned };
}

/** Moves threads that have arrived to their tiles. A thread that is in the way takes the other's place. */
export function seat(
  { all }: Threads,
  placement: Placement,
  threads: readonly number[],
  tiles: readonly number[],
): void {
  threads.forEach((thread, task) => {
    const { core, pinned } = all[thread];
    if (pinned || core === undefined || core === tiles[task]) return;
    const other = all.findIndex((each) => each.core === tiles[task] && !each.pinned);
    if (other >= 0) placement.swap(thread, other);
    else placement.move(thread, tiles[task]);
  });
}

export function gateOthers(gating: CoreGating, cores: number, tiles: readonly number[]): void {
  const used = new Set(tiles);
  for (let core = 0; core < cores; core++) if (!used.has(core)) gating.gate(core);
}
