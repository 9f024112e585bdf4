import type { Supply } from '../supply.js';
import { LOCAL, PORTS } from '../topology.js';
import { firstFrom, type Channels } from './channels.js';
import { NONE } from './packets.js';

/** Cycles from winning the switch until the flit arrives, and until its old slot can be filled. */
const FLIT_DELAY = 3;
const CREDIT_DELAY = 2;

/** Matches each router's inputs to its outputs by one round of iSLIP, and moves the winners. */
export class Switches {
  readonly portFlits: Float64Array;
  /** Round-robin pointers by port: over inputs, over outputs and over an input's channels. */
  private readonly grantFrom: Int32Array;
  private readonly acceptFrom: Int32Array;
  private readonly channelFrom: Int32Array;
  /** In the router at hand: by output its bidders, and by input its grants. */
  private readonly bids = new Int32Array(PORTS);
  private readonly grants = new Int32Array(PORTS);
  /** By input and output, the channel that bids. */
  private readonly bidders = new Int32Array(PORTS * PORTS);

  constructor(
    private readonly channels: Channels,
    private readonly free: Int32Array,
    private readonly supply: Supply,
  ) {
    this.portFlits = new Float64Array(free.length);
    this.grantFrom = new Int32Array(free.length);
    this.acceptFrom = new Int32Array(free.length);
    this.channelFrom = new Int32Array(free.length);
  }

  step(): void {
    const { biddingPorts, bidding, shift, credits, outputs } = this.channels;
    for (let tile = 0; tile < biddingPorts.length; tile++) {
      const inputs = biddingPorts[tile];
      if (inputs === 0) continue;
      const input = 31 - Math.clz32(inputs);
      const own = bidding[tile * PORTS + input];
      // Most of the time a router has one bidder, which needs no matching.
      if ((inputs & (inputs - 1)) !== 0 || (own & (own - 1)) !== 0) this.match(tile, inputs);
      else {
        const channel = ((tile * PORTS + input) << shift) + 31 - Math.clz32(own);
        if (credits[outputs[channel]] > 0) this.move(tile, input, channel);
      }
    }
  }

  private match(tile: number, inputs: number): void {
    const { bids, grants, bidders } = this;
    const { bidding, shift, credits, outputs, sides } = this.channels;
    const base = tile * PORTS;
    let wanted = 0;
    for (let left = inputs; left !== 0; left &= left - 1) {
      const input = 31 - Math.clz32(left & -left);
      for (let own = bidding[base + input]; own !== 0;) {
        const lane = firstFrom(own, this.channelFrom[base + input]);
        own &= ~(1 << lane);
        const channel = ((base + input) << shift) + lane;
        const side = sides[channel];
        if (credits[outputs[channel]] === 0 || bids[side] & (1 << input)) continue;
        bids[side] |= 1 << input;
        bidders[input * PORTS + side] = channel;
        wanted |= 1 << side;
      }
    }
    let granted = 0;
    for (; wanted !== 0; wanted &= wanted - 1) {
      const side = 31 - Math.clz32(wanted & -wanted);
      const input = firstFrom(bids[side], this.grantFrom[base + side]);
      bids[side] = 0;
      grants[input] |= 1 << side;
      granted |= 1 << input;
    }
    for (; granted !== 0; granted &= granted - 1) {
      const input = 31 - Math.clz32(granted & -granted);
      const side = firstFrom(grants[input], this.acceptFrom[base + input]);
      grants[input] = 0;
      this.move(tile, input, bidders[input * PORTS + side]);
    }
  }

  private move(tile: number, input: number, channel: number): void {
    const { channels } = this;
    const { shift, depth, fronts, across } = channels;
    const side = channels.sides[channel];
    const from = tile * PORTS + input;
    const port = tile * PORTS + side;
    const output = channels.outputs[channel];
    const lane = channel - (from << shift);
    const outputLane = output - (port << shift);
    this.grantFrom[port] = input + 1;
    this.acceptFrom[from] = side + 1;
    this.channelFrom[from] = (lane + 1) & 31;

    const flit = channels.buffers[channel * depth + fronts[channel]];
    if (++fronts[channel] === depth) fronts[channel] = 0;
    const left = --channels.fills[channel];
    channels.credits[output]--;
    channels.refunds.add(CREDIT_DELAY, (across[from] << shift) + lane);
    if (side === LOCAL) {
      channels.ejections.add(FLIT_DELAY, flit);
      channels.refunds.add(FLIT_DELAY + CREDIT_DELAY, output);
    } else {
      channels.arrivals.add(FLIT_DELAY, (across[port] << shift) + outputLane);
      channels.arrivals.add(FLIT_DELAY, flit);
    }
    this.portFlits[port]++;
    this.supply.book(port, 1);

    if (flit & 1) {
      this.free[port] |= 1 << outputLane;
      channels.outputs[channel] = NONE;
      // The next head computes its route in the next cycle, and asks for a channel in the one after.
      if (left > 0) channels.routed.add(2, channel);
      else channels.serving[channel] = 0;
    } else if (left > 0) return;
    if ((channels.bidding[from] &= ~(1 << lane)) === 0)
      channels.biddingPorts[tile] &= ~(1 << input);
  }
}
