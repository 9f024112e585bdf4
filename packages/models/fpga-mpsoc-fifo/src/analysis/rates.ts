import type { Channel, TaskGraph } from '@wattloom/contracts';

export const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The tokens that a firing writes to a channel, and that one reads. Firings count from 0. */
export const producedBy = ({ produce, produces }: Channel, firing: number): number =>
  produces ? produces[firing % produces.length] : produce;
export const consumedBy = ({ consume, consumes }: Channel, firing: number): number =>
  consumes ? consumes[firing % consumes.length] : consume;

export const isCycloStatic = ({ channels }: TaskGraph): boolean =>
  channels.some(({ produces, consumes }) => produces ?? consumes);

/** The firings after which each task's rates and cycles repeat. In a synchronous graph that is 1. */
export function phaseCounts(graph: TaskGraph): number[] {
  const counts = graph.tasks.map(() => 1);
  if (!isCycloStatic(graph)) return counts;
  const include = (task: number, length = 1) =>
    (counts[task] *= length / gcd(counts[task], length));
  graph.tasks.forEach(({ cycles }, task) => Array.isArray(cycles) && include(task, cycles.length));
  for (const { from, to, produces, consumes } of graph.channels) {
    include(from, produces?.length);
    include(to, consumes?.length);
  }
  return counts;
}
