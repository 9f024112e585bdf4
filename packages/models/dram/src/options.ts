import { DramFile, MAX_TILES } from '@wattloom/contracts';
import { duration, input, quantity, share, z } from '@wattloom/kernel';
import { PRESETS } from './presets.js';

export const options = z.object({
  preset: z
    .enum(Object.keys(PRESETS) as (keyof typeof PRESETS)[])
    .optional()
    .describe('A kind of memory. Defaults to ddr4, unless you give `config` or `bandwidth`'),
  config: input(DramFile).optional().describe("DRAMsim3's .ini file, in place of a preset"),
  bandwidth: quantity('B/s', undefined, { max: 1e15 })
    .refine((rate) => rate >= 1e6, 'must be at least 1 MB/s')
    .optional()
    .describe('The most that the whole memory sustains, in place of a preset'),
  latency: quantity('s', undefined, { max: 1e-3 })
    .optional()
    .describe('With `bandwidth`, what a read takes without load. Defaults to 50 ns'),
  channels: z
    .int()
    .min(1)
    .max(4096)
    .optional()
    .describe("How many channels there are. Defaults to the preset's or the file's"),
  writes: share(undefined, { max: 0.9 })
    .optional()
    .describe("The share of the cores' traffic that is write-backs. Defaults to s-nuca's, or 25%"),
  locality: share()
    .optional()
    .describe("The share of the cores' traffic that streams, and is not random. Defaults to 50%"),
  overhead: quantity('s', '20 ns', { zero: true, max: 1e-3 }).describe(
    "The part of a miss's recorded time that was spent on the chip. A longer trip on a mesh replaces it",
  ),
  solo: z
    .enum(['program', 'thread'])
    .optional()
    .describe(
      "Whose load a phase's memoryTime already includes. Defaults to its program's, or its own thread's if that is synthetic",
    ),
  traffic: z
    .object({
      pattern: z
        .enum(['random', 'stream'])
        .default('random')
        .describe('Lines drawn evenly from all, or one stream of reads and one of writes'),
      rate: quantity('B/s', undefined, { zero: true }).describe('Of reads and writes together'),
      writes: share('0%').describe('The share of it that writes'),
    })
    .optional()
    .describe('Synthetic requests, which do not slow down as they wait'),
  levels: z
    .array(share(undefined, { zero: false }).refine((part) => part >= 0.05, 'must be at least 5%'))
    .min(1)
    .max(64)
    .prefault(['40%', '55%', '70%', '85%', '100%'])
    .describe(
      'The clocks that a controller can set, as shares of the rated one. It starts at the highest',
    ),
  transition: duration('1 µs', { zero: true }).describe(
    'How long the cores that use the memory stall when its clock changes',
  ),
  controllerPower: quantity('W', '0 W', { zero: true }).describe(
    'What its controllers and their pins draw together, at the rated clock',
  ),
  lag: duration('4 ms', { zero: true })
    .refine((time) => time <= 1e11, 'must be at most 100 ms')
    .describe(
      'How late the latency follows a change of 1% in the load. It follows larger ones sooner, and 10% at once',
    ),
  network: z
    .object({
      tiles: z
        .array(
          z
            .int()
            .min(0)
            .max(MAX_TILES - 1),
        )
        .min(1)
        .optional()
        .describe('Where its controllers are. Defaults to the middles of the four edges'),
      period: duration('1 ms').describe('How often traffic and latencies are exchanged'),
      flit: quantity('B', '16 B').describe(
        'A line takes its size in flits, and one for its header',
      ),
    })
    .prefault({})
    .describe('On a platform with a mesh'),
});

export type Options = z.output<typeof options>;
