import type { RouterDesign } from '../timing.js';
import { LOCAL, opposite, PORTS, type Topology } from '../topology.js';
import { NONE } from './packets.js';
import { Wheel } from './wheel.js';

/** The lowest set bit of `mask` at or after bit `from`, going round. */
export function firstFrom(mask: number, from: number): number {
  const later = mask & (-1 << from) || mask;
  return 31 - Math.clz32(later & -later);
}

/**
 * The virtual channels of all routers, and the wires between them. Channel c of port p has the
 * index `(p << shift) + c`, at an input and at an output. The terminals' outputs follow the routers'.
 */
export class Channels {
  readonly perPort: number;
  readonly shift: number;
  readonly depth: number;
  /** By input channel: a ring of flits, with its front and its fill. */
  readonly buffers: Int32Array;
  readonly fronts: Int32Array;
  readonly fills: Int32Array;
  /** By input channel: whether it serves a packet, and the output channel that this has won. */
  readonly serving: Uint8Array;
  readonly outputs: Int32Array;
  /** By input channel: which of its router's ports the packet leaves by. */
  readonly sides: Uint8Array;
  /** By output channel. */
  readonly credits: Int32Array;
  /** By port: the port at the other end of its wires. A local one has its terminal's. */
  readonly across: Int32Array;
  /** By input port, its channels that may bid for the switch. By router, its ports that have any. */
  readonly bidding: Int32Array;
  readonly biddingPorts: Int32Array;
  /** Pairs of an input channel and a flit. */
  readonly arrivals: Wheel;
  /** Flits that reach their terminal. */
  readonly ejections: Wheel;
  /** Output channels that get a credit back. */
  readonly refunds: Wheel;
  /** Input channels whose head has its route. */
  readonly routed: Wheel;

  constructor({ tiles, neighbours }: Topology, { virtualChannels, bufferFlits }: RouterDesign) {
    const ports = tiles * PORTS;
    this.perPort = virtualChannels;
    this.shift = 32 - Math.clz32(virtualChannels - 1);
    this.depth = bufferFlits;
    const channels = ports << this.shift;
    this.buffers = new Int32Array(channels * bufferFlits);
    this.fronts = new Int32Array(channels);
    this.fills = new Int32Array(channels);
    this.serving = new Uint8Array(channels);
    this.outputs = new Int32Array(channels).fill(NONE);
    this.sides = new Uint8Array(channels);
    this.credits = new Int32Array((ports + tiles) << this.shift).fill(bufferFlits);
    this.across = neighbours.map((tile, port) =>
      port % PORTS === LOCAL
        ? ports + Math.floor(port / PORTS)
        : tile * PORTS + opposite(port % PORTS),
    );
    this.bidding = new Int32Array(ports);
    this.biddingPorts = new Int32Array(tiles);
    this.arrivals = new Wheel(2 * ports);
    this.ejections = new Wheel(tiles);
    this.refunds = new Wheel(ports + tiles);
    this.routed = new Wheel(2 * ports);
  }

  /** Lets an input channel that has a flit and an output channel bid for the switch. */
  bid(channel: number): void {
    const port = channel >> this.shift;
    const tile = (port / PORTS) | 0;
    this.bidding[port] |= 1 << (channel - (port << this.shift));
    this.biddingPorts[tile] |= 1 << (port - tile * PORTS);
  }

  /** Starts a cycle: takes the credits and flits that fall due off the wires. */
  receive(): void {
    const { arrivals, refunds, credits, buffers, fronts, fills, serving, depth } = this;
    arrivals.turn();
    refunds.turn();
    this.ejections.turn();
    this.routed.turn();
    for (let at = refunds.first; at < refunds.end; at++) credits[refunds.items[at]]++;
    for (let at = arrivals.first; at < arrivals.end; at += 2) {
      const channel = arrivals.items[at];
      const place = fronts[channel] + fills[channel]++;
      buffers[channel * depth + (place < depth ? place : place - depth)] = arrivals.items[at + 1];
      if (!serving[channel]) {
        serving[channel] = 1;
        this.routed.add(1, channel);
      } else if (fills[channel] === 1) this.bid(channel);
    }
  }
}
