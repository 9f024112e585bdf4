import { toSeconds, type Clock, type Time } from '@wattloom/kernel';
import type { Execution } from '../execution.js';
import { Latencies } from './latencies.js';

export interface Traffic {
  /** Absent for a saturated source, whose packets arrive as the first stage takes them. */
  readonly arrivals: Iterator<Time> | undefined;
  readonly count: number;
  readonly queue: number;
}

/** FIFOs alone would let the nodes of a single stage drift apart without bound. */
const PACKETS_FOR_A_NODE = 64;

/** Feeds packets to a pipeline, one to an iteration, and times them. */
export class Packets {
  dropped = 0;
  readonly latencies = new Latencies();
  /** The arrival times of the packets that have not left, by their number. */
  private readonly arrived = new Map<number, Time>();
  private accepted = 0;
  private entered = 0;
  private exhausted = false;
  private execution: Execution | undefined;
  /** How many packets earlier executions have delivered. */
  private base = 0;
  private successor: (() => Execution) | undefined;

  constructor(
    private readonly sim: Clock,
    private readonly traffic: Traffic,
    private readonly finished: () => void,
  ) {
    sim.afterWarmup(() => this.latencies.forget());
  }

  /** Goes on with another execution, once the packets within the present one have left. */
  switchTo(create: () => Execution): void {
    this.successor = create;
    this.feed();
  }

  start(): void {
    const { arrivals, count } = this.traffic;
    if (arrivals) return this.await(arrivals);
    this.accepted = count;
    this.exhausted = true;
    this.feed();
  }

  /** A node of the first stage has begun with this iteration of the present execution. */
  began(iteration: number): void {
    const packet = this.base + iteration;
    if (packet < this.entered) return;
    this.entered = packet + 1;
    if (!this.arrived.has(packet)) this.arrived.set(packet, this.sim.now);
  }

  delivered(): void {
    const packet = this.latencies.count;
    this.latencies.add(toSeconds(this.sim.now - (this.arrived.get(packet) ?? 0)));
    this.arrived.delete(packet);
    this.feed();
    this.checkEnd();
  }

  private await(arrivals: Iterator<Time>): void {
    const next = this.accepted + this.dropped < this.traffic.count ? arrivals.next() : undefined;
    if (!next || next.done) {
      this.exhausted = true;
      return this.checkEnd();
    }
    this.sim.at(Math.max(this.sim.now, next.value), () => {
      this.arrive();
      this.await(arrivals);
    });
  }

  private arrive(): void {
    this.arrived.set(this.accepted++, this.sim.now);
    this.feed();
    if (this.accepted - this.entered <= this.traffic.queue) return;
    this.arrived.delete(--this.accepted);
    this.dropped++;
    this.feed();
  }

  private feed(): void {
    if (this.successor && this.latencies.count === this.entered) {
      const create = this.successor;
      [this.base, this.successor] = [this.entered, undefined];
      this.execution = create();
    }
    if (!this.execution) return;
    const room = this.latencies.count + PACKETS_FOR_A_NODE * this.execution.tasks.length;
    this.execution.allow(
      (this.successor ? this.entered : Math.min(room, this.accepted)) - this.base,
    );
  }

  private checkEnd(): void {
    if (this.exhausted && this.latencies.count === this.accepted) this.finished();
  }
}
