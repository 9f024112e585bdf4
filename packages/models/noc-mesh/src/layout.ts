import { MAX_TILES, type Routing, type Variation } from '@wattloom/contracts';
import { InputError, type Time } from '@wattloom/kernel';
import { checkDeadlockFree } from './deadlock.js';
import type { Options } from './options.js';
import { dimensionOrder, PORTS, Topology } from './topology.js';

const MAX_BUFFERED_FLITS = 2 ** 26;

export function topologyOf(
  options: Options,
  die: Variation | undefined,
  routing: Routing | undefined,
): Topology {
  const { width = die?.width ?? 8, height = die?.height ?? 8 } = options;
  if (width * height > MAX_TILES)
    throw new InputError(`this makes ${width * height} tiles, and the limit is ${MAX_TILES}.`);
  if (width !== (die?.width ?? width) || height !== (die?.height ?? height)) {
    throw new InputError(
      `the mesh is ${width} x ${height} tiles, but the die is ${die?.width} x ${die?.height}. Give models.variation the same width and height.`,
    );
  }
  const topology = new Topology(width, height, routing ?? dimensionOrder(options.routing));
  if (routing) checkDeadlockFree(topology);
  return topology;
}

/** Refuses options that do not fit the mesh or the run. */
export function checkFit(options: Options, topology: Topology, duration: Time | undefined): void {
  const { traffic, application, gated, virtualChannels, bufferFlits } = options;
  const buffered = topology.tiles * PORTS * virtualChannels * bufferFlits;
  if (options.fidelity === 'flits' && buffered > MAX_BUFFERED_FLITS) {
    throw new InputError(
      `this makes room for ${buffered} flits, and the limit is ${MAX_BUFFERED_FLITS}.`,
      ['bufferFlits'],
    );
  }
  const missing = gated.find((tile) => !topology.has(tile));
  if (missing !== undefined) throw new InputError(`${topology.lacks(missing)}.`, ['gated']);
  if (application.tiles && !application.graph)
    throw new InputError('there is no graph whose tasks these could hold.', [
      'application',
      'tiles',
    ]);
  if (traffic && traffic.warmup >= (duration ?? Infinity))
    throw new InputError('it must end before the run does.', ['traffic', 'warmup']);
  traffic?.trace?.data.packets.forEach(({ from, to }, index) => {
    if (topology.has(from) && topology.has(to)) return;
    const fault = topology.lacks(topology.has(from) ? to : from);
    throw new InputError(`in packet ${index + 1}, ${fault}.`, ['traffic', 'trace']);
  });
}
