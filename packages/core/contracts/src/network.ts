import { token } from '@wattloom/kernel';

/** A steady stream of packets between two tiles, which may be the same one. */
export interface Flow {
  readonly from: number;
  readonly to: number;
  readonly packetsPerSecond: number;
  /** The length of each packet. */
  readonly flits: number;
}

/** The mesh as its clients see it. Tile i is at (i % width, floor(i / width)). */
export interface Network {
  readonly width: number;
  readonly height: number;
  /** Seconds from a packet's creation to its tail's arrival, under the present load. Always finite. */
  latency(from: number, to: number, flits: number): number;
  /** Replaces a client's steady traffic. The flows are copied, so the caller may reuse them. */
  offer(client: string, flows: readonly Flow[]): void;
  /**
   * Says at start that a client may send between any two of these tiles, so that the routers on
   * those routes are never gated.
   */
  reserve(client: string, tiles: readonly number[]): void;
}

export const Network = token<Network>('Network', 'noc-mesh');
