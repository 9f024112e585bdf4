import { planMaxBips } from '@wattloom/baselines';
import { Random, sum } from '@wattloom/kernel';
import { planTpeq, predictPower } from '@wattloom/tpeq';
import { exact, extra, type Claim } from '../../claims.js';

/** Each configuration's β of Table 3, its IPC and observed watts of Table 2, and what equation 5 makes of them. */
const CONFIGURATIONS = [
  { betas: [1.16, 4.05, -0.44], ipc: 0.65, observed: 3.93, follows: 3.607 },
  { betas: [2.03, 4.65, -1.17], ipc: 1.06, observed: 5.43, follows: 5.644 },
  { betas: [2.14, 4.55, -1.16], ipc: 1.13, observed: 5.56, follows: 5.8 },
  { betas: [2.69, 4.34, -0.96], ipc: 1.27, observed: 6.51, follows: 6.653 },
  { betas: [2.8, 4.17, -0.86], ipc: 1.36, observed: 6.69, follows: 6.881 },
];

const CASES = 2000;

type Table = readonly (readonly number[])[];

const chosen = (table: Table, plan: readonly number[]) =>
  plan.map((point, thread) => table[thread][point]);

const plansOf = (table: Table): number[][] =>
  table.reduce<number[][]>(
    (plans, row) => plans.flatMap((plan) => row.map((_, point) => [...plan, point])),
    [[]],
  );

/** In how many random cases a planner keeps to the budget, and scores as well as the best of all plans. */
function agreements(
  plan: (watts: Table, values: Table, budget: number) => number[],
  score: (values: number[]) => number,
): number {
  const random = new Random(1, 'brute force');
  return Array.from({ length: CASES }).filter(() => {
    const [threads, points] = [1 + random.integer(4), 1 + random.integer(5)];
    const table = () =>
      Array.from({ length: threads }, () =>
        Array.from({ length: points }, () => random.uniform(1, 7)),
      );
    const [watts, values] = [table(), table()];
    const budget = random.uniform(sum(watts.map((row) => Math.min(...row))) + 1e-9, 7 * threads);
    const fits = (each: readonly number[]) => sum(chosen(watts, each)) <= budget;
    const best = Math.max(
      ...plansOf(watts)
        .filter(fits)
        .map((each) => score(chosen(values, each))),
    );
    const found = plan(watts, values, budget);
    return fits(found) && score(chosen(values, found)) >= best - 1e-9;
  }).length;
}

export function exactClaims(): Claim[] {
  const counted = { paper: CASES, within: 0, unit: '' };
  return [
    ...CONFIGURATIONS.map(({ betas, ipc, observed, follows }, index) =>
      extra(
        'true by construction',
        exact({
          id: `power-${index + 1}`,
          statement: `Equation 5 with Table 3 gives configuration ${index + 1} this power at Table 2's IPC`,
          paper: follows,
          measured: predictPower(betas, 1 / ipc),
          within: 0.0005,
          unit: 'W',
          note: `Table 2 observed ${observed} W.`,
        }),
      ),
    ),
    exact({
      ...counted,
      id: 'optimal',
      corrected: CASES,
      statement:
        'Of 2,000 random cases, those in which the optimizer equals brute force within the budget',
      measured: agreements(
        (watts, progress, budget) =>
          planTpeq(
            watts.map((row, thread) => ({ watts: row, progress: progress[thread] })),
            budget,
          ),
        (progress) => Math.min(...progress),
      ),
      reason:
        'Algorithm 1 as printed tests the budget after the step, and ends above it. Here the test comes first.',
    }),
    extra(
      'not in the paper',
      exact({
        ...counted,
        id: 'maxbips-optimal',
        statement: 'Of 2,000 random cases, those in which exact MaxBIPS equals brute force',
        measured: agreements(
          (watts, rates, budget) =>
            planMaxBips(
              watts.map((row, thread) => ({ watts: row, instructions: rates[thread] })),
              budget,
            ).levels,
          sum,
        ),
      }),
    ),
  ];
}
