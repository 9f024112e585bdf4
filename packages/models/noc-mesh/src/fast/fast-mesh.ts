import { noTotals, type Fabric, type Fidelity, type Totals } from '../fidelity.js';
import { TracedPackets } from './traced-packets.js';

/** Carries steady traffic as rates, which cost no events, and a trace packet by packet. */
export class FastMesh implements Fidelity {
  private readonly booked = noTotals();
  private readonly bookedFlits: Float64Array;
  private readonly packets: TracedPackets;
  /** The cycle up to which the steady traffic is booked. */
  private since = 0;
  /** What it adds in each cycle. */
  private rates = noTotals();
  private flitRates: Float64Array;

  constructor(private readonly fabric: Fabric) {
    this.bookedFlits = new Float64Array(fabric.topology.neighbours.length);
    this.flitRates = this.bookedFlits.slice();
    this.packets = new TracedPackets(fabric, this.booked, this.bookedFlits);
  }

  totals(): Totals {
    const totals = { ...this.booked };
    for (const name of Object.keys(totals) as (keyof Totals)[])
      totals[name] += this.rates[name] * this.unbooked();
    return totals;
  }

  portFlits(): Float64Array {
    const cycles = this.unbooked();
    return this.bookedFlits.map((flits, port) => flits + this.flitRates[port] * cycles);
  }

  underway(): number {
    const { offered, delivered } = this.totals();
    return offered - delivered;
  }

  saturated(): boolean {
    return this.underway() - this.packets.underway > 1e-6 * this.totals().offered;
  }

  waiting(wait: number): number {
    return wait;
  }

  send(from: number, to: number, flits: number, arrived: () => void): void {
    const { supply, sim } = this.fabric;
    this.packets.inject(from, { to, flits, created: supply.cycleAt(sim.now), arrived, hops: 0 });
  }

  settle(): void {
    const { supply, sim } = this.fabric;
    Object.assign(this.booked, this.totals());
    this.bookedFlits.set(this.portFlits());
    this.since = supply.cycleAt(sim.now);
    this.fabric.moved();
  }

  resume(): void {
    const { demand, supply } = this.fabric;
    const { load, meanWait, peakUse } = demand.contention(supply.frequency);
    // Past saturation, all flows are cut alike to what the busiest port can carry.
    const carried = 1 / Math.max(1, peakUse);
    const cycles = carried * (load.zeroLoadCycles + load.packets * meanWait);
    this.rates = {
      offered: load.flits,
      delivered: carried * load.flits,
      packets: carried * load.packets,
      hops: carried * load.hops,
      cycles,
      seconds: cycles / supply.frequency,
    };
    this.flitRates = load.portFlits.map((flits) => carried * flits);
    supply.carry(load.portFlits, carried);
    this.packets.retime();
  }

  private unbooked(): number {
    return this.fabric.supply.cycleAt(this.fabric.sim.now) - this.since;
  }
}
