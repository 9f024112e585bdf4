import {
  END_OF_TIME,
  InputError,
  parsed,
  parseQuantity,
  share,
  toSeconds,
  z,
} from '@wattloom/kernel';

const GROUPINGS = [
  'similarity',
  'consecutive',
  'modulo',
  'per-chip',
  'per-core',
  'domains',
] as const;
export type Grouping = (typeof GROUPINGS)[number];

const deadline = parsed((value) => {
  const relative = String(value).trim().endsWith('%');
  const size = parseQuantity(value, relative ? '%' : 's');
  if (size <= 0) throw new InputError('must be more than zero');
  if (size > toSeconds(END_OF_TIME)) throw new InputError('is too long');
  return { size, relative };
});

const size = z.int().min(1).optional();

export const optionsWith = (grouping: Grouping) =>
  z.object({
    clusters: z
      .int()
      .min(1)
      .optional()
      .describe(
        'How many regulators there are. Defaults to 4, or to one for each core if there are fewer cores',
      ),
    sizes: z
      .object({
        min: size.describe(
          'The fewest cores of a cluster. Defaults to about one less than cores / clusters',
        ),
        max: size.describe(
          'The most cores of a cluster. Defaults to about one more than cores / clusters',
        ),
      })
      .prefault({})
      .describe('How many cores a regulator may supply'),
    grouping: z
      .enum(GROUPINGS)
      .default(grouping)
      .describe(
        'How cores are grouped: by their schedules, by their index, or as dvfs.domains already has them',
      ),
    deadline: deadline
      .prefault('130%')
      .describe(
        'When the work must be done: a time, or a share of the time that the slowest core needs at the top level',
      ),
    objective: z
      .enum(['hard', 'soft'])
      .default('hard')
      .describe(
        'Whether every core must finish by the deadline (Eq. 1), or pays for what is left (Eq. 2)',
      ),
    penalty: z
      .number()
      .min(0)
      .max(1e6)
      .default(5)
      .describe(
        "Under a soft deadline, the weight of unfinished work in a core's cost (K of Eq. 2)",
      ),
    completion: share('85%').describe(
      'The least share of its instructions that a core completes under a soft deadline',
    ),
    steps: z
      .int()
      .min(1)
      .max(1000)
      .default(30)
      .describe('In how many equal steps the time until the deadline is scheduled'),
    pruning: z
      .object({
        lag: share('50%').describe(
          'Drops partial schedules that trail an even pace by this share of their work. 100% drops none',
        ),
        epsilon: share('0.5%').describe(
          'Drops a partial schedule if another is as good in progress and energy, to within this share of a step',
        ),
        front: z
          .int()
          .min(1)
          .max(8192)
          .default(256)
          .describe('The most partial schedules that are kept after a step'),
      })
      .prefault({})
      .describe(
        'Speeds up the search by dropping partial schedules, at the risk of missing the best one',
      ),
    restarts: z
      .int()
      .min(1)
      .max(1000)
      .default(20)
      .describe('How many times k-means starts from new random centres'),
    trials: z
      .int()
      .min(0)
      .max(1e5)
      .default(1000)
      .describe(
        "How many moves and swaps of cores are tried after k-means. With 0 it is the paper's method",
      ),
  });

export type Options = z.output<ReturnType<typeof optionsWith>>;
