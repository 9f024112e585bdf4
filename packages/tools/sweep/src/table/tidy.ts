import { MEAN_COLUMNS, POINT_COLUMNS, RATIO_COLUMNS } from './columns.js';
import { valueIn, type Results } from './results.js';

export type Field = string | number | boolean | undefined;

/** Numbers are in SI base units. */
export interface Table {
  readonly columns: readonly string[];
  rows(): Iterable<readonly Field[]>;
}

/** A share's whole is 1, so `%` beside it would be read a hundred times too small. */
const unitOf = (unit: string | undefined) => (unit === '%' ? 'share' : unit);

/** A row for each case and metric. A case with no result has one row, which says why. */
export function tableOfMeans(results: Results): Table {
  const { grid, baseline, goals } = results.sweep;
  const ratios = <T>(fields: readonly T[]) => (baseline ? fields : []);
  const front = <T>(field: T) => (goals.length > 0 ? [field] : []);
  return {
    columns: [
      ...grid.columns,
      ...MEAN_COLUMNS,
      ...ratios(RATIO_COLUMNS),
      ...front('pareto'),
      'error',
    ],
    *rows() {
      for (const { labels, metrics, failed, pareto, error } of results.summaries()) {
        for (const each of metrics.length > 0 ? metrics : [undefined]) {
          const { metric, unit, seeds = 0, mean, ratio } = each ?? {};
          yield [
            ...labels,
            ...[metric, unitOf(unit), seeds, failed, mean?.value, mean?.low, mean?.high],
            ...ratios([ratio?.value, ratio?.low, ratio?.high]),
            ...front(pareto),
            error,
          ];
        }
      }
    },
  };
}

/** A row for each point and metric. A point that failed has one row, which says why. */
export function tableOfPoints(results: Results): Table {
  const { grid, seeds } = results.sweep;
  return {
    columns: [...grid.columns, ...POINT_COLUMNS, 'error'],
    *rows() {
      for (let index = 0; index < grid.size; index++) {
        for (const [at, result] of results.of(index).entries()) {
          const point = [...grid.labelsOf(index), seeds[at]];
          if ('error' in result) yield [...point, undefined, undefined, undefined, result.error];
          for (const [metric, unit] of results.metricsIn([result]))
            yield [...point, metric, unitOf(unit), valueIn(result, metric), undefined];
        }
      }
    },
  };
}
