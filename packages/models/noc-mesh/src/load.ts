import { turnOf } from './spread.js';
import {
  HOP_CYCLES,
  portCycles,
  terminalCycles,
  zeroLoadCycles,
  type RouterDesign,
} from './timing.js';
import { LOCAL, opposite, PORTS, type Topology } from './topology.js';

/**
 * Steady traffic, summed up for each turn and terminal. Everything is a rate: `packets` of them in
 * some unit of time, the cycles that they claim in that time, and the sum of those cycles' squares.
 */
export class Load {
  readonly turnPackets: Float64Array;
  readonly turnCycles: Float64Array;
  readonly turnSquares: Float64Array;
  readonly portFlits: Float64Array;
  readonly terminalPackets: Float64Array;
  readonly terminalCycles: Float64Array;
  readonly terminalSquares: Float64Array;
  /** All of the above, in one block. */
  private readonly cells: Float64Array;
  private readonly claims = new Map<number, { claim: number; sending: number }>();
  packets = 0;
  flits = 0;
  hops = 0;
  zeroLoadCycles = 0;

  constructor(
    private readonly topology: Topology,
    private readonly design: RouterDesign,
  ) {
    const { tiles } = topology;
    this.cells = new Float64Array(tiles * (3 * PORTS * PORTS + PORTS + 3));
    let used = 0;
    const take = (each: number) => this.cells.subarray(used, (used += tiles * each));
    this.turnPackets = take(PORTS * PORTS);
    this.turnCycles = take(PORTS * PORTS);
    this.turnSquares = take(PORTS * PORTS);
    this.portFlits = take(PORTS);
    this.terminalPackets = take(1);
    this.terminalCycles = take(1);
    this.terminalSquares = take(1);
  }

  add(from: number, to: number, packets: number, flits: number): void {
    const { topology, design, turnPackets, turnCycles, turnSquares, portFlits } = this;
    const exits = topology.exitsTo(to);
    const { claim, sending } = this.claimsOf(flits);
    let hops = 0;
    for (let at = from, input = LOCAL; ; hops++) {
      const port = at * PORTS + exits[at];
      const turn = turnOf(port, input);
      turnPackets[turn] += packets;
      turnCycles[turn] += packets * claim;
      turnSquares[turn] += packets * claim * claim;
      portFlits[port] += packets * flits;
      if (at === to) break;
      input = opposite(exits[at]);
      at = topology.neighbours[port];
    }
    this.terminalPackets[from] += packets;
    this.terminalCycles[from] += packets * sending;
    this.terminalSquares[from] += packets * sending * sending;
    this.packets += packets;
    this.flits += packets * flits;
    this.hops += packets * hops;
    this.zeroLoadCycles += packets * zeroLoadCycles(hops, flits, design);
  }

  /** Adds packets of one length, given by how many take each turn. */
  addTurns(turns: Float64Array, flits: number): void {
    const { claim, sending } = this.claimsOf(flits);
    let [packets, passages] = [0, 0];
    for (let turn = 0; turn < turns.length; turn++) {
      const rate = turns[turn];
      if (rate === 0) continue;
      this.turnPackets[turn] += rate;
      this.turnCycles[turn] += rate * claim;
      this.turnSquares[turn] += rate * claim * claim;
      this.portFlits[(turn / PORTS) | 0] += rate * flits;
      passages += rate;
      if (turn % PORTS !== LOCAL) continue;
      const tile = (turn / (PORTS * PORTS)) | 0;
      this.terminalPackets[tile] += rate;
      this.terminalCycles[tile] += rate * sending;
      this.terminalSquares[tile] += rate * sending * sending;
      packets += rate;
    }
    this.packets += packets;
    this.flits += packets * flits;
    this.hops += passages - packets;
    this.zeroLoadCycles +=
      packets * zeroLoadCycles(0, flits, this.design) + (passages - packets) * HOP_CYCLES;
  }

  include(other: Load, scale: number): void {
    const { cells } = this;
    for (let cell = 0; cell < cells.length; cell++) cells[cell] += scale * other.cells[cell];
    this.packets += scale * other.packets;
    this.flits += scale * other.flits;
    this.hops += scale * other.hops;
    this.zeroLoadCycles += scale * other.zeroLoadCycles;
  }

  private claimsOf(flits: number): { claim: number; sending: number } {
    let claims = this.claims.get(flits);
    if (!claims) {
      claims = {
        claim: portCycles(flits, this.design),
        sending: terminalCycles(flits, this.design),
      };
      this.claims.set(flits, claims);
    }
    return claims;
  }

  passes(tile: number): boolean {
    for (let side = 0; side < PORTS; side++)
      if (this.portFlits[tile * PORTS + side] > 0) return true;
    return false;
  }
}
