import { InputError } from '@wattloom/kernel';
import { LOCAL, PORTS, type Topology } from './topology.js';

/**
 * Refuses a routing whose links can wait for each other in a cycle (Dally and Seitz). A packet may
 * take any virtual channel, so those do not help. A route that never arrives is such a cycle too.
 */
export function checkDeadlockFree(topology: Topology): void {
  const { tiles, neighbours } = topology;
  const awaited = Array.from(neighbours, () => new Set<number>());
  for (let to = 0; to < tiles; to++) {
    const exits = topology.exitsTo(to);
    exits.forEach((side, at) => {
      const next = neighbours[at * PORTS + side];
      if (side !== LOCAL) awaited[at * PORTS + side].add(next * PORTS + exits[next]);
    });
  }
  const waiters = new Int32Array(awaited.length);
  for (const links of awaited) for (const link of links) waiters[link]++;
  const free = [...waiters.keys()].filter((link) => waiters[link] === 0);
  for (const link of free)
    for (const next of awaited[link]) if (--waiters[next] === 0) free.push(next);
  const stuck = waiters.findIndex((count) => count > 0);
  if (stuck >= 0) {
    throw new InputError(
      `the routing can deadlock: links that lead to router ${topology.label(Math.floor(stuck / PORTS))} wait for each other in a cycle. Forbid one of its turns.`,
    );
  }
}
