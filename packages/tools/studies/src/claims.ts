import { mean } from '@wattloom/kernel';
import { deviation } from './statistics.js';
import {
  agreementOf,
  intervalOf,
  judge,
  SIZE_FACTOR,
  VERDICTS,
  type Agreement,
  type Expectation,
  type Interval,
  type Verdict,
} from './verdict.js';

/** What a paper says, beside what Wattloom measures. */
export interface Claim {
  readonly id: string;
  /**
   * An exact claim follows from numbers that the paper prints. A trend depends on its workloads.
   * An extra is not counted, for the cause that `uncounted` gives.
   */
  readonly kind: 'exact' | 'trend' | 'extra';
  readonly statement: string;
  /** The printed figure, or the paper's words where it gives none. */
  readonly paper: number | string;
  /** What is judged against, where the printed figure is wrong. */
  readonly corrected?: number;
  readonly measured: number;
  /** As for a metric: an SI base unit, `%` or empty. */
  readonly unit: string;
  /** Every claim that `exact`, `trend` or `always` makes has one. */
  readonly verdict?: Verdict;
  /** Whether it is reproduced, or holds as corrected. */
  readonly holds: boolean;
  /** Of an exact claim: how far `measured` may be off. */
  readonly tolerance?: number;
  /** Of a trend: how many samples it has, their standard deviation, and the 95% interval of their mean. */
  readonly samples?: number;
  readonly spread?: number;
  readonly interval?: Interval;
  /** Where the interval must lie. */
  readonly expected?: Expectation;
  /** Of a lead under a power budget: the same with a limiter, under which overspending costs time. */
  readonly enforced?: { readonly measured: number; readonly interval?: Interval };
  /** Of a claim about every case: how many cases were tried, and how many go against it. */
  readonly cases?: { readonly all: number; readonly against: number };
  /** Where the result rests on a number that we assumed: what it is at other values of that. */
  readonly range?: { readonly assumption: string; readonly low: number; readonly high: number };
  /** Why it is not reproduced. */
  readonly reason?: string;
  /** What else a reader should know. */
  readonly note?: string;
  readonly uncounted?: Uncounted;
}

/** Why a claim is an extra. */
export type Uncounted =
  | 'not in the paper'
  | 'another workload'
  | 'counted elsewhere'
  | 'true by construction'
  | 'timed on the host';

/** A `reason` is kept only if the claim is not reproduced. */
type Stated = Pick<Claim, 'id' | 'statement' | 'unit' | 'note' | 'reason' | 'range'>;

function judged({ reason, ...claim }: Omit<Claim, 'holds'>, verdict: Verdict): Claim {
  return {
    ...claim,
    verdict,
    holds: verdict === 'reproduced' || verdict === 'corrected',
    ...(verdict !== 'reproduced' && reason !== undefined && { reason }),
  };
}

/** Holds if the measured figure is `within` of the paper's: half of its last digit. */
export function exact({
  within,
  ...claim
}: Stated & { measured: number; within: number } & (
    { paper: number; corrected?: number } | { paper: string; corrected: number }
  )): Claim {
  const isMet = Math.abs(claim.measured - (claim.corrected ?? Number(claim.paper))) <= within;
  return judged(
    { ...claim, kind: 'exact', tolerance: within },
    judge({ agreement: isMet ? 'all' : 'none', isCorrected: claim.corrected !== undefined }),
  );
}

/** A printed error or cost. The paper says that it is small, so one of over twice its size contradicts it. */
export const small = (paper: number): { paper: number; expected: Expectation } => ({
  paper,
  expected: { below: SIZE_FACTOR * paper },
});

export const POSITIVE: Expectation = { above: 0 };
export const NEGATIVE: Expectation = { below: 0 };
export const around = (centre: number, reach: number): Expectation => ({
  above: centre - reach,
  below: centre + reach,
});

function agreementBy(holds: (value: number) => boolean, [low, high]: Interval): Agreement {
  const points = Array.from({ length: 101 }, (_, at) => holds(low + ((high - low) * at) / 100));
  return points.every(Boolean) ? 'all' : points.some(Boolean) ? 'part' : 'none';
}

/**
 * `samples` has one value for each seed. A printed figure is expected on its own side of `neutral`,
 * which is 0 for a gain and 1 for a ratio. Words need `expected`, or `holds`, which says the same as a function.
 * A lead under a budget also has samples with the budget `enforced`, and must be clear in both.
 */
export function trend({
  samples,
  neutral = 0,
  holds,
  enforced,
  ...claim
}: Stated & { samples: readonly number[]; enforced?: readonly number[]; neutral?: number } & (
    | { paper: number; expected?: Expectation; holds?: undefined }
    | { paper: number | string; expected: Expectation; holds?: undefined }
    | { paper: number | string; expected?: undefined; holds: (value: number) => boolean }
  )): Claim {
  const { paper } = claim;
  const [measured, interval] = [mean(samples), intervalOf(samples)];
  const expected =
    claim.expected ?? (Number(paper) > neutral ? { above: neutral } : { below: neutral });
  const agreementIn = (range?: Interval) =>
    range && (holds ? agreementBy(holds, range) : agreementOf(range, expected));
  const limited = enforced && { measured: mean(enforced), interval: intervalOf(enforced) };
  const hasSize = typeof paper === 'number' && paper !== neutral;
  return judged(
    {
      ...claim,
      kind: 'trend',
      measured,
      samples: samples.length,
      spread: deviation(samples),
      ...(interval && { interval }),
      ...(!holds && { expected }),
      ...(limited && { enforced: limited }),
    },
    judge({
      agreement: agreementIn(interval),
      needsOverspending: limited && agreementIn(limited.interval) !== 'all',
      size: hasSize ? (measured - neutral) / (paper - neutral) : undefined,
    }),
  );
}

/** A claim about every case, which one case against it contradicts. It measures the share in which it is true. */
export function always({
  cases,
  ...claim
}: Omit<Stated, 'unit'> & { cases: readonly boolean[] }): Claim {
  const [all, against] = [cases.length, cases.filter((isTrue) => !isTrue).length];
  return judged(
    {
      ...claim,
      kind: 'trend',
      paper: 'always',
      measured: 1 - against / all,
      unit: '%',
      cases: { all, against },
    },
    judge({ agreement: against > 0 ? 'none' : all > 0 ? 'all' : undefined }),
  );
}

/** The same claim with the same verdict, left out of the counts. */
export const extra = (uncounted: Uncounted, claim: Claim): Claim => ({
  ...claim,
  kind: 'extra',
  uncounted,
});

export const verdictOf = ({ verdict, holds }: Claim): Verdict =>
  verdict ?? (holds ? 'reproduced' : 'contradicted');

/** A trend that does not hold is a finding. Arithmetic that does not is a fault of Wattloom. */
export const isFault = ({ kind, tolerance, holds }: Claim): boolean =>
  !holds && (kind === 'exact' || tolerance !== undefined);

/** How many of the papers' own claims have each verdict. */
export function tally(claims: readonly Claim[]): Record<Verdict, number> {
  const counts = Object.fromEntries(VERDICTS.map((each) => [each, 0])) as Record<Verdict, number>;
  for (const claim of claims) if (claim.kind !== 'extra') counts[verdictOf(claim)]++;
  return counts;
}

/** The `range` of a claim, from its samples at each value of an assumed number. */
export function rangeOver(assumption: string, ...variants: (readonly number[])[]): Claim['range'] {
  const means = variants.map(mean);
  return { assumption, low: Math.min(...means), high: Math.max(...means) };
}

export const extrasLast = (claims: readonly Claim[]): Claim[] =>
  claims.toSorted((a, b) => Number(a.kind === 'extra') - Number(b.kind === 'extra'));
