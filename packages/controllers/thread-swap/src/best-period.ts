const ROUNDING = 1e-9;

/**
 * Improves on Theorem 1 where a cycle of the graph sets the period. A mapping gives each core's tasks a
 * core, and only the cores in `free` may trade. Cores of one speed are alike, so it tries each way to
 * deal out the speeds, and where those are too many it swaps pairs while that helps.
 */
export function shortestMapping(
  starts: readonly (readonly number[])[],
  free: readonly number[],
  speeds: readonly number[],
  periodOf: (targets: readonly number[]) => number,
  mostTrials: number,
): readonly number[] {
  let [best, least, trials] = [starts[0], Infinity, 0];

  function attempt(targets: readonly number[]): boolean {
    const period = ++trials <= mostTrials ? periodOf(targets) : Infinity;
    const isBetter = period < least * (1 - ROUNDING);
    if (isBetter) [best, least] = [targets, period];
    return isBetter;
  }

  const swapped = (targets: readonly number[], a: number, b: number) =>
    targets.with(a, targets[b]).with(b, targets[a]);

  function deal(targets: readonly number[], from: number): void {
    if (from === free.length) return void attempt(targets);
    const dealt = new Set<number>();
    for (const other of free.slice(from)) {
      if (dealt.has(speeds[targets[other]]) || trials > mostTrials) continue;
      dealt.add(speeds[targets[other]]);
      deal(swapped(targets, free[from], other), from + 1);
    }
  }

  starts.forEach(attempt);
  for (let improved = true; improved && trials < mostTrials;) {
    improved = false;
    for (const a of free)
      for (const b of free)
        if (a < b && speeds[best[a]] !== speeds[best[b]])
          improved = attempt(swapped(best, a, b)) || improved;
  }
  deal(best, 0);
  return best;
}
