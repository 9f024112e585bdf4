import { mean } from '@wattloom/kernel';
import { spendingOf } from '../../capping.js';
import { percent } from '../../claim-text.js';
import { around, extra, POSITIVE, small, trend, type Claim } from '../../claims.js';
import type { Expectation } from '../../verdict.js';
import {
  BARRIERS,
  byWorkload,
  CS,
  gain,
  NAMES,
  only,
  samplesOf,
  type Result,
  type Results,
} from './results.js';

const NARROW =
  'The DVFS levels span a factor of 1.4 in speed and the configurations about 2, which leaves less room to speed up a lagging thread.';

const largest = (values: readonly number[]) => Math.max(...values);

function listed(results: Results, rival: string): string {
  const leads = byWorkload(results, gain(rival)).map(
    ({ name, values }) => `${name} ${percent(mean(values))}`,
  );
  return `By workload: ${leads.join(', ')}.`;
}

const leastLead = (result: Result) =>
  Math.min(...[CS, 'maxbips', 'maxbips-heuristic'].map((rival) => gain(rival)(result)));

const lossesIn = (results: Results) =>
  byWorkload(results, leastLead)
    .map(({ name, values }) => ({ name, values, lost: values.filter((value) => value < 0).length }))
    .filter(({ lost }) => lost > 0)
    .map(
      ({ name, values, lost }) =>
        `${name} with ${lost} of ${values.length} seeds (mean lead ${percent(mean(values))})`,
    )
    .join(', ');

interface Lead {
  readonly id: string;
  /** Ends the statement. */
  readonly where: string;
  readonly paper: number | string;
  readonly expected?: Expectation;
  readonly isLargest?: boolean;
  readonly reason?: string;
}

function lead(
  results: Results,
  rival: string,
  { where, isLargest, expected = POSITIVE, ...claim }: Lead,
): Claim {
  const over = isLargest ? largest : mean;
  const sides = ['tpeq', rival].map((name) => [
    NAMES[name],
    results.flat().map(({ under }) => under[name]),
  ]);
  return trend({
    ...claim,
    statement: `TPEq's ${isLargest ? 'largest ' : ''}lead in speed over ${NAMES[rival]}, ${where}`,
    unit: '%',
    samples: samplesOf(results, gain(rival), over),
    enforced:
      expected === POSITIVE ? samplesOf(results, gain(rival, 'tpeq', 'enforced'), over) : undefined,
    expected,
    note: isLargest
      ? undefined
      : `${listed(results, rival)} ${spendingOf(Object.fromEntries(sides))}`,
  });
}

/** Figures 5 and 10. */
export function barrierClaims(adaptive: Results, dvfs: Results): Claim[] {
  const [even, uneven] = BARRIERS.map((kind) => only(adaptive, kind));
  const barriers = only(adaptive, ...BARRIERS);
  const [onEven, onUneven, onBoth] = ['homogeneous', 'heterogeneous', 'barrier'].map(
    (kind) => `on ${kind} workloads`,
  );
  const withoutDvfs = samplesOf(barriers, gain('maxbips'));
  return [
    lead(even, CS, { id: 'homogeneous', where: onEven, paper: 0.05 }),
    lead(uneven, CS, { id: 'heterogeneous', where: onUneven, paper: 0.1 }),
    lead(barriers, CS, { id: 'best-case', where: onBoth, paper: 0.23, isLargest: true }),
    lead(barriers, 'maxbips', {
      id: 'best-case-maxbips',
      where: onBoth,
      paper: 0.15,
      isLargest: true,
    }),
    trend({
      id: 'best-mostly',
      statement:
        'The share of barrier workloads on which a rival is faster than TPEq (1 of 15 in the paper)',
      ...small(1 / 15),
      unit: '%',
      samples: samplesOf(barriers, (result) => Number(leastLead(result) < 0)),
      reason: `A rival is faster on ${lossesIn(barriers)}.`,
    }),
    lead(uneven, 'tpeq-w', { id: 'weights', where: onUneven, paper: 0.15 }),
    lead(uneven, 'tpeq-w', {
      id: 'best-case-weights',
      where: onUneven,
      paper: 0.2,
      isLargest: true,
    }),
    lead(even, 'tpeq-w', {
      id: 'weights-homogeneous',
      where: onEven,
      paper: 'nearly identical',
      expected: around(0, 0.01),
    }),
    lead(dvfs, 'maxbips', { id: 'dvfs', where: 'with DVFS', paper: 0.069, reason: NARROW }),
    trend({
      id: 'dvfs-leads-more',
      statement: "TPEq's lead over MaxBIPS with DVFS, less that with adaptive cores",
      paper: 'slightly more',
      unit: '%',
      samples: samplesOf(dvfs, gain('maxbips')).map((value, seed) => value - withoutDvfs[seed]),
      expected: POSITIVE,
      reason: NARROW,
    }),
  ];
}

const LEVEL = around(0, 0.03);

/** Figure 9. */
export function otherClaims(adaptive: Results): Claim[] {
  const other = only(adaptive, 'other');
  const where = 'on pools, pipelines, map-reduce and locks';
  const pools = other.map((row) =>
    row.filter(({ name }) => ['task-pool', 'map-reduce'].includes(name)),
  );
  return [
    lead(other, CS, {
      id: 'other-over-criticality-stacks',
      where,
      paper: 'faster',
      reason:
        'TPEq is made for barriers, and gains only on our map-reduce, whose join acts as one.',
    }),
    lead(other, 'maxbips', {
      id: 'other-parallelism',
      where,
      paper: 'no clear lead',
      expected: LEVEL,
      reason: 'Our map-reduce splits its work evenly beforehand, so its join acts as one barrier.',
    }),
    extra(
      'true by construction',
      lead(pools, 'tpeq-w', {
        id: 'weights-pools',
        where: 'on pools and map-reduce',
        paper: 'as fast',
        expected: LEVEL,
      }),
    ),
  ];
}

/** Figure 9 again, on recordings of real programs. Most of them hand work out through queues. */
export function realClaims(real: Results): Claim[] {
  const where = 'on real parallel programs';
  return [
    lead(real, CS, { id: 'real-over-criticality-stacks', where, paper: 'faster' }),
    lead(real, 'maxbips', {
      id: 'real-over-maxbips',
      where,
      paper: 'no clear lead',
      expected: LEVEL,
    }),
  ].map((claim) => extra('another workload', claim));
}
