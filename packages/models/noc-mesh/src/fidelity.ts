import type { Flow } from '@wattloom/contracts';
import type { Clock, Random } from '@wattloom/kernel';
import type { Demand } from './demand.js';
import type { Supply } from './supply.js';
import type { RouterDesign } from './timing.js';
import type { Topology } from './topology.js';

export const noTotals = () => ({
  /** Flits. */
  offered: 0,
  delivered: 0,
  /** Of the packets that have arrived: how many, and the sums of their hops and latencies. */
  packets: 0,
  hops: 0,
  cycles: 0,
  seconds: 0,
});

export type Totals = ReturnType<typeof noTotals>;

/** What both fidelities are built on. */
export interface Fabric {
  readonly sim: Clock;
  readonly random: Random;
  readonly topology: Topology;
  readonly design: RouterDesign;
  readonly supply: Supply;
  readonly demand: Demand;
  /** The length of a traced packet that has none. */
  readonly packetFlits: number;
  /** To call whenever traffic moves, so that link use is sampled without events of its own. */
  moved(): void;
  /** To call when a packet of the trace has arrived. */
  traced(): void;
}

export interface Fidelity {
  /** Since time 0. */
  totals(): Totals;
  /** The flits that have left by each port since time 0. */
  portFlits(): Float64Array;
  /** The flits on their way, counted where they are. */
  underway(): number;
  /** Whether it has been offered more than it can carry. */
  saturated(): boolean;
  /** The cycles that a packet waits, where the queueing model predicts `wait`. */
  waiting(wait: number): number;
  /** Sends one packet now. */
  send(from: number, to: number, flits: number, arrived: () => void): void;
  /** Called before the demand or the supply changes. */
  settle(): void;
  /** Called after either has changed, with the client's new flows if those did. */
  resume(offer?: { readonly client: string; flows(): readonly Flow[] }): void;
}
