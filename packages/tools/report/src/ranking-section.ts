import { findMetric, formatQuantity } from '@wattloom/kernel';
import {
  seedsDiffer,
  tableOfRanking,
  type Estimate,
  type Ranking,
  type Score,
} from '@wattloom/ranking';
import { HEADLINES } from '@wattloom/runner';
import type { Series } from '@wattloom/studies';
import type { FigureChart } from './chart/charts.js';
import { markup, type Markup } from './chart/markup.js';
import type { Section } from './document.js';
import { capitalised } from './looks.js';
import { tableOf } from './tables.js';

const MEAN = 'geometric mean';
const MOST_GROUPS = 40;
const BARS = ['optimum.share', 'speedup.fair', 'budget.excess.share'];

function seriesOf(
  name: string,
  points: readonly (readonly [string, Estimate | undefined])[],
): Series {
  const known = points.flatMap(([x, estimate]) => (estimate ? { x, ...estimate } : []));
  const [low, high] = (['low', 'high'] as const).map((end) =>
    known.map((point) => point[end] ?? point.value),
  );
  const hasIntervals = known.some((point) => point.low !== undefined);
  const [x, y] = [known.map((point) => point.x), known.map(({ value }) => value)];
  return { name, x, y, ...(hasIntervals && { low, high }) };
}

const noteOn = (ranking: Ranking) =>
  seedsDiffer(ranking)
    ? `Error bars are ${formatQuantity(ranking.confidence, '%')} intervals over ${ranking.seeds} seeds.`
    : undefined;

/** The figures that a paper prints: normalised bars for each workload, and their mean. */
function normalised(ranking: Ranking): FigureChart[] {
  const { standings, baseline, goal } = ranking;
  const gain = goal.metric === 'time' ? 'Speedup' : `Gain in ${goal.metric}`;
  const figure = (id: string, part: keyof Score, label: string, unit: string): FigureChart => ({
    id,
    title: label,
    note: noteOn(ranking),
    style: 'bars',
    isUpright: true,
    reference: 1,
    x: { label: 'Workload', unit: '' },
    y: { label, unit },
    series: standings.map((standing) => {
      const groups = standing.groups.size > MOST_GROUPS ? [] : [...standing.groups];
      return seriesOf(
        standing.controller,
        [...groups, [MEAN, standing] as const].map(([name, score]) => [name, score[part]]),
      );
    }),
  });
  return [
    figure('ranking', 'gain', `${gain} over ${baseline}`, ''),
    figure('ranking.optimum', 'share', 'Share of the optimum', '%'),
  ];
}

function barsOf(ranking: Ranking): FigureChart[] {
  const { standings, specs, goal } = ranking;
  return [...new Set([goal.metric, ...BARS])].map((metric) => {
    const label = capitalised(
      metric === BARS[0] ? 'share of the optimum' : (HEADLINES[metric] ?? metric),
    );
    const points = standings.map(
      ({ controller, metrics, broken }) =>
        [broken.length > 0 ? `${controller} (!)` : controller, metrics.get(metric)?.mean] as const,
    );
    return {
      id: `results.${metric}`,
      title: label,
      note: noteOn(ranking),
      style: 'bars',
      x: { label: 'Controller', unit: '' },
      y: { label, unit: findMetric(specs, metric)?.unit ?? '' },
      series: [seriesOf(label, points)],
    };
  });
}

/** What a report on rivals opens with: the results as bars, and then as a table. */
export function rankingSections(ranking: Ranking): Section[] {
  const { columns, rows, legend } = tableOfRanking(ranking);
  const [verdict, ...notes] = legend;
  const charts = (ranking.cases > 1 ? normalised(ranking) : barsOf(ranking)).filter(({ series }) =>
    series.some(({ y }) => y.some((value) => value !== 0)),
  );
  const table = tableOf(columns, rows, { isNumbers: (column) => column > 0, stacks: true });
  const lines = notes.map((note): Markup => markup`${note}<br>`);
  return [
    { heading: 'Results', text: markup`<p>${verdict}</p>`, charts },
    { heading: 'Ranking', text: markup`${table}<p class="note">${lines}</p>` },
  ];
}
