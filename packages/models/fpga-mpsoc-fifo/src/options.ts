import { MAX_CORES, TaskGraphFile } from '@wattloom/contracts';
import {
  duration,
  input,
  InputError,
  parsed,
  parseQuantity,
  quantity,
  share,
  z,
} from '@wattloom/kernel';
import { PIPELINES } from './applications/pipelines.js';
import { packetOptions } from './pipeline/arrivals.js';

const amount = z.number().min(0);
const phases = z
  .array(z.int().min(0).max(1e9))
  .refine((list) => list.some((tokens) => tokens > 0), 'must have a phase with a token');
const rate = z.union([z.int().min(1).max(1e9), phases]).default(1);

const cycles = z.union([
  amount,
  z.array(amount).min(1),
  z.object({
    mean: amount.describe('The mean cycles'),
    spread: share('20%', { max: 10 }).describe('Their standard deviation, as a share of the mean'),
    correlation: amount
      .default(10)
      .describe('After this many firings, their correlation has fallen to 1/e'),
    pattern: z
      .array(amount)
      .min(1)
      .default([1])
      .describe('Factors on the cycles, each of which lasts for `hold` firings'),
    hold: z.int().min(1).default(1).describe('How many firings each factor lasts'),
  }),
]);

const task = z.object({
  cycles: cycles
    .optional()
    .describe('The cycles of one firing: a number, a list that repeats, or a random process'),
  pinned: z
    .boolean()
    .optional()
    .describe('Whether it must stay on its core. In a pipeline, that holds for its whole node'),
});

const channel = z.object({
  from: z.string().describe('The task that writes'),
  to: z.string().describe('The task that reads'),
  produce: rate.describe(
    'Tokens that one firing writes. A list that repeats makes the graph cyclo-static',
  ),
  consume: rate.describe('Tokens that one firing reads, or such a list'),
  tokens: z.int().min(0).default(0).describe('Tokens at the start'),
  bytes: z
    .number()
    .positive()
    .optional()
    .describe('The size of a token on a mesh. Defaults to a packet'),
  buffer: z
    .int()
    .min(1)
    .optional()
    .describe(
      'Makes it a buffer in shared memory, in place of a FIFO, with this capacity in tokens',
    ),
});

/** Cores that are all the same: how many, or how fast. */
const alike = parsed((value): { count?: number; frequency?: number } => {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= MAX_CORES)
    return { count: value };
  const frequency = parseQuantity(value, 'Hz');
  if (frequency <= 0) throw new InputError('must be more than zero');
  return { frequency };
});

const group = z.object({
  type: z
    .string()
    .min(1)
    .describe('A name such as big, by which dvfs and power-model tell cores apart'),
  count: z.int().min(1).max(MAX_CORES).default(1).describe('How many there are'),
  cpiScale: z.number().positive().default(1).describe("Multiplies a firing's cycles"),
});

export const options = z.object({
  graph: input(TaskGraphFile).optional().describe('A synchronous or cyclo-static dataflow graph'),
  encoder: z
    .object({
      frames: z
        .string()
        .regex(/^[IP]+$/, 'write a string of I and P, such as IPPP')
        .default('IIIIIPPPPPPPPPPPPPPP')
        .describe('The sequence of frame types, which repeats'),
      macroblocks: z.int().min(1).default(99).describe('Macroblocks in each frame'),
    })
    .optional()
    .describe('Uses the bundled video encoder as the graph'),
  tasks: z
    .array(task.extend({ name: z.string().min(1).describe('Its name') }))
    .default([])
    .describe('Overrides tasks of `graph`, or defines the tasks if there is no graph'),
  channels: z.array(channel).default([]).describe('Channels to add between the tasks'),
  pipeline: z
    .union([
      z.boolean(),
      z.enum(Object.keys(PIPELINES)),
      z.array(z.array(z.number().positive()).min(1)).min(1),
    ])
    .default(false)
    .describe(
      'A packet pipeline: true to lay the graph out as one, the name of a bundled synthetic one, or the cycles of its nodes stage by stage',
    ),
  packets: packetOptions.optional().describe('The traffic of a pipeline'),
  cores: z
    .union([alike, z.array(quantity('Hz')).min(1).max(MAX_CORES), z.array(group).min(1)])
    .optional()
    .describe(
      "The cores, as one of: a frequency, which gives each task a core at that clock; a list with each core's frequency; a number of cores at 1 GHz; or groups of cores that differ. A graph that is laid out as a pipeline has 8 by default",
    ),
  table: z
    .array(
      z.object({
        frequency: quantity('Hz').describe('The clock'),
        voltage: quantity('V').describe('The supply'),
        power: quantity('W').optional().describe("A busy core's dynamic power, in place of V²f"),
      }),
    )
    .default([])
    .describe(
      'The voltage, and optionally the power, at each frequency. Without it, cores run at 1 V',
    ),
  mapping: z
    .array(z.union([z.string(), z.null(), z.array(z.string())]))
    .optional()
    .describe(
      "What each core runs at the start: a task, a list of tasks, or null for none. Defaults to the graph's order, or to balanced loads if there are fewer cores than tasks",
    ),
  sharing: z
    .enum(['turns', 'static-order'])
    .default('turns')
    .describe(
      'How tasks share a core: whichever can fire takes its turn, or they keep a fixed order, which is that of mapping if it is given',
    ),
  fifo: z
    .union([z.int().min(1), z.enum(['unbounded', 'one-iteration'])])
    .optional()
    .describe(
      'The capacity of each FIFO in tokens. Defaults to 16, or to what the graph needs to run',
    ),
  crossing: amount
    .default(0)
    .describe(
      "The delay of a clock-domain crossing: cycles of the reader's clock until it sees a token",
    ),
  waiting: z
    .enum(['sleep', 'spin'])
    .default('sleep')
    .describe('Whether a task that waits leaves its core idle, or polls at full power'),
  swap: z
    .object({
      interrupt: amount
        .default(2000)
        .describe('Cycles to take the interrupt and hand over the state'),
      token: amount.default(200).describe("Cycles to move one token of the two tasks' FIFOs"),
      coldCaches: amount.default(4000).describe('Cycles to refill the caches'),
    })
    .prefault({})
    .describe('What it costs to swap the tasks of two cores'),
  iterations: z
    .int()
    .min(1)
    .optional()
    .describe(
      'The run ends after this many iterations of the graph. Defaults to 100 if the platform has no duration',
    ),
  window: duration('10 ms').describe(
    'The signal of throughput is the mean over windows of this length',
  ),
});

export type Options = z.output<typeof options>;
