import {
  CommunicationGraphFile,
  MAX_PACKET_FLITS,
  MAX_TILES,
  PacketTraceFile,
} from '@wattloom/contracts';
import { duration, input, quantity, share, z } from '@wattloom/kernel';

const side = z.int().min(1).max(MAX_TILES).optional();
const tiles = z.array(z.int().min(0));
const packetFlits = z.int().min(1).max(MAX_PACKET_FLITS).default(5);
const clock = quantity('Hz', undefined, { max: 1e11 });

const traffic = z.object({
  pattern: z
    .enum(['uniform', 'transpose', 'bitcomp', 'tornado', 'shuffle', 'hotspot'])
    .optional()
    .describe('Who sends to whom. Defaults to uniform, unless there is a trace'),
  rate: share('10%').describe('Flits that each tile offers in a cycle'),
  packetFlits: packetFlits.describe('The length of a packet, where a trace gives none'),
  hotspots: tiles.min(1).optional().describe('The tiles of hotspot. Defaults to the middle one'),
  hotspotShare: share('20%').describe('The packets that go to a hotspot. The rest are uniform'),
  trace: input(PacketTraceFile).optional().describe('Packets to send at given times'),
  warmup: duration('0 s', { zero: true }).describe('Latency and throughput count from here on'),
});

const application = z.object({
  graph: input(CommunicationGraphFile).optional().describe('Which task sends how much to which'),
  tiles: tiles
    .optional()
    .describe("Each task's tile, until a controller maps them. Defaults to task i on tile i"),
  rate: share('10%').describe(
    'Flits that the busiest task sends or receives for each instruction of its thread, or without threads in a nominal cycle of the top level',
  ),
  packetFlits: packetFlits.describe(
    'The length of a packet, and of a token whose size is not known',
  ),
  flitBytes: z.number().positive().default(32).describe('For tokens whose size is known'),
  outstanding: z
    .number()
    .min(1)
    .default(8)
    .describe('The packets that a thread has under way at once. With 1, it waits for each'),
  period: duration('100 µs').describe(
    "How often the threads' traffic and their waits are brought up to date",
  ),
});

export const options = z.object({
  width: side.describe("Tiles in a row. Defaults to the die's, or 8"),
  height: side.describe("Tiles in a column. Defaults to the die's, or 8"),
  fidelity: z
    .enum(['flits', 'fast'])
    .default('flits')
    .describe('Cycle by cycle, or by a queueing model of the flows'),
  routing: z
    .enum(['xy', 'yx'])
    .default('xy')
    .describe('Which dimension comes first, unless a plugin provides Routing'),
  virtualChannels: z.int().min(1).max(32).default(4).describe('At each port'),
  bufferFlits: z.int().min(1).max(1024).default(5).describe('The depth of a virtual channel'),
  frequency: clock.optional().describe("The nominal clock. Defaults to the technology's, or 1 GHz"),
  voltage: quantity('V').optional().describe("The supply. Defaults to the technology's, or 1 V"),
  levels: z
    .array(
      z.object({
        frequency: clock.describe('The nominal clock'),
        voltage: quantity('V').describe('The supply'),
      }),
    )
    .min(1)
    .optional()
    .describe('Operating points for a controller to choose from. The mesh starts at the fastest'),
  routerEnergy: quantity('J', undefined, { zero: true })
    .optional()
    .describe("Of a flit in a router at 1 V. Defaults to the technology's, or 20 pJ"),
  linkEnergy: quantity('J', undefined, { zero: true })
    .optional()
    .describe('Of a flit on a link at 1 V. Defaults to 10 pJ, or to none under a technology'),
  leakage: quantity('W', undefined, { zero: true })
    .optional()
    .describe("Of a router at 1 V. Defaults to the technology's, or 20 mW"),
  ratedLoad: z
    .number()
    .positive()
    .max(5)
    .default(1)
    .describe("Flits through a router in a cycle, at which the data sheet's dynamic power holds"),
  gated: tiles.default([]).describe('Routers that are off from the start'),
  traffic: traffic.optional().describe('Synthetic traffic, or a packet trace'),
  application: application
    .prefault({})
    .describe('The traffic of a communication graph, or of a dataflow graph'),
  window: duration()
    .optional()
    .describe('The shortest span of a sample of link use. Defaults to 1% of the duration, or 1 µs'),
});

export type Options = z.output<typeof options>;
export type TrafficOptions = z.output<typeof traffic>;
