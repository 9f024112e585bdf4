import { DEFAULT_CORE_TYPE, MAX_CORES } from '@wattloom/contracts';
import { duration, InputError, quantity, z } from '@wattloom/kernel';

const count = z.int().min(1).max(MAX_CORES);

const group = z.object({
  type: z
    .string()
    .min(1)
    .describe('A name such as big, by which dvfs and power-model tell cores apart'),
  count: count.default(1).describe('How many there are'),
  cpiScale: z
    .number()
    .positive()
    .default(1)
    .describe("Multiplies the workload's cycles per instruction"),
});

export const options = z.object({
  cores: z
    .union([count, z.array(group).min(1)])
    .optional()
    .describe('How many cores, or groups of cores that differ. Defaults to one for each thread'),
  frequency: quantity('Hz', '2 GHz').describe('The clock, on a platform without dvfs'),
  voltage: quantity('V', '1 V').describe('The supply, on a platform without dvfs'),
  quantum: duration('1 ms').describe(
    'How long a thread runs before the next one on its core has its turn',
  ),
  migration: duration('10 µs', { zero: true }).describe(
    'How long a thread stalls when it has moved to another core',
  ),
});

export type Options = z.output<typeof options>;

export interface CoreDesign {
  readonly type: string;
  readonly cpiScale: number;
}

/** One design for each core of the chip. */
export function designsOf({ cores }: Options, threads: number): CoreDesign[] {
  const groups = Array.isArray(cores)
    ? cores
    : [{ type: DEFAULT_CORE_TYPE, count: cores ?? Math.max(1, threads), cpiScale: 1 }];
  const total = groups.reduce((sum, { count }) => sum + count, 0);
  if (total > MAX_CORES)
    throw new InputError(`this makes ${total} cores, and the limit is ${MAX_CORES}.`, ['cores']);
  return groups.flatMap((design) => Array.from({ length: design.count }, () => design));
}
