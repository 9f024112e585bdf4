import type { CommunicationGraph } from '@wattloom/contracts';
import { Random } from '@wattloom/kernel';

/** Whether one of `count` tasks sends to another. */
type Shape = (from: number, to: number, count: number) => boolean;

const STAGE = 4;

/** Synthetic stand-ins for the ways in which parallel programs communicate. */
export const SHAPES: Readonly<Record<string, Shape>> = {
  'all-to-all': () => true,
  stencil(from, to, count) {
    const width = count > 24 ? 8 : 6;
    const rows = Math.abs(Math.floor(from / width) - Math.floor(to / width));
    return Math.abs((from % width) - (to % width)) + rows === 1;
  },
  pipeline: (from, to) => Math.floor(to / STAGE) === Math.floor(from / STAGE) + 1,
  'master-worker': (from, to) => from === 0 || to === 0,
};

/** Weights are drawn evenly from 0.5 to 1.5, and are the same on every die. */
export function graphOf(shape: string, count: number): CommunicationGraph {
  const random = new Random(1, `${shape}/${count}`);
  const tasks = Array.from({ length: count }, (_, task) => task);
  const edges = tasks.flatMap((from) =>
    tasks
      .filter((to) => to !== from && SHAPES[shape](from, to, count))
      .map((to) => ({ from, to, weight: random.uniform(0.5, 1.5) })),
  );
  return { tasks: tasks.map(String), edges };
}
