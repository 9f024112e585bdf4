import { formatQuantity } from '@wattloom/kernel';
import type { Ranking } from '@wattloom/ranking';
import {
  leadingMetrics,
  metricOf,
  paretoVerdict,
  type CaseSummary,
  type Results,
} from '@wattloom/sweep';
import { tableReport } from '../table-report.js';
import { figuresOf } from './figures.js';

const MOST_METRICS = 8;
const SAMPLE_OF_CASES = 200;

interface Column {
  readonly name: string;
  readonly unit: string;
  readonly of: (summary: CaseSummary) => string | number | undefined;
}

function columnsOf(
  { sweep }: Results,
  metrics: readonly string[],
  cases: readonly CaseSummary[],
): Column[] {
  const plain = (name: string, of: Column['of']) => ({ name, unit: '', of });
  const level = formatQuantity(sweep.confidence, '%');
  const measured = metrics.flatMap((name) => {
    const find = (each: CaseSummary) => metricOf(each, name);
    const unit = cases.map(find).find(Boolean)?.unit ?? '';
    const half: Column['of'] = (each) => {
      const mean = find(each)?.mean;
      return mean?.high === undefined ? undefined : mean.high - mean.value;
    };
    return [
      { name, unit, of: (each: CaseSummary) => find(each)?.mean.value },
      ...(sweep.seeds.length > 1 ? [{ name: `± (${level})`, unit, of: half }] : []),
      ...(sweep.baseline ? [plain('ratio', (each) => find(each)?.ratio?.value)] : []),
    ];
  });
  const failures = [plain('failed', ({ failed }) => failed), plain('error', ({ error }) => error)];
  return [
    ...sweep.grid.columns.map((name, at) => plain(name, ({ labels }) => String(labels[at]))),
    ...measured,
    ...(sweep.goals.length > 0 ? [plain('pareto', paretoVerdict)] : []),
    ...(cases.some(({ failed }) => failed > 0) ? failures : []),
  ];
}

/**
 * The page of `sweep --report`: the leading metrics of each case, and their figures.
 * @internal
 */
export async function sweepReport(
  { title, command }: { readonly title: string; readonly command: string },
  results: Results,
  ranking?: Ranking,
  { hasFigures = true } = {},
): Promise<string> {
  const { sweep } = results;
  const stride = Math.ceil(sweep.grid.size / SAMPLE_OF_CASES);
  const sample = Array.from({ length: Math.ceil(sweep.grid.size / stride) }, (_, at) =>
    results.summaryOf(at * stride),
  );
  const { shown } = leadingMetrics(sweep, sample, MOST_METRICS);
  const kept = new Set([...shown, ...sweep.goals.map(({ metric }) => metric)]);
  const cases = Array.from(results.summaries(), (each) => ({
    ...each,
    metrics: each.metrics.filter(({ metric }) => kept.has(metric)),
  }));
  const columns = columnsOf(results, shown, cases);
  return tableReport({
    title,
    command,
    columns,
    rows: cases.map((each) => columns.map(({ of }) => of(each))),
    figures: hasFigures ? figuresOf(sweep, shown, cases) : [],
    ranking,
    assumptions: results.plan.assumptions,
  });
}
