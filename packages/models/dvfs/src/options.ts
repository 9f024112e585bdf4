import {
  duration,
  parsed,
  parseQuantity,
  quantity,
  share,
  suggest,
  InputError,
  z,
} from '@wattloom/kernel';

// In two steps, or V8 would give a level the shape of this schema, and read its numbers slowly.
const level = z
  .object({
    frequency: quantity('Hz').describe('The clock'),
    voltage: quantity('V').describe('The supply'),
  })
  .extend({
    efficiency: share(undefined, { zero: false })
      .optional()
      .describe("The regulator's efficiency at this level"),
  });

const levels = z.array(level).min(1);

const DEFAULT_LEVELS = [1, 1.5, 2, 2.5, 3, 3.5, 4].map((gigahertz, step) => ({
  frequency: `${gigahertz} GHz`,
  voltage: `${(8 + step) / 10} V`,
}));

const start = parsed((value) => {
  if (value === 'highest' || value === 'lowest') return value;
  if (/^\s*[\d.]/.test(String(value))) return parseQuantity(value, 'Hz');
  throw new InputError(
    `must be highest, lowest or a frequency. ${suggest(String(value), ['highest', 'lowest'])}`,
  );
});

export const options = z.object({
  levels: levels.prefault(DEFAULT_LEVELS).describe('The operating points, in any order'),
  types: z
    .record(z.string(), z.object({ levels: levels.describe('Its operating points') }))
    .default({})
    .describe('Other levels for a type of core, such as little'),
  domains: z
    .union([z.enum(['per-core', 'per-chip']), z.array(z.array(z.int().min(0)).min(1)).min(1)])
    .default('per-core')
    .describe('Which cores share a clock and a regulator: per-core, per-chip or lists of cores'),
  combinations: z
    .enum(['efficient', 'all'])
    .default('efficient')
    .describe(
      'On adaptive cores, which pairs of a level and a configuration a controller can choose: all, or only those for which no other pair is both faster and cheaper on typical code',
    ),
  start: start.prefault('highest').describe('The level at time 0: highest, lowest or a frequency'),
  transition: duration('0 ns', { zero: true }).describe(
    'How long the cores of a domain stall when its level changes',
  ),
  efficiency: share('100%', { zero: false }).describe(
    "The regulators' efficiency, at levels that give none",
  ),
});

export type Options = z.output<typeof options>;
