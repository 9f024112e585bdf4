import { CPI_PARTS, cpiStack, totalCpi, type Step } from '@wattloom/contracts';
import { duration, quantity, share, z } from '@wattloom/kernel';

const amount = z.number().min(0);

const cpi = z
  .union([
    z.number().positive(),
    z.object(Object.fromEntries(CPI_PARTS.map((part) => [part, amount.optional()]))),
  ])
  .transform((value) => cpiStack(typeof value === 'number' ? { base: value } : value))
  .refine((stack) => totalCpi(stack) > 0, 'must add up to more than zero');

const phase = z
  .object({
    instructions: z.number().positive().describe('Of each thread'),
    cpi: cpi.prefault(1).describe('Cycles per instruction, as a number or by cause'),
    memoryTime: quantity('s', '0 ns', { zero: true }).describe(
      'Time per instruction that no clock shortens',
    ),
    l1Misses: amount
      .optional()
      .describe('Per instruction, with those that also miss in the L2. Defaults to l2Misses'),
    l2Misses: amount.default(0).describe('Per instruction'),
    activity: share('100%', { max: 10 }).describe(
      "The share of the core's capacitance that switches in a cycle",
    ),
  })
  .refine(({ l1Misses = Infinity, l2Misses }) => l1Misses >= l2Misses, {
    path: ['l1Misses'],
    error: 'must be at least l2Misses, since it includes them',
  })
  .transform((value): Step => ({
    kind: 'phase',
    ...value,
    l1Misses: value.l1Misses ?? value.l2Misses,
  }));

const sleep = z
  .object({ sleep: duration().describe('Leaves the core idle for this long') })
  .transform(({ sleep: time }): Step => ({ kind: 'sleep', time }));

/** The steps of a thread, as a platform spells them out. */
export const phases = z.array(z.union([phase, sleep])).min(1);
