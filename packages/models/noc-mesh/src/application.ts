import type { CommunicationGraph, Flow } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import type { Topology } from './topology.js';

/** The flows of a mapped graph, scaled so that its busiest task sends or receives `peakRate`. */
export function flowsOf(
  { tasks, edges }: CommunicationGraph,
  tiles: readonly number[],
  peakRate: number,
  flits: number,
): Flow[] {
  const [sent, received] = [tasks.map(() => 0), tasks.map(() => 0)];
  const real = edges.filter(({ from, to, weight }) => from !== to && weight > 0);
  for (const { from, to, weight } of real) {
    sent[from] += weight;
    received[to] += weight;
  }
  const busiest = [...sent, ...received].reduce((a, b) => Math.max(a, b), 0);
  return real.map(({ from, to, weight }) => ({
    from: tiles[from],
    to: tiles[to],
    packetsPerSecond: (weight / busiest) * peakRate,
    flits,
  }));
}

/** Where the tasks are before any controller maps them. */
export function firstTiles(
  { tasks }: CommunicationGraph,
  tiles: readonly number[] | undefined,
  topology: Topology,
): readonly number[] {
  if (!tiles && tasks.length > topology.tiles) {
    throw new InputError(
      `it has ${tasks.length} tasks, but the mesh has only ${topology.tiles} tiles.`,
      ['application', 'graph'],
    );
  }
  if (!tiles) return tasks.map((_, task) => task);
  const path = ['application', 'tiles'];
  if (tiles.length !== tasks.length)
    throw new InputError(
      `give one tile for each of the ${tasks.length} tasks, not ${tiles.length}.`,
      path,
    );
  const missing = tiles.find((tile) => !topology.has(tile));
  if (missing !== undefined) throw new InputError(`${topology.lacks(missing)}.`, path);
  return tiles;
}
