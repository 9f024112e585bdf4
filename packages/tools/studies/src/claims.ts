import { square } from '@wattloom/kernel';

/** What a paper says, beside what Wattloom measures. */
export interface Claim {
  readonly id: string;
  /** An exact claim follows from numbers that the paper prints. A trend depends on its workloads. */
  readonly kind: 'exact' | 'trend';
  readonly statement: string;
  /** The printed figure, or the paper's words where it gives none. */
  readonly paper: number | string;
  /** What is judged against, where the printed figure is wrong. */
  readonly corrected?: number;
  readonly measured: number;
  /** The standard deviation over seeds. */
  readonly spread?: number;
  /** As for a metric: an SI base unit, `%` or empty. */
  readonly unit: string;
  readonly holds: boolean;
  /** What explains a gap to the paper. */
  readonly note?: string;
}

type Stated = Pick<Claim, 'id' | 'statement' | 'unit' | 'note'>;

export const mean = (values: readonly number[]): number =>
  values.reduce((a, b) => a + b, 0) / values.length;

export function deviation(values: readonly number[]): number {
  const centre = mean(values);
  return values.length > 1
    ? Math.sqrt(
        values.reduce((sum, value) => sum + square(value - centre), 0) / (values.length - 1),
      )
    : 0;
}

/** Holds if the measured figure is `within` of the paper's: half of its last digit. */
export function exact({
  within,
  ...claim
}: Stated & { paper: number; corrected?: number; measured: number; within: number }): Claim {
  return {
    ...claim,
    kind: 'exact',
    holds: Math.abs(claim.measured - (claim.corrected ?? claim.paper)) <= within,
  };
}

/** `samples` has one value for each seed, and `holds` says whether their mean has the paper's direction. */
export function trend({
  samples,
  holds,
  ...claim
}: Stated & {
  paper: number | string;
  samples: readonly number[];
  holds: (mean: number) => boolean;
}): Claim {
  const measured = mean(samples);
  return { ...claim, kind: 'trend', measured, spread: deviation(samples), holds: holds(measured) };
}
