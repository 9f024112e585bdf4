import { INJECTION_CYCLES } from '../timing.js';
import { LOCAL, PORTS } from '../topology.js';
import type { Channels } from './channels.js';
import { NONE, type Packets } from './packets.js';

/** Each tile's queue of packets, which it sends one at a time and one flit in a cycle. */
export class Terminals {
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  /** The flits of the first packet that have left, and the channel that it took. */
  private readonly sent: Int32Array;
  private readonly lanes: Int32Array;

  constructor(
    tiles: number,
    private readonly channels: Channels,
    private readonly packets: Packets,
  ) {
    this.firsts = new Int32Array(tiles).fill(NONE);
    this.lasts = new Int32Array(tiles);
    this.sent = new Int32Array(tiles);
    this.lanes = new Int32Array(tiles).fill(NONE);
  }

  enqueue(tile: number, packet: number): void {
    if (this.firsts[tile] === NONE) this.firsts[tile] = packet;
    else this.packets.next[this.lasts[tile]] = packet;
    this.lasts[tile] = packet;
  }

  step(): void {
    const { firsts } = this;
    for (let tile = 0; tile < firsts.length; tile++) if (firsts[tile] !== NONE) this.send(tile);
  }

  /** The flits that have not left yet. */
  queued(): number {
    const { flits, next } = this.packets;
    return this.firsts.reduce((sum, first, tile) => {
      for (let packet = first; packet !== NONE; packet = next[packet]) sum += flits[packet];
      return sum - this.sent[tile];
    }, 0);
  }

  private send(tile: number): void {
    const { credits, shift, perPort, across, arrivals } = this.channels;
    const port = tile * PORTS + LOCAL;
    const base = across[port] << shift;
    let lane = this.lanes[tile];
    // A head takes the next channel that has a credit.
    for (let tries = this.sent[tile] === 0 ? perPort : 0; tries > 0; tries--) {
      if (++lane === perPort) lane = 0;
      if (credits[base + lane] > 0) break;
    }
    if (credits[base + lane] === 0) return;
    credits[base + lane]--;
    this.lanes[tile] = lane;
    const packet = this.firsts[tile];
    const tail = ++this.sent[tile] === this.packets.flits[packet];
    arrivals.add(INJECTION_CYCLES, (port << shift) + lane);
    arrivals.add(INJECTION_CYCLES, 2 * packet + (tail ? 1 : 0));
    if (!tail) return;
    this.sent[tile] = 0;
    this.firsts[tile] = this.packets.next[packet];
  }
}
