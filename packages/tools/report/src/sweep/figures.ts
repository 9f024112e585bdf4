import { parseQuantity } from '@wattloom/kernel';
import type { Figure, Series } from '@wattloom/studies';
import {
  AXIS_UNITS,
  metricOf,
  type Axis,
  type CaseSummary,
  type Label,
  type Sweep,
} from '@wattloom/sweep';

/** Past these, a figure cannot be read. */
const [MOST_SERIES, MOST_GROUPS] = [12, 40];

interface Abscissa {
  readonly axis: number;
  readonly x: readonly Label[];
  /** Only where the values are amounts. */
  readonly unit?: string;
}

function abscissaOf({ choices, columns }: Axis, axis: number): Abscissa {
  const x = choices.map(({ labels }) => labels[0]);
  if (columns.length === 1 && x.every((label) => typeof label === 'number'))
    return { axis, x, unit: '' };
  for (const unit of AXIS_UNITS) {
    try {
      return { axis, unit, x: x.map((label) => parseQuantity(label, unit)) };
    } catch {
      // They are not all of this unit.
    }
  }
  return { axis, x: x.map(String) };
}

const measureOf = (label: string, cases: readonly CaseSummary[]) => ({
  label,
  unit: cases.map((each) => metricOf(each, label)).find(Boolean)?.unit ?? '',
});

/** One series for each name. A case that lacks either coordinate is left out. */
function seriesOf(
  cases: readonly CaseSummary[],
  nameOf: (each: CaseSummary) => string,
  xOf: (each: CaseSummary) => Label | undefined,
  metric: string,
): Series[] {
  const groups = new Map<string, { x: Label; y: number }[]>();
  for (const each of cases) {
    const [x, y, name] = [xOf(each), metricOf(each, metric)?.mean.value, nameOf(each)];
    if (x === undefined || y === undefined) continue;
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push({ x, y });
  }
  return Array.from(groups, ([name, points]) => {
    points.sort((a, b) => (typeof a.x === 'number' ? a.x - Number(b.x) : 0));
    return { name, x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
  });
}

function overAnAxis(
  { grid }: Sweep,
  metrics: readonly string[],
  cases: readonly CaseSummary[],
): Figure[] {
  const candidates = grid.axes.map(abscissaOf).sort((a, b) => b.x.length - a.x.length);
  const along =
    candidates.find(({ unit, x }) => unit !== undefined && x.length > 1) ?? candidates.at(0);
  if (!along || (along.unit === undefined && along.x.length > MOST_GROUPS)) return [];
  const { name } = grid.axes[along.axis];
  return metrics.map((metric) => ({
    id: metric,
    title: `Mean ${metric} over ${name}`,
    style: along.unit === undefined ? 'bars' : 'lines',
    x: { label: name, unit: along.unit ?? '' },
    y: measureOf(metric, cases),
    series: seriesOf(
      cases,
      ({ index }) => grid.nameOf(index).toSpliced(along.axis, 1).join(', ') || metric,
      ({ index }) => along.x[grid.positionOn(along.axis, index)],
      metric,
    ),
  }));
}

function ofTheFront({ grid, goals, frontsPer }: Sweep, cases: readonly CaseSummary[]): Figure[] {
  if (goals.length !== 2) return [];
  const [x, y] = goals.map(({ metric }) => metric);
  const series = seriesOf(
    cases.filter(({ pareto }) => pareto),
    ({ index }) => frontsPer.map((axis) => grid.nameOf(index)[axis]).join(', ') || 'front',
    (each) => metricOf(each, x)?.mean.value,
    y,
  );
  const title = `The Pareto front of ${x} and ${y}`;
  return [
    { id: 'pareto', title, style: 'lines', x: measureOf(x, cases), y: measureOf(y, cases), series },
  ];
}

/** Each metric over the axis that suits best, and a Pareto front of two goals. */
export const figuresOf = (
  sweep: Sweep,
  metrics: readonly string[],
  cases: readonly CaseSummary[],
): Figure[] =>
  [...overAnAxis(sweep, metrics, cases), ...ofTheFront(sweep, cases)].filter(
    ({ series }) => series.length > 0 && series.length <= MOST_SERIES,
  );
