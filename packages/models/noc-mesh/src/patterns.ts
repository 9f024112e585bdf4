import { InputError } from '@wattloom/kernel';
import type { TrafficOptions } from './options.js';
import type { Topology } from './topology.js';

/** Synthetic traffic. A tile may send to itself, through its own router. */
export interface Pattern {
  /** The chance that a tile creates a packet in a cycle. */
  readonly chance: number;
  readonly flits: number;
  /** The share of the packets that go to any tile. The rest go to one of their source's `targets`. */
  readonly spread: number;
  readonly targets: readonly (readonly number[])[];
}

function permutation(name: string, { width, height, tiles }: Topology): (tile: number) => number {
  const refuse = (need: string) =>
    new InputError(`${name} needs ${need}, but the mesh is ${width} x ${height}.`, [
      'traffic',
      'pattern',
    ]);
  const row = (tile: number) => Math.floor(tile / width);
  const halfWay = (place: number, size: number) => (place + Math.ceil(size / 2) - 1) % size;
  if (name === 'bitcomp') return (tile) => tiles - 1 - tile;
  if (name === 'tornado')
    return (tile) => halfWay(row(tile), height) * width + halfWay(tile % width, width);
  if (name === 'transpose') {
    if (width !== height) throw refuse('a square');
    return (tile) => (tile % width) * width + row(tile);
  }
  if (tiles & (tiles - 1)) throw refuse('a power of two of tiles');
  return (tile) => ((2 * tile) % tiles) + Math.floor((2 * tile) / tiles);
}

export function patternOf(traffic: TrafficOptions, topology: Topology): Pattern | undefined {
  const { width, height, tiles } = topology;
  const name = traffic.pattern ?? (traffic.trace ? undefined : 'uniform');
  if (traffic.hotspots && name !== 'hotspot')
    throw new InputError('only "pattern: hotspot" has these.', ['traffic', 'hotspots']);
  if (name === undefined) return undefined;
  const hotspots = traffic.hotspots ?? [(height >> 1) * width + (width >> 1)];
  const missing = hotspots.find((tile) => !topology.has(tile));
  if (missing !== undefined)
    throw new InputError(`${topology.lacks(missing)}.`, ['traffic', 'hotspots']);
  const target = name === 'uniform' || name === 'hotspot' ? undefined : permutation(name, topology);
  if (traffic.rate === 0) return undefined;
  return {
    chance: traffic.rate / traffic.packetFlits,
    flits: traffic.packetFlits,
    spread: target ? 0 : name === 'uniform' ? 1 : 1 - traffic.hotspotShare,
    targets: Array.from({ length: tiles }, (_, tile) => (target ? [target(tile)] : hotspots)),
  };
}

/** Visits each stream of a pattern, with its packets in a cycle. */
export function eachStream(
  { chance, spread, targets }: Pattern,
  visit: (from: number, to: number, packets: number) => void,
): void {
  const tiles = targets.length;
  if (spread > 0) {
    for (let to = 0; to < tiles; to++)
      for (let from = 0; from < tiles; from++) visit(from, to, (chance * spread) / tiles);
  }
  if (spread < 1) {
    targets.forEach((own, from) => {
      for (const to of own) visit(from, to, (chance * (1 - spread)) / own.length);
    });
  }
}
