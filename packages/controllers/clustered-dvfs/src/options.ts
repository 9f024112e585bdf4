import {
  END_OF_TIME,
  InputError,
  parsed,
  parseQuantity,
  share,
  toSeconds,
  z,
} from '@wattloom/kernel';

export const GROUPINGS = [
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
      .describe('How many regulators there are. Defaults to 4, or one for each core'),
    sizes: z
      .object({
        min: size.describe('Defaults to about one less than the even size'),
        max: size.describe('Defaults to about one more than the even size'),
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
      .describe('A time, or a share of what the slowest core needs at the top level'),
    objective: z
      .enum(['hard', 'soft'])
      .default('hard')
      .describe(
        'Whether every core must finish by the deadline (Eq. 1), or pays for what is left (Eq. 2)',
      ),
    penalty: z.number().min(0).max(1e6).default(5).describe('K of Eq. 2'),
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
          'Drops tuples that trail an even pace by this share of their work. 100% drops none',
        ),
        epsilon: share('0.5%').describe(
          'Drops tuples within this share of a step of being dominated',
        ),
        front: z
          .int()
          .min(1)
          .max(8192)
          .default(256)
          .describe('The most tuples that are kept after a step'),
      })
      .prefault({})
      .describe('What is dropped beside dominated tuples'),
    restarts: z.int().min(1).max(1000).default(20).describe('Of k-means'),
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
