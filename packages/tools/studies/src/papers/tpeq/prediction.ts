import { formatQuantity, mean, sum } from '@wattloom/kernel';
import { extra, POSITIVE, small, trend, type Claim } from '../../claims.js';
import { median } from '../../statistics.js';
import { byWorkload, CS, NAMES, samplesOf, type Result, type Results } from './results.js';

/** Section 4.1: the mean overshoot, in watts. */
const OVERSHOOT = 3;

/** Which workloads make a mean large. */
function spreadOf(results: Results, value: (result: Result) => number, unit: string): string {
  const means = byWorkload(results, value)
    .map(({ name, values }) => ({ name, value: mean(values) }))
    .sort((a, b) => b.value - a.value);
  const figure = (each: number) => formatQuantity(each, unit, 3);
  const worst = means.slice(0, 3).map((each) => `${each.name} ${figure(each.value)}`);
  return `The median workload has ${figure(median(means.map((each) => each.value)))}, and the worst are ${worst.join(', ')}.`;
}

export function errorClaims(adaptive: Results, pairs: readonly number[]): Claim[] {
  const error = (id: string, what: string, paper: number, metric: string, cause: string) => {
    const value = ({ under }: Result) => under.tpeq[metric];
    return trend({
      id,
      statement: `The error of the next epoch's ${what}, on workloads left out of training`,
      ...small(paper),
      unit: '%',
      samples: samplesOf(adaptive, value),
      reason: cause,
      note: spreadOf(adaptive, value, '%'),
    });
  };
  return [
    error(
      'cpi-error',
      'CPI',
      0.137,
      'predictor.cpi.error',
      'The predictor repeats the last value, which fails where very different phases alternate about once an epoch.',
    ),
    error(
      'power-error',
      'chip power',
      0.0443,
      'predictor.power.error',
      'It includes threads that change phase, reach a barrier or wake within the epoch.',
    ),
    extra(
      'not in the paper',
      trend({
        id: 'cpi-error-pairs',
        statement: 'The error of the CPI over every pair of configurations, within one phase',
        ...small(0.137),
        unit: '%',
        samples: pairs,
        note: "This leaves out the change from one epoch to the next, which the paper's figure includes.",
      }),
    ),
  ];
}

/** The mean of a run's epochs that are above the budget. */
function overshootOf({ above }: Result, controller: string): number {
  const over = above[controller].filter((watts) => watts > 0);
  return over.length > 0 ? mean(over) : 0;
}

/** For each seed, the mean of that over the workloads that overshoot at all. */
const overshootsOf = (results: Results, controller: string) =>
  samplesOf(
    results,
    (result) => overshootOf(result, controller),
    (each) => mean(each.filter((watts) => watts > 0)),
  );

/** How often TPEq is more than 3 W above the budget for more than three epochs in a row. */
function longOvershootsIn({ above }: Result): number {
  let [streak, count] = [0, 0];
  for (const watts of above.tpeq) {
    streak = watts > OVERSHOOT ? streak + 1 : 0;
    if (streak === 4) count++;
  }
  return count;
}

export function overshoot(id: string, results: Results, controller: string, where = ''): Claim {
  const peak = Math.max(...results.flat().map(({ above }) => Math.max(...above[controller])));
  return trend({
    id,
    statement: `${NAMES[controller]}'s mean overshoot, in the epochs that are above the budget${where}`,
    ...small(OVERSHOOT),
    unit: 'W',
    samples: overshootsOf(results, controller),
    reason:
      'A plan holds for a whole epoch. Where many threads leave a barrier or a slow phase within one, power jumps before the next decision.',
    note: `${spreadOf(results, (result) => overshootOf(result, controller), 'W')} The worst single epoch is ${formatQuantity(peak, 'W', 3)} above.`,
  });
}

export function overshootClaims(adaptive: Results): Claim[] {
  const own = overshootsOf(adaptive, 'tpeq');
  return [
    overshoot('overshoot', adaptive, 'tpeq'),
    overshoot('overshoot-maxbips', adaptive, 'maxbips'),
    trend({
      id: 'overshoot-criticality-stacks',
      statement: "Criticality Stacks' mean overshoot, less TPEq's",
      paper: 'slightly higher',
      unit: 'W',
      samples: overshootsOf(adaptive, CS).map((watts, seed) => watts - own[seed]),
      expected: POSITIVE,
      reason:
        'All three controllers plan on the same predictors, and overshoot at the same changes of phase.',
    }),
    trend({
      id: 'overshoot-short',
      statement:
        'How often TPEq stays over 3 W above the budget for more than three epochs, in all workloads together',
      paper: 'once',
      unit: '',
      samples: samplesOf(adaptive, longOvershootsIn, sum),
      expected: small(1).expected,
      reason: spreadOf(adaptive, longOvershootsIn, ''),
    }),
  ];
}
