import type { Load } from './load.js';
import { turnOf } from './spread.js';
import { LOCAL, opposite, PORTS, type Topology } from './topology.js';

/** Above this use, waiting grows along its tangent. It stays finite, and still rises with load. */
const KNEE = 0.95;

const stretch = (use: number) =>
  use <= KNEE ? 1 / (1 - use) : (1 + (use - KNEE) / (1 - KNEE)) / (1 - KNEE);

/**
 * The cycles that packets wait under a load given per cycle. Each terminal and port is an M/G/1
 * queue (Pollaczek and Khinchine). At a port a packet waits only for those from other inputs, since
 * the ones from its own are already in line.
 */
export class Contention {
  /** The use of the busiest port or terminal, where 1 is all that it can carry. */
  readonly peakUse: number;
  /** Over all packets. */
  readonly meanWait: number;
  readonly turnWaits: Float64Array;
  readonly terminalWaits: Float64Array;

  constructor(
    private readonly topology: Topology,
    readonly load: Load,
    virtualChannels: number,
  ) {
    // One channel serves packets as they come. Many share the link, which doubles a tail's wait.
    const interleaving = 2 - 1 / virtualChannels;
    const { turnCycles, turnSquares, turnPackets } = load;
    this.turnWaits = new Float64Array(turnCycles.length);
    this.terminalWaits = new Float64Array(topology.tiles);
    let [peak, waited] = [0, 0];
    for (let first = 0; first < turnCycles.length; first += PORTS) {
      let use = 0;
      let squares = 0;
      for (let turn = first; turn < first + PORTS; turn++) {
        use += turnCycles[turn];
        squares += turnSquares[turn];
      }
      for (let turn = first; turn < first + PORTS; turn++) {
        this.turnWaits[turn] = (interleaving * (squares - turnSquares[turn]) * stretch(use)) / 2;
        waited += turnPackets[turn] * this.turnWaits[turn];
      }
      peak = Math.max(peak, use);
    }
    load.terminalCycles.forEach((use, tile) => {
      this.terminalWaits[tile] = ((load.terminalSquares[tile] - use) * stretch(use)) / 2;
      waited += load.terminalPackets[tile] * this.terminalWaits[tile];
      peak = Math.max(peak, use);
    });
    this.peakUse = peak;
    this.meanWait = load.packets > 0 ? waited / load.packets : 0;
  }

  /** The links and the waiting on the way from one tile to another. */
  along(from: number, to: number): { hops: number; wait: number } {
    const exits = this.topology.exitsTo(to);
    let wait = this.terminalWaits[from];
    for (let at = from, input = LOCAL, hops = 0; ; hops++) {
      const port = at * PORTS + exits[at];
      wait += this.turnWaits[turnOf(port, input)];
      if (at === to) return { hops, wait };
      input = opposite(exits[at]);
      at = this.topology.neighbours[port];
    }
  }
}
