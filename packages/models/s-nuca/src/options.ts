import { AddressFile, MAX_CORES } from '@wattloom/contracts';
import { duration, input, log2, quantity, share, z } from '@wattloom/kernel';
import { PATTERNS } from './patterns.js';

export const MAX_BANKS = 16_384;
const GIB = 2 ** 30;

const banks = z.int().min(1).max(MAX_BANKS);
const ways = z.int().min(1).max(65_536);
const cycles = z.number().min(0).max(1e6);
const file = input(AddressFile);

const stream = z
  .object({
    pattern: z.enum(PATTERNS).optional().describe('A synthetic stream with this reuse'),
    file: file.optional().describe('An address trace, in place of a pattern'),
    size: quantity('B', undefined, { max: GIB })
      .optional()
      .describe("The pattern's largest working set. Each pattern has its own default"),
    writes: share('30%').describe("The share of a pattern's accesses that write"),
    accesses: z
      .int()
      .min(1)
      .optional()
      .describe('Without core-model, ends the stream after this many, and repeats a shorter file'),
    cores: z
      .array(
        z
          .int()
          .min(0)
          .max(MAX_CORES - 1),
      )
      .min(1)
      .optional()
      .describe('The cores that each run a copy. Defaults to the first core that has no stream'),
    perInstruction: z
      .number()
      .positive()
      .max(16)
      .optional()
      .describe(
        "With core-model, accesses per instruction. Defaults to 0.3 before an L1, and otherwise to the phase's l1Misses, or 0.02 if it has none",
      ),
  })
  .refine(
    ({ pattern, file }) => (pattern === undefined) !== (file === undefined),
    'needs either a pattern or a file',
  );

export const options = z.object({
  fidelity: z
    .enum(['tags', 'fast'])
    .default('tags')
    .describe('Whether to play every access on real tags, or to follow miss-ratio curves'),
  size: quantity('B', '16 MiB', { max: 4 * GIB }).describe('Of all banks together'),
  banks: z
    .union([banks, z.object({ width: banks.describe('Columns'), height: banks.describe('Rows') })])
    .default(256)
    .describe('How many banks, in the squarest grid that fits, or the grid itself'),
  ways: ways.default(8).describe('Lines in a set'),
  line: quantity('B', '64 B', { max: 65_536 })
    .refine(
      (bytes) => bytes >= 4 && Number.isInteger(log2(bytes)),
      'must be a power of two, and at least 4 B',
    )
    .describe('The size of a line'),
  sharing: z
    .enum(['shared', 'partitioned'])
    .default('shared')
    .describe('Until a controller decides: all cores share all banks, or each has an even part'),
  mapping: z
    .enum(['stable', 'modulo'])
    .default('stable')
    .describe(
      'How a line finds its bank: by a table that a resize changes least, or by address mod banks',
    ),
  addresses: z
    .union([file, z.array(file).min(1)])
    .optional()
    .describe('An address trace for core 0, or one for each core from 0 on'),
  streams: z
    .array(stream)
    .default([])
    .describe(
      "What other cores access. A core with none gets a stream that matches its phase's misses",
    ),
  matchedSize: quantity('B', undefined, { max: GIB / 4 })
    .optional()
    .describe(
      "The cache per thread at which a phase has its own l2Misses. Defaults to the recording's, or 1 MiB",
    ),
  warm: z
    .boolean()
    .default(true)
    .describe('Whether synthetic streams start with their lines cached. A file starts cold'),
  l1: z
    .object({
      size: quantity('B', '32 KiB', { max: 2 ** 22 }).describe('Of each of the two'),
      ways: ways.default(2).describe('Lines in a set'),
    })
    .optional()
    .describe('Private instruction and data caches that filter files and patterns'),
  frequency: quantity('Hz', '5 GHz', { max: 1e11 }).describe(
    'The clock that its cycles are counted in',
  ),
  hopCycles: cycles.default(2).describe('From one bank to the next, each way. A mesh replaces it'),
  bankCycles: cycles.min(1).default(6).describe("A bank's access time"),
  bankBusyCycles: cycles.default(2).describe('How long an access keeps others from its bank'),
  memoryCycles: cycles.default(300).describe('What a miss adds, without contention'),
  memoryBusyCycles: cycles
    .default(5)
    .describe('How long a line keeps others from the memory. dram replaces it'),
  overlap: z
    .number()
    .min(1)
    .max(64)
    .optional()
    .describe(
      'How many accesses a core waits for at once. Without it, a recorded or imported phase keeps its own overlap, and any other has 1',
    ),
  gap: quantity('s', '2 ns', { zero: true, max: 1 }).describe(
    'Without core-model, how long a core computes before each access',
  ),
  bankPower: quantity('W')
    .optional()
    .describe('What a powered bank leaks. Defaults to 0.24 W for each 64 KiB'),
  accessEnergy: quantity('J', '0.5 nJ', { zero: true }).describe('Of one read or write of a bank'),
  epoch: duration('100 µs')
    .refine((time) => time >= 1e3 && time <= 1e11, 'must be from 1 ns to 100 ms')
    .describe("How often accesses are played, and the counters and the cores' stalls updated"),
  network: z
    .object({
      period: duration('1 ms').describe('How often traffic and latencies are exchanged'),
      flit: quantity('B', '16 B').describe(
        'A line takes its size in flits, and one for its header',
      ),
    })
    .prefault({})
    .describe('On a platform with a mesh'),
});

export type Options = z.output<typeof options>;
