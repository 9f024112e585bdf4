import { cheapestWithin, fitsBudget, shortestPeriod, type Choices } from '@wattloom/contracts';

const wattsOf = (cores: readonly Choices[], levels: readonly number[]) =>
  cores.reduce((sum, { watts }, core) => sum + watts[levels[core]], 0);

/**
 * Optimal DVFS: the levels with the shortest longest latency within a budget, which the paper finds
 * by trying them all. What is left of the budget goes to the next slowest, in case their work grows.
 */
export function optimalLevels(cores: readonly Choices[], budget: number): number[] {
  const period = shortestPeriod(cores, budget);
  if (period === undefined) return cores.map(() => 0);
  const levels = cores.map((choices) => cheapestWithin(choices, period));
  for (;;) {
    const watts = wattsOf(cores, levels);
    const [slowest] = [...cores.keys()]
      .filter((core) =>
        fitsBudget(
          watts - cores[core].watts[levels[core]] + cores[core].watts[levels[core] + 1],
          budget,
        ),
      )
      .sort((a, b) => cores[b].seconds[levels[b]] - cores[a].seconds[levels[a]]);
    if (slowest === undefined) return levels;
    levels[slowest]++;
  }
}

/** Lowers whichever core is then least slow, until the levels fit a budget or are all the lowest. */
export function trimmed(
  cores: readonly Choices[],
  wanted: readonly number[],
  budget: number,
): number[] {
  const levels = [...wanted];
  while (!fitsBudget(wattsOf(cores, levels), budget)) {
    const [cheapest] = [...cores.keys()]
      .filter((core) => levels[core] > 0)
      .sort((a, b) => cores[a].seconds[levels[a] - 1] - cores[b].seconds[levels[b] - 1]);
    if (cheapest === undefined) break;
    levels[cheapest]--;
  }
  return levels;
}
