import type { Routing } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';

/** A router's ports are +x, −x, +y, −y and local. An input is numbered by the neighbour it faces. */
export const PORTS = 5;
export const LOCAL = 4;
export const opposite = (side: number): number => side ^ 1;

export function dimensionOrder(order: 'xy' | 'yx'): Routing {
  return {
    next(at, to, { width }) {
      const across = Math.sign((to % width) - (at % width));
      const down = width * Math.sign(Math.floor(to / width) - Math.floor(at / width));
      return at + (order === 'xy' ? across || down : down || across);
    },
  };
}

/** The grid, and the way through it. Port p of tile t has the index `t * PORTS + p`. */
export class Topology {
  readonly tiles: number;
  /** The tile behind each port, or -1. */
  readonly neighbours: Int32Array;
  private readonly exits: (Uint8Array | undefined)[];

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly routing: Routing,
  ) {
    this.tiles = width * height;
    this.exits = Array.from({ length: this.tiles }, () => undefined);
    this.neighbours = new Int32Array(this.tiles * PORTS).fill(-1);
    for (let tile = 0; tile < this.tiles; tile++) {
      const [x, y] = [tile % width, Math.floor(tile / width)];
      if (x < width - 1) this.neighbours[tile * PORTS] = tile + 1;
      if (x > 0) this.neighbours[tile * PORTS + 1] = tile - 1;
      if (y < height - 1) this.neighbours[tile * PORTS + 2] = tile + width;
      if (y > 0) this.neighbours[tile * PORTS + 3] = tile - width;
    }
  }

  label(tile: number): string {
    return `${tile % this.width},${Math.floor(tile / this.width)}`;
  }

  has(tile: number): boolean {
    return Number.isInteger(tile) && tile >= 0 && tile < this.tiles;
  }

  lacks(tile: number): string {
    return `there is no tile ${tile}: a mesh of ${this.width} x ${this.height} has tiles 0 to ${this.tiles - 1}`;
  }

  check(tile: number): void {
    if (!this.has(tile)) throw new RangeError(this.lacks(tile));
  }

  /** For each tile, the port by which a packet for `to` leaves it. */
  exitsTo(to: number): Uint8Array {
    return (this.exits[to] ??= this.tabulate(to));
  }

  route(from: number, to: number): number[] {
    this.check(from);
    this.check(to);
    const exits = this.exitsTo(to);
    const route = [from];
    for (let at = from; at !== to;) route.push((at = this.neighbours[at * PORTS + exits[at]]));
    return route;
  }

  private tabulate(to: number): Uint8Array {
    const mesh = { width: this.width, height: this.height };
    const exits = new Uint8Array(this.tiles);
    for (let at = 0; at < this.tiles; at++) {
      let side = at === to ? LOCAL : 0;
      const next = at === to ? at : this.routing.next(at, to, mesh);
      while (side < LOCAL && !(next >= 0 && this.neighbours[at * PORTS + side] === next)) side++;
      if (side === LOCAL && at !== to) {
        throw new InputError(
          `the routing sends packets for tile ${to} from tile ${at} to ${next}, which is not its neighbour.`,
        );
      }
      exits[at] = side;
    }
    return exits;
  }
}
