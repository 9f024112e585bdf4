import { formatQuantity } from '@wattloom/kernel';
import {
  leadingMetrics,
  metricOf,
  paretoVerdict,
  type CaseSummary,
  type MetricSummary,
  type Results,
} from '@wattloom/sweep';
import { print, table } from '../terminal.js';

const MOST_CASES = 100;
const MOST_METRICS = 4;

const firstCases = (results: Results, most: number): CaseSummary[] =>
  Array.from({ length: Math.min(most, results.sweep.grid.size) }, (_, at) => results.summaryOf(at));

function meanOf({ mean: { value, high = value }, unit }: MetricSummary): string {
  const spread = high > value ? ` ± ${formatQuantity(high - value, unit, 2)}` : '';
  return formatQuantity(value, unit) + spread;
}

/** The table for a terminal: a row for each case, and only the leading metrics. */
export function showOverview(results: Results): void {
  const { sweep } = results;
  const { grid, seeds, baseline, goals, confidence } = sweep;
  const cases = firstCases(results, MOST_CASES);
  const { shown, others } = leadingMetrics(sweep, cases, MOST_METRICS);
  const hasFailures = cases.some(({ failed }) => failed > 0);
  const lineOf = (labels: readonly string[], pairs: string[][], pareto: string, failed: string) => [
    ...labels,
    ...pairs.flatMap((pair) => (baseline ? pair : pair[0])),
    ...(goals.length > 0 ? [pareto] : []),
    ...(hasFailures ? [failed] : []),
  ];
  const rows = cases.map((each) => {
    const pairs = shown.map((name) => {
      const found = metricOf(each, name);
      return [found ? meanOf(found) : '-', found?.ratio?.value.toFixed(3) ?? '-'];
    });
    return lineOf(each.labels.map(String), pairs, paretoVerdict(each), String(each.failed));
  });
  const heading = lineOf(
    grid.columns,
    shown.map((name) => [name, 'ratio']),
    'pareto',
    'failed',
  );
  print(table([heading, ...rows], grid.columns.length));
  if (seeds.length > 1)
    print(
      `\nMeans over ${seeds.length} seeds, ± their ${formatQuantity(confidence, '%')} confidence intervals.`,
    );
  const rest = [
    ...(grid.size > cases.length ? [`all ${grid.size} cases`] : []),
    ...(others > 0 ? [`all ${shown.length + others} metrics`] : []),
  ];
  if (rest.length > 0) print(`--csv, --json and -o give ${rest.join(' and ')}.`);
}
