import { meanCycles, type PipelineNode, type Stages, type TaskGraph } from '@wattloom/contracts';
import { InputError, sum } from '@wattloom/kernel';
import { cycleFrom, linksOf, namesOf } from '../analysis/links.js';

interface Dag {
  readonly cycles: readonly number[];
  readonly before: readonly (readonly number[])[];
  readonly after: readonly (readonly number[])[];
}

/** Takes the next task out of `ready`, which is sorted by cycles, if one fits into `room`. */
type Pick = (ready: number[], room: number, dag: Dag) => number | undefined;

/** The number of tasks in `sorted` that have at most so many cycles. */
function rankOf(sorted: readonly number[], most: number, { cycles }: Dag): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cycles[sorted[middle]] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

const largestFirst: Pick = (ready, room, dag) => {
  const fitting = rankOf(ready, room, dag);
  return fitting > 0 ? ready.splice(fitting - 1, 1)[0] : undefined;
};

const smallestFirst: Pick = (ready, room, { cycles }) =>
  cycles[ready[0]] <= room ? ready.shift() : undefined;

/** Fills node after node with ready tasks, up to `limit` cycles. No node then waits for a later one. */
function pack(dag: Dag, limit: number, pick: Pick): number[][] {
  const missing = dag.before.map((tasks) => tasks.length);
  const ready = [...missing.keys()]
    .filter((task) => missing[task] === 0)
    .sort((a, b) => dag.cycles[a] - dag.cycles[b]);
  const nodes: number[][] = [];
  while (ready.length > 0) {
    const node: number[] = [];
    for (
      let room = limit, task = pick(ready, room, dag);
      task !== undefined;
      task = pick(ready, room, dag)
    ) {
      node.push(task);
      room -= dag.cycles[task];
      for (const next of dag.after[task])
        if (--missing[next] === 0) ready.splice(rankOf(ready, dag.cycles[next], dag), 0, next);
    }
    nodes.push(node);
  }
  return nodes;
}

/** The packing with the least limit that needs no more than `cores` nodes. */
function tightest(dag: Dag, cores: number, pick: Pick): number[][] {
  let low = dag.cycles.reduce((a, b) => Math.max(a, b));
  let high = 2 * sum(dag.cycles);
  if (pack(dag, low, pick).length <= cores) high = low;
  while (high - low > high * 1e-9) {
    const middle = (low + high) / 2;
    if (pack(dag, middle, pick).length <= cores) high = middle;
    else low = middle;
  }
  return pack(dag, high, pick);
}

/** Puts each node into the first stage after all that it waits for. A node without work takes no stage. */
function layOut(graph: TaskGraph, dag: Dag, nodes: readonly (readonly number[])[]): Stages {
  const stages: PipelineNode[][] = [];
  const freeFrom = dag.cycles.map(() => 0);
  for (const tasks of nodes) {
    const stage = tasks
      .flatMap((task) => dag.before[task])
      .reduce((latest, task) => Math.max(latest, freeFrom[task]), 0);
    const cycles = sum(tasks.map((task) => dag.cycles[task]));
    if (cycles > 0)
      (stages[stage] ??= []).push({ cycles, tasks: tasks.map((task) => graph.tasks[task].name) });
    for (const task of tasks) freeFrom[task] = stage + Number(cycles > 0);
  }
  return stages;
}

function dagOf(graph: TaskGraph): { dag: Dag; order: number[] } {
  const links = linksOf(graph);
  const dag = {
    cycles: graph.tasks.map(({ cycles }) => meanCycles(cycles)),
    before: links.map(({ inputs }) => inputs.map((channel) => graph.channels[channel].from)),
    after: links.map(({ outputs }) => outputs.map((channel) => graph.channels[channel].to)),
  };
  const order = pack(dag, Infinity, smallestFirst).flat();
  const ordered = new Set(order);
  const stuck = graph.tasks.findIndex((_, task) => !ordered.has(task));
  if (stuck >= 0) {
    const cycle = cycleFrom(
      stuck,
      (task) => dag.before[task].find((other) => !ordered.has(other)) ?? task,
    ).reverse();
    throw new InputError(
      `a pipeline needs a graph without cycles, but ${graph.name} has ${namesOf(graph, cycle, ' → ')}.`,
    );
  }
  const multirate = graph.channels.find(({ produce, consume }) => produce !== consume);
  if (multirate)
    throw new InputError(
      `in a pipeline each task runs once for each packet, but the rates from ${namesOf(graph, [multirate.from, multirate.to], ' to ')} differ.`,
    );
  if (!dag.cycles.some((cycles) => cycles > 0))
    throw new InputError(`no task of ${graph.name} has any work.`);
  return { dag, order };
}

/**
 * A task DAG as a parallel pipeline. With enough cores each task has its own. Otherwise tasks are
 * merged, for the shortest longest node and then the least latency that two packing rules find.
 */
export function stagesOf(graph: TaskGraph, cores: number): Stages {
  const { dag, order } = dagOf(graph);
  if (dag.cycles.filter((cycles) => cycles > 0).length <= cores)
    return layOut(
      graph,
      dag,
      order.map((task) => [task]),
    );
  const [best] = [largestFirst, smallestFirst]
    .map((pick) => {
      const stages = layOut(graph, dag, tightest(dag, cores, pick));
      const times = stages.map((nodes) => Math.max(...nodes.map(({ cycles }) => cycles)));
      return { stages, period: Math.max(...times), latency: sum(times) };
    })
    .sort((a, b) => a.period - b.period || a.latency - b.latency);
  return best.stages;
}

/**
 * The dataflow graph that runs a pipeline: a stage starts on a packet when the whole stage before it
 * is done. A node is pinned if one of its tasks is among `pinned`.
 */
export function graphOfStages(name: string, stages: Stages, pinned = new Set<string>()): TaskGraph {
  let count = 0;
  const indices = stages.map((nodes) => nodes.map(() => count++));
  const channels = indices
    .slice(1)
    .flatMap((stage, before) =>
      indices[before].flatMap((from) =>
        stage.map((to) => ({ from, to, produce: 1, consume: 1, tokens: 0 })),
      ),
    );
  const nameOf = (tasks: readonly string[]) =>
    tasks.length > 3 ? `${tasks[0]} and ${tasks.length - 1} more` : tasks.join('+');
  return {
    name,
    channels,
    tasks: stages.flat().map(({ tasks, cycles }) => ({
      name: nameOf(tasks),
      cycles,
      pinned: tasks.some((task) => pinned.has(task)),
    })),
  };
}

/** Stages from the cycles of their nodes. */
export const stagesFrom = (cycles: readonly (readonly number[])[]): Stages =>
  cycles.map((nodes, stage) =>
    nodes.map((each, node) => ({ tasks: [`${stage + 1}.${node + 1}`], cycles: each })),
  );
