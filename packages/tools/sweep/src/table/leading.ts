import { HEADLINES } from '@wattloom/runner';
import type { Sweep } from '../file/sweep-file.js';
import type { CaseSummary, MetricSummary } from './results.js';

/**
 * The metrics to show people: the first that the file names, or else those that `run` leads with.
 * @internal
 */
export function leadingMetrics(
  { metrics, goals }: Sweep,
  cases: readonly CaseSummary[],
  most: number,
): { shown: string[]; others: number } {
  const given = new Set(cases.flatMap((each) => each.metrics.map(({ metric }) => metric)));
  const wanted = metrics
    ? given
    : [...goals.map(({ metric }) => metric), ...Object.keys(HEADLINES)];
  const shown = [...new Set(wanted)].filter((name) => given.has(name)).slice(0, most);
  return { shown, others: given.size - shown.length };
}

/**
 * Whether a case is on the Pareto front, as a table shows it.
 * @internal
 */
export function paretoVerdict({ pareto }: CaseSummary): string {
  if (pareto === undefined) return '-';
  return pareto ? 'yes' : 'no';
}

/**
 * One metric of a case, if any seed gave it.
 * @internal
 */
export const metricOf = ({ metrics }: CaseSummary, name: string): MetricSummary | undefined =>
  metrics.find(({ metric }) => metric === name);
