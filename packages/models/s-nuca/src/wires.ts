import type { Flow, Network } from '@wattloom/contracts';
import { toSeconds, type Time } from '@wattloom/kernel';
import type { Geometry } from './geometry.js';
import type { Layout } from './layout.js';
import type { Options } from './options.js';

const CLIENT = 's-nuca';
const REQUEST_FLITS = 1;

/** The way from the cores to their banks and back: the cache's own switches, or the chip's mesh. */
export class Wires {
  private homes: Layout['homes'] = [];
  private readonly rows: readonly Float64Array[];
  /** NaN while a core's row is out of date. */
  private readonly means: Float64Array;
  private readonly replyFlits: number;
  /** Each core's accesses since the last offer, and its rate in that offer. */
  private readonly sent: Float64Array;
  private rates: Float64Array | undefined;
  private offeredAt: Time = 0;

  constructor(
    private readonly geometry: Geometry,
    private readonly options: Options,
    private readonly network: Network | undefined,
  ) {
    this.means = new Float64Array(geometry.cores).fill(NaN);
    this.sent = new Float64Array(geometry.cores);
    this.rows = Array.from(this.means, () => new Float64Array(geometry.banks));
    this.replyFlits = REQUEST_FLITS + Math.ceil(options.line / options.network.flit);
    network?.reserve(CLIENT, [...new Set(geometry.tileOf)]);
  }

  rearrange({ homes }: Layout): void {
    this.homes = homes;
    this.means.fill(NaN);
  }

  /** Seconds there and back for each bank. Only those of the core's own banks are up to date. */
  tripsOf(core: number): Float64Array {
    if (Number.isNaN(this.means[core])) this.measure(core);
    return this.rows[core];
  }

  meanTrip(core: number): number {
    this.tripsOf(core);
    return this.means[core];
  }

  /** Notes the accesses until `now`, and offers them to the mesh when that is due. */
  carry(accesses: Float64Array, now: Time): void {
    if (!this.network) return;
    accesses.forEach((count, core) => (this.sent[core] += count));
    // The first offers come sooner, so that the mesh is not empty for a whole period.
    if (now - this.offeredAt < Math.min(this.options.network.period, this.offeredAt)) return;
    const seconds = toSeconds(now - this.offeredAt);
    const last = this.rates;
    // Load and latency answer each other a period late. Going half the way damps their swing.
    this.rates = this.sent.map((count, core) =>
      last && count > 0 ? (last[core] + count / seconds) / 2 : count / seconds,
    );
    this.network.offer(
      CLIENT,
      [...this.rates].flatMap((rate, core) => this.flowsOf(core, rate)),
    );
    this.offeredAt = now;
    this.sent.fill(0);
    this.means.fill(NaN);
  }

  private flowsOf(core: number, rate: number): Flow[] {
    if (rate === 0) return [];
    const banks = this.homes[core];
    const counts = new Map<number, number>();
    for (const bank of banks) {
      const tile = this.geometry.tileOf[bank];
      counts.set(tile, (counts.get(tile) ?? 0) + 1);
    }
    const flows: Flow[] = [];
    for (const [tile, count] of counts) {
      const packetsPerSecond = (rate * count) / banks.length;
      flows.push(
        { from: core, to: tile, packetsPerSecond, flits: REQUEST_FLITS },
        { from: tile, to: core, packetsPerSecond, flits: this.replyFlits },
      );
    }
    return flows;
  }

  private measure(core: number): void {
    const { geometry, network, options } = this;
    const [row, banks] = [this.rows[core], this.homes[core]];
    const byTile: number[] = [];
    let sum = 0;
    for (const bank of banks) {
      const tile = geometry.tileOf[bank];
      row[bank] = network
        ? (byTile[tile] ??=
            network.latency(core, tile, REQUEST_FLITS) +
            network.latency(tile, core, this.replyFlits))
        : (2 * geometry.hops(core, bank) * options.hopCycles) / options.frequency;
      sum += row[bank];
    }
    this.means[core] = sum / Math.max(1, banks.length);
  }
}
