import { MAX_TASKS, type Channel, type Task, type TaskGraph } from '@wattloom/contracts';
import { z, type Imported, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';

export const scaleOption = (unit: string) =>
  z.number().positive().optional().describe(`Cycles for one unit of the file's work. ${unit}`);

/** A channel of a task DAG. */
export const edge = (from: number, to: number): Channel => ({
  from,
  to,
  produce: 1,
  consume: 1,
  tokens: 0,
});

export const stemOf = ({ name }: Source): string => name.replace(/\.\w+$/, '');

export function importedGraph(
  source: Source,
  graph: Omit<TaskGraph, 'tasks'> & {
    tasks: readonly (Task & { cycles: number | readonly number[] })[];
  },
  assumed: readonly string[] = [],
): Imported<TaskGraph> {
  const { tasks, channels } = graph;
  if (tasks.length === 0) throw faultIn(source, undefined, 'its graph has no task.');
  if (tasks.length > MAX_TASKS)
    throw faultIn(
      source,
      undefined,
      `it has ${tasks.length} tasks, and the limit is ${MAX_TASKS}.`,
    );
  const odd = tasks.find(
    ({ cycles }) => ![cycles].flat().every((each) => each >= 0 && each < Infinity),
  );
  if (odd) throw faultIn(source, undefined, `${odd.name} cannot take ${odd.cycles} cycles.`);
  return {
    data: graph,
    found: [`${tasks.length} tasks and ${channels.length} channels.`],
    assumed,
  };
}
