import {
  Budget,
  budgetOption as anyBudget,
  type Cache,
  type PowerMeter,
} from '@wattloom/contracts';
import type { Time, z } from '@wattloom/kernel';

export const budgetOption = anyBudget
  .optional()
  .describe(
    "The cache's budget: in watts, as a share of what all its banks leak, or as a schedule of those. Defaults to its part of power-model's split",
  );

/** A function that gives the cache's budget now in watts, or infinity. */
export function budgetOf(
  written: z.output<typeof budgetOption>,
  cache: Cache,
  meter: PowerMeter | undefined,
): (now: Time) => number {
  const own = written && new Budget(written, () => cache.banks * cache.bankPower);
  const part = meter?.of('cache');
  return (now) => own?.at(now) ?? part?.budget ?? Infinity;
}
