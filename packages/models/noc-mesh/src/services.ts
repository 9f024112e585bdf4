import type { Flow, Network, Routers, RouterSupply } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { APPLICATION, checkFlits } from './demand.js';
import type { Fabric, Fidelity } from './fidelity.js';
import type { Options } from './options.js';
import type { Roads } from './placing.js';
import { zeroLoadCycles } from './timing.js';

/** The mesh behind its contracts. `powered` is called when the clock or the gating has changed. */
export function servicesOf(
  { topology, design, supply, demand }: Fabric,
  mesh: Fidelity,
  application: Options['application'],
  powered: () => void,
  placer: (roads: Roads) => Routers['place'],
): { network: Network; routers: Routers; supply: RouterSupply } {
  const { width, height } = topology;
  const gated = new Set<number>();

  function checkUnused(tile: number): void {
    const user = demand.usersOf(tile).at(0);
    if (user !== undefined) {
      throw new InputError(
        `router ${tile} (${topology.label(tile)}) cannot be gated while ${user} has a route through it.`,
      );
    }
  }

  function offer(client: string, flows: readonly Flow[]): void {
    mesh.settle();
    demand.offer(client, flows);
    gated.forEach(checkUnused);
    mesh.resume({ client, flows });
  }

  function resupply(change: () => void): void {
    mesh.settle();
    change();
    mesh.resume();
    powered();
  }

  /** An application that has moved wakes the routers on its new routes. */
  function open(from: number, to: number): void {
    for (const tile of gated.size > 0 ? topology.route(from, to) : []) {
      if (!gated.has(tile)) continue;
      supply.slowFor(tile);
      routers.wake(tile);
    }
  }

  const network: Network = {
    width,
    height,
    offer,
    reserve(client, tiles) {
      demand.reserve(client, tiles);
      gated.forEach(checkUnused);
    },
    latency(from, to, flits) {
      topology.check(from);
      topology.check(to);
      checkFlits(flits);
      const dark = gated.size > 0 && topology.route(from, to).find((tile) => gated.has(tile));
      if (typeof dark === 'number')
        throw new Error(
          `the route from tile ${from} to ${to} passes router ${dark}, which is gated`,
        );
      const { hops, wait } = demand.contention(supply.frequency).along(from, to);
      return (zeroLoadCycles(hops, flits, design) + mesh.waiting(wait)) / supply.frequency;
    },
  };

  const routers: Routers = {
    levels: supply.levels,
    application: application.graph?.data,
    route: (from, to) => topology.route(from, to),
    needed: () =>
      [...supply.gated.keys()].filter((tile) =>
        demand.usersOf(tile).some((user) => user !== APPLICATION),
      ),
    place: placer({ network, open }),
    isGated(tile) {
      topology.check(tile);
      return gated.has(tile);
    },
    gate(tile) {
      if (routers.isGated(tile)) return;
      checkUnused(tile);
      gated.add(tile);
      resupply(() => supply.setGated(tile, true));
    },
    wake(tile) {
      if (!routers.isGated(tile)) return;
      gated.delete(tile);
      resupply(() => supply.setGated(tile, false));
    },
  };
  return {
    network,
    routers,
    supply: {
      levels: supply.levels,
      get level() {
        return supply.levels.indexOf(supply.level);
      },
      setLevel: (level, frequency) => resupply(() => supply.setLevel(level, frequency)),
    },
  };
}
