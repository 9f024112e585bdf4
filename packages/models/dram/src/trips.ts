import { withExchanges, type Network } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import type { Options } from './options.js';

const CLIENT = 'dram';
const HEADER_FLITS = 1;

function edgeMiddles({ width, height }: Network): number[] {
  const [x, y] = [width >> 1, height >> 1];
  const places = [
    [x, 0],
    [width - 1, y],
    [width - 1 - x, height - 1],
    [0, height - 1 - y],
  ];
  return [...new Set(places.map(([column, row]) => row * width + column))];
}

/** The way across the mesh to the controllers and back. */
export class Trips {
  /** The seconds of each tile's trip. */
  readonly seconds: Float64Array;
  private readonly controllers: readonly number[];
  private readonly reads: Float64Array;
  private readonly mesh: ReturnType<typeof withExchanges>;
  private isFirst = true;

  /** Tiles 0 to `users` − 1 have cores, which may send. */
  constructor(
    network: Network,
    users: number,
    private readonly options: Options['network'],
  ) {
    const tiles = network.width * network.height;
    if (users > tiles)
      throw new InputError(
        `${users} cores do not fit the mesh's ${network.width} x ${network.height} tiles.`,
      );
    this.controllers = options.tiles ?? edgeMiddles(network);
    const missing = this.controllers.find((tile) => tile >= tiles);
    if (missing !== undefined)
      throw new InputError(`there is no tile ${missing}: the tiles are 0 to ${tiles - 1}.`, [
        'network',
        'tiles',
      ]);
    this.mesh = withExchanges(network);
    this.seconds = new Float64Array(tiles);
    this.reads = new Float64Array(tiles);
    network.reserve(CLIENT, [...Array(users).keys(), ...this.controllers]);
  }

  /** Offers each tile's misses a second, with `writeBacks` for each, and measures their round trips. */
  exchange(misses: ArrayLike<number>, writeBacks: number, line: number): void {
    const { mesh, controllers, reads } = this;
    const flits = HEADER_FLITS + Math.ceil(line / this.options.flit);
    const clients = Array.from(misses, (_, tile) => tile);
    // Load and latency react to each other a period late. Averaging with the last load damps the oscillation.
    for (const tile of clients)
      reads[tile] =
        this.isFirst || misses[tile] === 0 ? misses[tile] : (reads[tile] + misses[tile]) / 2;
    const rates = reads.subarray(0, clients.length);
    const ends = {
      clients,
      servers: controllers,
      shares: new Float64Array(controllers.length).fill(1 / controllers.length),
    };
    const reading = { ...ends, rates, requestFlits: HEADER_FLITS, replyFlits: flits };
    const written = rates.map((rate) => rate * writeBacks);
    this.isFirst = rates.every((rate) => rate === 0);
    mesh.offerExchanges(CLIENT, [
      reading,
      { ...ends, rates: written, requestFlits: flits, replyFlits: 0 },
    ]);
    this.seconds.set(mesh.roundTrips(reading));
  }
}
