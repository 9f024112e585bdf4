import { RunError } from '@wattloom/kernel';
import type { Highs } from 'highs';

/** A constant plus variables with their factors. */
export interface Sum {
  readonly constant: number;
  readonly terms: readonly (readonly [variable: number, factor: number])[];
}

export const constant = (value: number): Sum => ({ constant: value, terms: [] });

export const times = (factor: number, sum: Sum): Sum => ({
  constant: factor * sum.constant,
  terms: sum.terms.map(([variable, own]) => [variable, factor * own]),
});

export const plus = (sums: readonly Sum[]): Sum => ({
  constant: sums.reduce((total, sum) => total + sum.constant, 0),
  terms: sums.flatMap(({ terms }) => terms),
});

export const minus = (a: Sum, b: Sum): Sum => plus([a, times(-1, b)]);

type Loader = () => Promise<Highs>;

let loaded: Promise<Highs> | undefined;

/** HiGHS, which is loaded when it is first needed. */
export const loadSolver = (): Promise<Highs> =>
  // Its types describe a CommonJS module, but the default export is the loader itself.
  (loaded ??= import('highs').then((module) => (module.default as unknown as Loader)()));

function gathered({ terms }: Sum): Map<number, number> {
  const factors = new Map<number, number>();
  for (const [variable, factor] of terms)
    factors.set(variable, (factors.get(variable) ?? 0) + factor);
  return factors;
}

const largestOf = (factors: Map<number, number>) =>
  [...factors.values()].reduce((most, factor) => Math.max(most, Math.abs(factor)), 0) || 1;

/** A linear program. The solver's tolerances are absolute, so each variable and row is scaled to about 1. */
export class Program {
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly rows: { factors: Map<number, number>; limit: number }[] = [];

  constructor(private readonly solver: Highs) {}

  /** `size` is its order of magnitude. */
  variable(size: number, lower = 0, upper = Infinity): Sum {
    this.upper.push(upper / size);
    return { constant: 0, terms: [[this.lower.push(lower / size) - 1, size]] };
  }

  atMost(small: Sum, large: Sum): void {
    const difference = minus(small, large);
    this.rows.push({ factors: gathered(difference), limit: -difference.constant });
  }

  /** The least value of `goal`, or infinity if nothing meets the rows. */
  minimum(goal: Sum): number {
    const { solver, rows, lower, upper } = this;
    const [starts, indices, values, limits]: number[][] = [[0], [], [], []];
    for (const { factors, limit } of rows) {
      const scale = largestOf(factors);
      for (const [variable, factor] of factors) {
        if (factor === 0) continue;
        indices.push(variable);
        values.push(factor / scale);
      }
      starts.push(indices.length);
      limits.push(limit / scale);
    }
    const costs = gathered(goal);
    const scale = largestOf(costs);
    const size = { numCols: lower.length, numRows: rows.length };
    const data = {
      ...size,
      colCost: lower.map((_, variable) => (costs.get(variable) ?? 0) / scale),
      colLower: lower,
      colUpper: upper,
      rowLower: limits.map(() => -Infinity),
      rowUpper: limits,
      matrix: { format: 'csr' as const, ...size, starts, indices, values },
    };
    return solver.withModel(data, (model) => {
      model.options.set({ output_flag: false, dual_feasibility_tolerance: 1e-9 });
      model.run();
      const [status, { optimal, infeasible }] = [
        model.getModelStatus(),
        solver.constants.modelStatus,
      ];
      if (status === optimal) return goal.constant + scale * model.getObjectiveValue();
      if (status === infeasible) return Infinity;
      throw new RunError(`the optimum's linear program ended with HiGHS's status ${status}.`);
    });
  }
}
