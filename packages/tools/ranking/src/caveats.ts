import { formatQuantity } from '@wattloom/kernel';
import { FINISHED } from './metrics.js';
import type { Ranking } from './ranking.js';

/** Rivals whose instructions are within this share did the same work. */
const SAME_WORK = 0.01;

/**
 * Whether there are several seeds, and they gave some rival different results.
 * @internal
 */
export const seedsDiffer = ({ standings, goal }: Ranking): boolean =>
  standings.some(({ metrics }) => {
    const { value = 0, high = value } = metrics.get(goal.metric)?.mean ?? {};
    return high - value > 1e-9 * Math.abs(value);
  });

/** What the seeds say of chance. */
export function noteOnSeeds(ranking: Ranking): string {
  const { seeds, confidence } = ranking;
  if (seeds === 1) return 'This is one seed, so a small difference may be chance.';
  return seedsDiffer(ranking)
    ? `±: the ${formatQuantity(confidence, '%')} interval over ${seeds} seeds. "=" is a tie: a difference within its interval.`
    : `All ${seeds} seeds gave the same results, so a small difference may still be chance. To vary the applications' starts, set models.workload.stagger.`;
}

/** Where a duration cuts the work short, the rival that does least has the least of nearly any cost. */
export function noteOnWork({ standings, goal }: Ranking): string[] {
  const isCutShort = standings.some(({ metrics }) =>
    [...metrics].some(([name, { min }]) => FINISHED.test(name) && min === 0),
  );
  const work = standings.flatMap(({ metrics }) => metrics.get('instructions')?.mean.value ?? []);
  const [least, most] = [Math.min(...work), Math.max(...work)];
  const isCost = goal.best === 'min' && !/^(time|jobs\.)/.test(goal.metric);
  if (!isCost || !isCutShort || !(least < most * (1 - SAME_WORK))) return [];
  return [
    `The duration cut the work short, and one rival ran only ${formatQuantity(least / most, '%', 3)} of the instructions of another. So a lower ${goal.metric} may only mean less work.`,
  ];
}
