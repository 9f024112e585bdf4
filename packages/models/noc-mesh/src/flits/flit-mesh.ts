import { NO_EVENT, sum, type EventId } from '@wattloom/kernel';
import { noTotals, type Fabric, type Fidelity, type Totals } from '../fidelity.js';
import { cycleFrom, flowSource, patternSource, traceSource } from '../sources.js';
import type { Source } from '../sources.js';
import { zeroLoadCycles } from '../timing.js';
import { ChannelAllocator } from './channel-allocator.js';
import { Channels } from './channels.js';
import { Packets } from './packets.js';
import { Switches } from './switches.js';
import { Terminals } from './terminals.js';

/** So many packets must have arrived under a load before their waiting is trusted. */
const SAMPLE = 200;

/** Runs the routers cycle by cycle while they hold a flit, and skips the time in between. */
export class FlitMesh implements Fidelity {
  private readonly packets = new Packets();
  private readonly channels: Channels;
  private readonly terminals: Terminals;
  private readonly allocator: ChannelAllocator;
  private readonly switches: Switches;
  private readonly sums = noTotals();
  private readonly flows = new Map<string, Source>();
  private readonly fixed: readonly Source[];
  private sources: readonly Source[] = [];
  /** Single packets that enter in the next cycle, and what to call when each has arrived. */
  private readonly posted: Parameters<Fidelity['send']>[] = [];
  private readonly awaited = new Map<number, () => void>();
  private readonly flowRandom;
  private event: EventId = NO_EVENT;
  /** The last cycle that has run, and the one that is scheduled. */
  private cycle = -1;
  private upcoming = 0;
  /** Under the present load: the packets that have arrived, and the cycles that they waited. */
  private arrived = 0;
  private waited = 0;
  /** Measured over predicted waiting, under earlier loads. */
  private correction = 1;

  constructor(private readonly fabric: Fabric) {
    const { topology, design, supply } = fabric;
    this.channels = new Channels(topology, design);
    this.terminals = new Terminals(topology.tiles, this.channels, this.packets);
    this.allocator = new ChannelAllocator(topology, this.channels, this.packets, supply.gated);
    this.switches = new Switches(this.channels, this.allocator.free, supply);
    this.fixed = [patternSource(fabric), traceSource(fabric)].flatMap((source) => source ?? []);
    this.flowRandom = fabric.random.fork('flows');
  }

  totals(): Totals {
    return { ...this.sums };
  }

  portFlits(): Float64Array {
    return this.switches.portFlits.slice();
  }

  underway(): number {
    const { fills, arrivals, ejections } = this.channels;
    const buffered = sum(fills);
    return this.terminals.queued() + buffered + arrivals.pending / 2 + ejections.pending;
  }

  saturated(): boolean {
    const backlog = this.terminals.queued() / this.sums.offered;
    return backlog > 0.02 && this.packets.count > 10 * this.fabric.topology.tiles;
  }

  waiting(wait: number): number {
    if (this.predicted() > 0) return wait * this.corrected();
    // The queueing model knows nothing of a trace.
    return this.packets.count > 0 && this.arrived > 0 ? this.waited / this.arrived : 0;
  }

  send(...packet: Parameters<Fidelity['send']>): void {
    if (this.posted.push(packet) === 1 && this.packets.count === 0) this.resume();
  }

  settle(): void {
    if (this.arrived >= SAMPLE && this.predicted() > 0) this.correction = this.corrected();
    this.arrived = this.waited = 0;
  }

  resume(offer?: Parameters<Fidelity['resume']>[0]): void {
    const { fabric } = this;
    if (offer) this.flows.set(offer.client, flowSource(fabric, offer.flows(), this.flowRandom));
    this.sources = [...this.fixed, ...this.flows.values()];
    fabric.sim.cancel(this.event);
    this.schedule(Math.max(this.cycle + 1, cycleFrom(fabric, fabric.sim.now)));
  }

  private predicted(): number {
    return this.fabric.demand.contention(this.fabric.supply.frequency).meanWait;
  }

  private corrected(): number {
    return this.arrived >= SAMPLE ? this.waited / this.arrived / this.predicted() : this.correction;
  }

  private schedule(earliest: number): void {
    const { sim, supply } = this.fabric;
    const busy = this.packets.count > 0 || this.channels.refunds.pending > 0;
    const due =
      busy || this.posted.length > 0 ? 0 : Math.min(...this.sources.map((source) => source.due()));
    this.upcoming = busy ? this.cycle + 1 : Math.max(earliest, due);
    if (this.upcoming < Infinity)
      this.event = sim.at(Math.max(sim.now, supply.timeOf(this.upcoming)), this.tick);
  }

  private readonly create = (from: number, to: number, flits: number, traced: boolean): number => {
    const packet = this.packets.create(to, flits, this.cycle, traced);
    this.terminals.enqueue(from, packet);
    this.sums.offered += flits;
    return packet;
  };

  private readonly tick = (): void => {
    this.cycle = this.upcoming;
    this.fabric.moved();
    this.channels.receive();
    const { ejections } = this.channels;
    this.sums.delivered += ejections.end - ejections.first;
    for (let at = ejections.first; at < ejections.end; at++)
      if (ejections.items[at] & 1) this.deliver(ejections.items[at] >> 1);
    for (const source of this.sources) while (source.due() <= this.cycle) source.emit(this.create);
    while (this.posted.length > 0) {
      const [[from, to, flits, arrived]] = this.posted.splice(0, 1);
      this.awaited.set(this.create(from, to, flits, false), arrived);
    }
    this.terminals.step();
    this.allocator.allocate();
    this.switches.step();
    this.schedule(this.cycle + 1);
  };

  private deliver(packet: number): void {
    const { packets, sums, fabric } = this;
    const cycles = this.cycle - packets.created[packet];
    sums.packets++;
    sums.hops += packets.hops[packet];
    sums.cycles += cycles;
    sums.seconds += cycles / fabric.supply.frequency;
    this.arrived++;
    this.waited +=
      cycles - zeroLoadCycles(packets.hops[packet], packets.flits[packet], fabric.design);
    packets.release(packet);
    if (packets.traced[packet]) fabric.traced();
    const arrived = this.awaited.size > 0 && this.awaited.get(packet);
    if (!arrived) return;
    this.awaited.delete(packet);
    arrived();
  }
}
