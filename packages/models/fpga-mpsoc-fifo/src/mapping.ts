import { meanCycles, type TaskGraph } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { namesOf } from './analysis/links.js';
import { indexIn } from './application.js';
import type { Options } from './options.js';

export interface Mapping {
  /** The core of each task at the start. */
  readonly cores: readonly number[];
  /** Under a static order that the platform gives, each core's firings of one iteration. */
  readonly orders?: readonly (readonly number[])[];
}

/** The heaviest task first, each on the core that it leaves least loaded. */
function balanced(loads: readonly number[], speeds: readonly number[]): number[] {
  const [cores, totals] = [loads.map(() => 0), speeds.map(() => 0)];
  for (const task of [...loads.keys()].sort((a, b) => loads[b] - loads[a])) {
    const ends = totals.map((total, core) => (total + loads[task]) / speeds[core]);
    cores[task] = ends.indexOf(Math.min(...ends));
    totals[cores[task]] += loads[task];
  }
  return cores;
}

/** A task that is named once does all its firings in a row. */
function orderOf(
  graph: TaskGraph,
  repetitions: readonly number[],
  list: number[],
  core: number,
): number[] {
  const counts = new Map<number, number>();
  for (const task of list) counts.set(task, (counts.get(task) ?? 0) + 1);
  for (const [task, count] of counts) {
    if (count === 1 || count === repetitions[task]) continue;
    throw new InputError(
      `${graph.tasks[task].name} fires ${repetitions[task]} times in an iteration, but is named ${count} times.`,
      ['mapping', core],
    );
  }
  return list.flatMap((task) =>
    Array<number>(repetitions[task] / (counts.get(task) ?? 1)).fill(task),
  );
}

export function mappingOf(
  graph: TaskGraph,
  repetitions: readonly number[],
  speeds: readonly number[],
  { mapping: written, sharing }: Options,
): Mapping {
  const all = [...graph.tasks.keys()];
  if (!written) {
    const loads = graph.tasks.map(({ cycles }, task) => meanCycles(cycles) * repetitions[task]);
    return { cores: all.length > speeds.length ? balanced(loads, speeds) : all };
  }
  if (written.length > speeds.length)
    throw new InputError(`this lists ${written.length} cores, but there are ${speeds.length}.`, [
      'mapping',
    ]);
  const cores = all.map(() => -1);
  const lists = written.map((names, core) =>
    [names ?? []].flat().map((name) => {
      const task = indexIn(graph.tasks, name, ['mapping', core]);
      if (cores[task] >= 0 && (cores[task] !== core || sharing === 'turns'))
        throw new InputError(`${name} is already on core ${cores[task]}.`, ['mapping', core]);
      cores[task] = core;
      return task;
    }),
  );
  const homeless = all.filter((task) => cores[task] < 0);
  if (homeless.length > 0)
    throw new InputError(`no core has ${namesOf(graph, homeless)}.`, ['mapping']);
  if (sharing === 'turns') return { cores };
  return { cores, orders: lists.map((list, core) => orderOf(graph, repetitions, list, core)) };
}
