import { pow } from '@wattloom/kernel';
import { PORTS, type Topology } from '../topology.js';
import type { Channels } from './channels.js';
import { NONE, type Packets } from './packets.js';

/**
 * Gives heads their output channels by one round of iSLIP. A head asks for every free channel of
 * one port, so each port is a matching of its own.
 */
export class ChannelAllocator {
  /** By output port, its channels that no packet holds. */
  readonly free: Int32Array;
  /** The input channels of one router. */
  private readonly span: number;
  /** By output port, the input channels that wait for it. */
  private readonly waiting: Int32Array;
  private readonly waiters: Int32Array;
  /** The ports that have any. */
  private readonly wanted: Int32Array;
  private wantedCount = 0;
  /** Round-robin pointers, by output channel and by input channel. */
  private readonly grantFrom: Int32Array;
  private readonly acceptFrom: Int32Array;
  /** For each waiter of the port at hand, the best grant so far. */
  private readonly offers: Int32Array;
  private readonly winners: Int32Array;
  private winnerCount = 0;

  constructor(
    private readonly topology: Topology,
    private readonly channels: Channels,
    private readonly packets: Packets,
    private readonly gated: Uint8Array,
  ) {
    const ports = topology.tiles * PORTS;
    this.span = PORTS << channels.shift;
    this.free = new Int32Array(ports).fill(pow(2, channels.perPort) - 1);
    this.waiting = new Int32Array(ports * this.span);
    this.waiters = new Int32Array(ports);
    this.wanted = new Int32Array(ports);
    this.grantFrom = new Int32Array(ports << channels.shift);
    this.acceptFrom = new Int32Array(ports << channels.shift);
    this.offers = new Int32Array(this.span).fill(NONE);
    this.winners = new Int32Array(ports << channels.shift);
  }

  /** Comes before the switch in a cycle, so a channel that a tail frees waits for the next one. */
  allocate(): void {
    const { wanted, channels } = this;
    for (let at = 0; at < this.winnerCount; at++) channels.bid(this.winners[at]);
    this.winnerCount = 0;
    const { routed } = channels;
    for (let at = routed.first; at < routed.end; at++) this.request(routed.items[at]);
    let kept = 0;
    for (let at = 0; at < this.wantedCount; at++) {
      const port = wanted[at];
      if (this.free[port] !== 0) this.match(port);
      if (this.waiters[port] > 0) wanted[kept++] = port;
    }
    this.wantedCount = kept;
  }

  private request(channel: number): void {
    const { channels, packets, topology } = this;
    const packet = channels.buffers[channel * channels.depth + channels.fronts[channel]] >> 1;
    const tile = ((channel >> channels.shift) / PORTS) | 0;
    const to = packets.to[packet];
    if (this.gated[tile])
      throw new Error(`a packet for tile ${to} has reached router ${tile}, which is gated`);
    if (tile !== to) packets.hops[packet]++;
    const port = tile * PORTS + (channels.sides[channel] = topology.exitsTo(to)[tile]);
    if (this.waiters[port] === 0) this.wanted[this.wantedCount++] = port;
    this.waiting[port * this.span + this.waiters[port]++] = channel;
  }

  private match(port: number): void {
    const { span, waiting, offers, grantFrom, acceptFrom, channels } = this;
    const first = port * span;
    const count = this.waiters[port];
    const base = ((port / PORTS) | 0) * span;
    for (let free = this.free[port]; free !== 0; free &= free - 1) {
      const output = (port << channels.shift) + 31 - Math.clz32(free & -free);
      let granted = 0;
      for (let at = 1; at < count; at++) {
        const pointer = base + grantFrom[output];
        if (precedes(waiting[first + at], waiting[first + granted], pointer)) granted = at;
      }
      const pointer = base + acceptFrom[waiting[first + granted]];
      if (offers[granted] === NONE || precedes(output, offers[granted], pointer))
        offers[granted] = output;
    }
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const input = waiting[first + at];
      const output = offers[at];
      if (output === NONE) {
        waiting[first + kept++] = input;
        continue;
      }
      offers[at] = NONE;
      channels.outputs[input] = output;
      this.free[port] &= ~(1 << (output - (port << channels.shift)));
      grantFrom[output] = input - base + 1;
      acceptFrom[input] = output - base + 1;
      this.winners[this.winnerCount++] = input;
    }
    this.waiters[port] = kept;
  }
}

/** Whether a round-robin search from `pointer` comes to `one` before `other`. */
function precedes(one: number, other: number, pointer: number): boolean {
  return one >= pointer === other >= pointer ? one < other : one >= pointer;
}
