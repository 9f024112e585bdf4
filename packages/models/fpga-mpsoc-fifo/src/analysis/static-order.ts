import type { TaskGraph } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { DryRun } from './deadlock.js';
import { namesOf } from './links.js';

/**
 * Numbers each task's firings of one iteration, in an order in which a single core could run them all.
 * A core that always takes its firing of the lowest number cannot deadlock, wherever tasks move.
 * `orders` are lists of firings, by task, that the numbers must keep to.
 */
export function numberFirings(
  graph: TaskGraph,
  capacities: readonly number[],
  orders: readonly (readonly number[])[] = [],
): number[][] {
  const run = new DryRun(graph, capacities);
  const numbers = graph.tasks.map((): number[] => []);
  const cursors = new Map(
    orders.flatMap((order) => {
      const cursor = { order, at: 0 };
      return [...new Set(order)].map((task) => [task, cursor] as const);
    }),
  );
  const pending = new Set(graph.tasks.keys());
  let count = 0;
  for (const task of pending) {
    pending.delete(task);
    const cursor = cursors.get(task);
    if ((cursor && cursor.order[cursor.at] !== task) || !run.fire(task, pending)) continue;
    numbers[task].push(count++);
    pending.add(cursor ? (cursor.order[++cursor.at] ?? task) : task);
  }
  if (run.unfinished.length === 0) return numbers;
  const stuck = [...new Set(cursors.values())].flatMap(({ order, at }) => order[at] ?? []);
  throw new InputError(
    `this order deadlocks: the cores wait for ${namesOf(graph, stuck)}, which cannot fire. Change it, or give the FIFOs more room.`,
    ['mapping'],
  );
}
