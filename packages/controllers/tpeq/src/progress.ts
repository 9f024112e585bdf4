/** What is known of a running thread when an epoch starts. */
export interface Standing {
  /** Its application. Only threads of one application wait for each other. */
  readonly app: number;
  /** Its instructions so far. */
  readonly instructions: number;
  /** Its instructions from one barrier to the next, relative to the other threads'. */
  readonly weight: number;
  /** Its instructions a second at each operating point. */
  readonly rates: readonly number[];
}

/**
 * Equation 2 in its DVFS form (section 4.4): the progress by the end of an epoch of `seconds`.
 * At one frequency it is equation 2 itself.
 */
export const progressOf = (
  { instructions, weight, rates }: Omit<Standing, 'app'>,
  seconds: number,
): number[] => rates.map((rate) => (instructions + seconds * rate) / weight);

/**
 * The progress of threads of several applications, on one scale. Each application is measured from
 * its most lagging thread, in epochs of that thread at full speed. With one application that changes
 * no decision, and several are slowed by equal shares.
 */
export function comparableProgress(standings: readonly Standing[], seconds: number): number[][] {
  const all = standings.map((standing) => progressOf(standing, seconds));
  const scales = new Map<number, { from: number; best: number }>();
  standings.forEach(({ app, instructions, weight }, index) => {
    const { from = Infinity, best = Infinity } = scales.get(app) ?? {};
    scales.set(app, {
      from: Math.min(from, instructions / weight),
      best: Math.min(best, Math.max(...all[index])),
    });
  });
  return standings.map(({ app }, index) => {
    const { from = 0, best = 0 } = scales.get(app) ?? {};
    return all[index].map((progress) => (progress - from) / (best - from || 1));
  });
}
