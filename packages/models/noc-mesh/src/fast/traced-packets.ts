import { NO_EVENT, type EventId } from '@wattloom/kernel';
import type { Fabric, Totals } from '../fidelity.js';
import { traceSource, type Source } from '../sources.js';
import { turnOf } from '../spread.js';
import { HOP_CYCLES, INJECTION_CYCLES, portCycles, tailLag, terminalCycles } from '../timing.js';
import { LOCAL, opposite, PORTS } from '../topology.js';

interface Packet {
  readonly to: number;
  readonly flits: number;
  readonly created: number;
  readonly arrived: () => void;
  hops: number;
}

/** Moves single packets, as of a trace, with one event for each hop. Ports serve them as they come. */
export class TracedPackets {
  /** In flits. */
  underway = 0;
  private readonly source: Source | undefined;
  private event: EventId = NO_EVENT;
  /** The cycle from which each is free. */
  private readonly ports: Float64Array;
  private readonly terminals: Float64Array;

  constructor(
    private readonly fabric: Fabric,
    private readonly totals: Totals,
    private readonly portFlits: Float64Array,
  ) {
    this.source = traceSource(fabric);
    this.ports = new Float64Array(portFlits.length);
    this.terminals = new Float64Array(fabric.topology.tiles);
  }

  /** Schedules the next packet by the present clock. */
  retime(): void {
    const { source } = this;
    this.fabric.sim.cancel(this.event);
    if (!source || source.due() === Infinity) return;
    this.event = this.at(source.due(), () => {
      const created = source.due();
      source.emit((from, to, flits) =>
        this.inject(from, { to, flits, created, arrived: this.fabric.traced, hops: 0 }),
      );
      this.retime();
    });
  }

  private at(cycle: number, action: () => void): EventId {
    const { sim, supply } = this.fabric;
    return sim.at(Math.max(sim.now, supply.timeOf(cycle)), action);
  }

  inject(from: number, packet: Packet): void {
    const { design, demand, supply } = this.fabric;
    this.totals.offered += packet.flits;
    this.underway += packet.flits;
    const sent = Math.max(packet.created, this.terminals[from]);
    this.terminals[from] = sent + terminalCycles(packet.flits, design);
    const steady = demand.contention(supply.frequency).terminalWaits[from];
    this.reach(from, LOCAL, sent + steady + INJECTION_CYCLES, packet);
  }

  private reach(tile: number, input: number, cycle: number, packet: Packet): void {
    const { topology, design, demand, supply } = this.fabric;
    this.at(cycle, () => {
      this.fabric.moved();
      const side = topology.exitsTo(packet.to)[tile];
      const port = tile * PORTS + side;
      const start = Math.max(cycle, this.ports[port]);
      this.ports[port] = start + portCycles(packet.flits, design);
      this.portFlits[port] += packet.flits;
      supply.book(port, packet.flits);
      const steady = demand.contention(supply.frequency).turnWaits[turnOf(port, input)];
      const next = start + steady + HOP_CYCLES;
      if (side === LOCAL) return this.deliver(next + tailLag(packet.flits, design), packet);
      packet.hops++;
      this.reach(topology.neighbours[port], opposite(side), next, packet);
    });
  }

  private deliver(cycle: number, { flits, created, arrived, hops }: Packet): void {
    const { totals, fabric } = this;
    this.at(cycle, () => {
      this.underway -= flits;
      totals.delivered += flits;
      totals.packets++;
      totals.hops += hops;
      totals.cycles += cycle - created;
      totals.seconds += (cycle - created) / fabric.supply.frequency;
      arrived();
    });
  }
}
