import { actuator, inputKind, token } from '@wattloom/kernel';

/** A steady stream of packets between two tiles, which may be the same one. */
export interface Flow {
  readonly from: number;
  readonly to: number;
  readonly packetsPerSecond: number;
  /** The length of each packet. */
  readonly flits: number;
}

/** Requests from some tiles that spread over others, each in the same shares, and their replies. */
export interface Exchange {
  readonly clients: readonly number[];
  /** Each client's requests a second. */
  readonly rates: ArrayLike<number>;
  readonly servers: readonly number[];
  /** Each server's share of them. */
  readonly shares: ArrayLike<number>;
  readonly requestFlits: number;
  /** With 0 there is no reply. */
  readonly replyFlits: number;
}

/** The mesh as its clients see it. Tile i is at (i % width, floor(i / width)). */
export interface Network {
  readonly width: number;
  readonly height: number;
  /** Seconds from a packet's creation to its tail's arrival, under the present load. Always finite. */
  latency(from: number, to: number, flits: number): number;
  /** Replaces a client's steady traffic. The flows are copied, so the caller may reuse them. */
  offer(client: string, flows: readonly Flow[]): void;
  /** As `offer`, at a cost that grows with the tiles and not with their pairs. */
  offerExchanges?(client: string, exchanges: readonly Exchange[]): void;
  /** Each client's mean seconds for a request and its reply, at such a cost. */
  roundTrips?(exchange: Exchange): Float64Array;
  /**
   * Says at start that a client may send between any two of these tiles, so that the routers on
   * those routes are never gated.
   */
  reserve(client: string, tiles: readonly number[]): void;
}

export const Network = token<Network>('Network', 'noc-mesh');

/** Which task sends how much to which. Weights may have any unit. */
export interface CommunicationGraph {
  /** The tasks' names. Edges refer to them by index. */
  readonly tasks: readonly string[];
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly weight: number;
  }[];
}

export const CommunicationGraphFile = inputKind<CommunicationGraph>('communication graph');

export interface PacketTrace {
  /** What `at` counts: cycles of the mesh, or seconds. */
  readonly unit: 'cycles' | 'seconds';
  /** In order of time. */
  readonly packets: readonly {
    readonly at: number;
    readonly from: number;
    readonly to: number;
    readonly flits?: number;
  }[];
}

export const PacketTraceFile = inputKind<PacketTrace>('packet trace');

export const MAX_TILES = 4096;
export const MAX_PACKET_FLITS = 65_536;

/** Replaces the mesh's own routing, where a plugin provides it. It must be free of deadlock. */
export interface Routing {
  /** The neighbour of `at` that a packet for `to` goes to. The two are never the same tile. */
  next(at: number, to: number, mesh: Pick<Network, 'width' | 'height'>): number;
}

export const Routing = token<Routing>('Routing');

/** The data sheet of the routers at one supply, on the die at hand. */
export interface RouterLevel {
  readonly voltage: number;
  /** Each router's top frequency. */
  readonly frequency: readonly number[];
  /** Each router's leakage, in watts. */
  readonly leakage: readonly number[];
  /** What a router switches in one cycle under the load that it is rated for. */
  readonly joulesPerCycle: number;
}

/** Drives the one supply and the one clock that all routers share. */
export interface RouterSupply {
  /** From slowest to fastest. */
  readonly levels: readonly RouterLevel[];
  readonly level: number;
  /** Without a frequency, the clock follows the slowest router that is not gated. */
  setLevel(level: number, frequency?: number): void;
}

export const RouterSupply = actuator<RouterSupply>('RouterSupply', 'noc-mesh', 60);

/** Gates the routers, and places an application among them. */
export interface Routers {
  /** From slowest to fastest. */
  readonly levels: readonly RouterLevel[];
  /** The application that the platform gives the mesh. */
  readonly application: CommunicationGraph | undefined;
  /** The routers that a packet passes, with the first and the last. */
  route(from: number, to: number): number[];
  /** The routers that traffic other than the application's needs. */
  needed(): number[];
  /** Replaces the application's traffic, with task i on `tiles[i]`. */
  place(graph: CommunicationGraph, tiles: readonly number[]): void;
  isGated(tile: number): boolean;
  /** A route through a gated router is an error. */
  gate(tile: number): void;
  wake(tile: number): void;
}

export const Routers = actuator<Routers>('Routers', 'noc-mesh', 10);
