import {
  refuseJobs,
  workingThreads,
  type CommunicationGraph,
  type Placement,
  type Tasks as Dataflow,
  type Threads,
} from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import type { Chip } from './chip.js';

export interface Tasks {
  readonly graph: CommunicationGraph;
  /** Each task's threads, where the platform runs any. */
  readonly threads: readonly (readonly number[])[];
  readonly pinned: readonly (number | undefined)[];
}

/** A token whose size is not known counts as one packet of the mesh's usual size. */
const USUAL_BYTES = 160;

/** Actors that share a core move as one task. An edge weighs what its channel carries in an iteration. */
function ofDataflow({ graph, repetitions }: Dataflow, { all }: Threads): Tasks {
  const groups = new Map<number | undefined, number[]>();
  all.forEach(({ core }, actor) => groups.set(core, [...(groups.get(core) ?? []), actor]));
  const threads = [...groups.values()];
  const taskOf = new Map(threads.flatMap((actors, task) => actors.map((actor) => [actor, task])));
  return {
    threads,
    pinned: threads.map(
      (actors) => actors.map((actor) => all[actor]).find(({ pinned }) => pinned)?.core,
    ),
    graph: {
      tasks: threads.map((actors) => actors.map((actor) => all[actor].name).join('+')),
      edges: graph.channels.map(({ from, to, produce, bytes = USUAL_BYTES }) => ({
        from: taskOf.get(from) ?? 0,
        to: taskOf.get(to) ?? 0,
        weight: (repetitions[from] * produce * bytes) / USUAL_BYTES,
      })),
    },
  };
}

function ofWorkload({ workload, threads }: Chip): Tasks {
  const busy = workload && threads ? workingThreads(workload, threads) : [];
  const pins =
    workload?.apps.flatMap((app) => app.threads.map((_, rank) => app.cores?.[rank])) ?? [];
  const pinned = busy.map((thread) => pins[thread]);
  const shared = pinned.find((core, task) => core !== undefined && pinned.indexOf(core) < task);
  if (shared !== undefined)
    throw new InputError(`two threads are pinned to core ${shared}, but each task needs its own.`);
  const tasks = busy.map((thread) => threads?.all[thread].name ?? '');
  return { graph: { tasks, edges: [] }, threads: busy.map((thread) => [thread]), pinned };
}

/** The tasks of a dataflow graph, or else the threads that have work. `given` replaces their edges. */
export function tasksOf(chip: Chip, given: CommunicationGraph | undefined): Tasks {
  refuseJobs(chip.workload);
  const own =
    chip.dataflow && chip.threads ? ofDataflow(chip.dataflow, chip.threads) : ofWorkload(chip);
  const [graph, count] = [given ?? own.graph, own.threads.length];
  if (graph.tasks.length === 0)
    throw new InputError('there is nothing to map. Give it a graph, or the platform a workload.');
  if (count > 0 && count !== graph.tasks.length) {
    const runs = chip.dataflow
      ? `the dataflow graph is on ${count} cores`
      : `the workload has ${count} threads to run them`;
    throw new InputError(`the graph has ${graph.tasks.length} tasks, but ${runs}.`);
  }
  return { ...own, graph };
}

/** Moves threads to their tiles, now or when they arrive. A thread that is in the way takes the other's place. */
export function seat(
  { all }: Threads,
  placement: Placement,
  { threads }: Tasks,
  tiles: readonly number[],
): void {
  threads.forEach((members, task) => {
    for (const thread of members) {
      const { core, pinned } = all[thread];
      if (pinned || core === tiles[task]) continue;
      const other = all.findIndex(
        (each, at) => each.core === tiles[task] && !each.pinned && !members.includes(at),
      );
      if (core === undefined) placement.reserve?.(thread, tiles[task]);
      else if (other >= 0) placement.swap(thread, other);
      else placement.move(thread, tiles[task]);
    }
  });
}
