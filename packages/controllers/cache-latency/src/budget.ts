import type { Cache, PowerMeter } from '@wattloom/contracts';
import { InputError, parsed, parseQuantity, z, type Time } from '@wattloom/kernel';
import { at, scheduleOf, stepAt } from './schedule.js';

const amount = parsed((value) => {
  const ofFull = String(value).trim().endsWith('%');
  const size = parseQuantity(value, ofFull ? '%' : 'W');
  if (size <= 0) throw new InputError('must be more than zero');
  return { size, ofFull };
});

export const budgetOption = z
  .union([amount, scheduleOf(z.object({ at, budget: amount.describe('In watts, or as a share') }))])
  .transform((value) => (Array.isArray(value) ? value : [{ at: 0, budget: value }]))
  .optional()
  .describe(
    "The cache's budget: in watts, as a share of what all its banks leak, or as a schedule of those",
  );

/** The cache's part of the chip's budget, where the platform splits that. */
function partOfChip(meter: (PowerMeter & { budgetOf?(part: string): number }) | undefined): number {
  return meter?.budgetOf?.('cache') ?? Infinity;
}

/** The cache's budget in watts, or infinity. */
export function budgetAt(
  now: Time,
  written: z.output<typeof budgetOption>,
  cache: Cache,
  meter: PowerMeter | undefined,
): number {
  if (!written) return partOfChip(meter);
  const budget = stepAt(written, now)?.budget;
  if (!budget) return Infinity;
  return budget.ofFull ? budget.size * cache.banks * cache.bankPower : budget.size;
}
