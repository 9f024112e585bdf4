import { findMetric, formatQuantity } from '@wattloom/kernel';
import { noteOnSeeds, noteOnWork } from './caveats.js';
import type { Goal } from './goal.js';
import { FAIR, RATE, SHARE } from './metrics.js';
import type { Ranking, Standing } from './ranking.js';
import type { Estimate } from './statistics.js';

/** A ranking as people read it. */
export interface RankingTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The verdict, and then what the marks and the columns mean. */
  readonly legend: readonly string[];
}

interface Column {
  readonly label: string;
  readonly meaning?: string;
  cell(standing: Standing): string | undefined;
}

const EXCESS = 'budget.excess.share';
const [RESPONSE, OVER] = ['jobs.response.mean', 'thermal.over.mean'];

/** The columns of a single case, where a run has the metric, with what they mean if that is not plain. */
const COLUMNS: Readonly<Record<string, readonly [label: string, meaning?: string]>> = {
  [RESPONSE]: [
    'mean response',
    "from a job's arrival to its end. Where jobs arrive, there is no fair speedup and no optimum",
  ],
  'jobs.response.p99': ['p99', 'the response time that 99% of the jobs stay within'],
  'jobs.missed.share': ['missed', 'the share of the deadlines that were missed'],
  time: ['time'],
  [SHARE]: ['of optimum', "the least time that the budget allows, divided by the run's time"],
  [FAIR]: ['fair speedup', "the harmonic mean of the programs' speeds, where full speed is 1"],
  [RATE]: [
    'instruction rate',
    'millions of instructions a second. The duration cut the work short, so the time cannot rank the rivals',
  ],
  [EXCESS]: ['excess', 'the share of the energy that was above the budget'],
  'budget.worst': ['worst window', "the highest ratio of a window's power to its budget"],
  'budget.throttled': ['throttled', 'the time for which the limiter halted the cores'],
  energy: ['energy'],
  'power.mean': ['mean power'],
  'power.peak': ['peak power'],
  'dataflow.period': ['period'],
  'packets.latency.mean': ['packet latency'],
  'packets.dropped': ['dropped'],
  'mapping.delay': ['mapping delay'],
  'thermal.peak': ['hottest'],
  'thermal.over.share': ['over limit', 'the share of the time above the temperature limit'],
  [OVER]: ['kelvins over', 'by how much the hottest block passed the limit, on average over time'],
};

const UNITS = new Map([
  [FAIR, '×'],
  [RATE, 'MIPS'],
]);

const labelOf = (metric: string) => (Object.hasOwn(COLUMNS, metric) ? COLUMNS[metric][0] : metric);
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const halfOf = ({ value, high = value }: Estimate) => high - value;

function written(estimate: Estimate | undefined, unit: string, hasInterval = true) {
  if (!estimate) return undefined;
  const { value } = estimate;
  const half = hasInterval && halfOf(estimate) > 1e-9 * Math.abs(value) ? halfOf(estimate) : 0;
  if (unit === '%') return half ? `${percent(value)} ± ${(100 * half).toFixed(1)}` : percent(value);
  if (unit === 'MIPS')
    return `${(value / 1e6).toFixed(1)}${half ? ` ± ${(half / 1e6).toFixed(1)}` : ''} MIPS`;
  if (unit === '×') return value.toFixed(3) + (half ? ` ± ${half.toFixed(3)}` : '');
  return formatQuantity(value, unit) + (half ? ` ± ${formatQuantity(half, unit, 2)}` : '');
}

function metricColumn({ specs, goal }: Ranking, metric: string): Column {
  const [label, meaning] = Object.hasOwn(COLUMNS, metric) ? COLUMNS[metric] : [metric];
  const unit = UNITS.get(metric) ?? findMetric(specs, metric)?.unit ?? '';
  const hasInterval = [goal.metric, SHARE, FAIR].includes(metric);
  if (metric === OVER)
    return { label, meaning, cell: ({ metrics }) => metrics.get(metric)?.mean.value.toFixed(3) };
  return {
    label,
    meaning,
    cell: ({ metrics }) => written(metrics.get(metric)?.mean, unit, hasInterval),
  };
}

function ofOneCase(ranking: Ranking): Column[] {
  const has = (metric: string) => ranking.standings.some(({ metrics }) => metrics.has(metric));
  const broken = ranking.standings.flatMap((standing) => standing.broken);
  return [...new Set([ranking.goal.metric, ...Object.keys(COLUMNS), ...broken])]
    .filter((metric) => metric !== 'power.peak' || !has('budget.worst'))
    .map((metric) => metricColumn(ranking, metric));
}

function ofManyCases(ranking: Ranking): Column[] {
  const { goal, baseline } = ranking;
  const extreme = (metric: string, end: 'min' | 'max') => (standing: Standing) => {
    const value = standing.metrics.get(metric)?.[end];
    return value === undefined ? undefined : percent(value);
  };
  return [
    {
      label: goal.metric === 'time' ? 'speedup' : 'gain',
      meaning: `how many times better its ${goal.metric} is than that of ${baseline}, as a geometric mean over the cases`,
      cell: ({ gain }) => written(gain, '×'),
    },
    { ...metricColumn(ranking, SHARE), cell: ({ share }) => written(share, '%') },
    { label: 'worst run', meaning: 'the lowest share of the optimum', cell: extreme(SHARE, 'min') },
    ...[RESPONSE, 'jobs.response.p99', 'thermal.over.share', OVER, EXCESS].map((metric) =>
      metricColumn(ranking, metric),
    ),
    { ...metricColumn(ranking, 'budget.worst'), cell: extreme('budget.worst', 'max') },
    {
      label: 'win-tie-loss',
      meaning: `in how many cases it beat ${baseline}, tied with it, and lost to it`,
      cell: ({ controller, wins, ties, losses }) =>
        controller === baseline ? 'baseline' : `${wins}-${ties}-${losses}`,
    },
  ];
}

/** For a metric that the user picks, which end counts as good may be a guess, so it is named. */
function superlativeOf({ metric, best }: Goal): string {
  if (best === 'min') return ['time', RESPONSE].includes(metric) ? 'best' : 'lowest';
  return metric === FAIR ? 'best' : 'highest';
}

function verdictOf({ standings, goal }: Ranking): string {
  const best = standings.filter(({ place }) => place === 1);
  if (best.length === 0) return 'Every rival is marked ! or ?, so there is no winner.';
  const names = new Intl.ListFormat('en-GB').format(best.map(({ controller }) => controller));
  const [{ share }] = best;
  const near = share ? `, at ${percent(share.value)} of the optimum` : '';
  const by = `the ${superlativeOf(goal)} ${labelOf(goal.metric)}`;
  const among = standings.some(({ broken }) => broken.length > 0)
    ? ' Rivals marked ! do not count.'
    : '';
  return `${names} ${best.length > 1 ? 'tie for' : 'has'} ${by}${near}.${among}`;
}

function marksOf({ standings, specs }: Ranking): string[] {
  const broken = [...new Set(standings.flatMap((standing) => standing.broken))].map((metric) => {
    const { unit, allowed: { min, max } = {} } = specs[metric];
    const limit = formatQuantity(max ?? min ?? 0, unit);
    return metric === EXCESS
      ? `! broke the cap, with more than ${limit} excess, and so has no place.`
      : `! has "${labelOf(metric)}" ${max === undefined ? 'below' : 'above'} ${limit}, and so no place.`;
  });
  const others = standings.flatMap(({ controller, handicaps, missing }) => [
    ...handicaps.map((text) => `? ${controller} ${text}, so it solves another problem.`),
    ...(missing > 0 ? [`? ${controller} has no result in ${missing} of its runs.`] : []),
  ]);
  return [...broken, ...others];
}

function placeOf({ place, broken }: Standing, { standings }: Ranking): string {
  if (place === undefined) return broken.length > 0 ? '!' : '?';
  return standings.filter((other) => other.place === place).length > 1 ? `${place}=` : `${place}`;
}

/** @internal */
export function tableOfRanking(ranking: Ranking): RankingTable {
  const { standings, cases } = ranking;
  const columns = (cases > 1 ? ofManyCases(ranking) : ofOneCase(ranking)).filter(({ cell }) =>
    standings.some((standing) => cell(standing) !== undefined),
  );
  return {
    columns: ['controller', 'place', ...columns.map(({ label }) => label)],
    rows: standings.map((standing) => [
      standing.controller,
      placeOf(standing, ranking),
      ...columns.map(({ cell }) => cell(standing) ?? '-'),
    ]),
    legend: [
      [verdictOf(ranking), ...noteOnWork(ranking)].join(' '),
      ...marksOf(ranking),
      ...columns.flatMap(({ label, meaning }) => (meaning ? `${label}: ${meaning}.` : [])),
      noteOnSeeds(ranking),
    ],
  };
}

/**
 * A ranking as `--json` gives it. Over several cases, `optimum.share` and `gain` are geometric means.
 * @internal
 */
export const rankingAsJson = ({ standings }: Ranking): Record<string, unknown>[] =>
  standings.map((standing) => {
    const { controller, place = null, gain, share, metrics, wins, ties, losses } = standing;
    const withInterval = (name: string, estimate: Estimate | undefined) =>
      estimate && {
        [name]: estimate.value,
        [`${name}.low`]: estimate.low,
        [`${name}.high`]: estimate.high,
      };
    return {
      controller,
      place,
      ...withInterval('gain', gain),
      ...withInterval(SHARE, share),
      [`${SHARE}.worst`]: metrics.get(SHARE)?.min,
      ...withInterval(FAIR, metrics.get(FAIR)?.mean),
      [EXCESS]: metrics.get(EXCESS)?.mean.value,
      'budget.worst': metrics.get('budget.worst')?.max,
      ...withInterval(RESPONSE, metrics.get(RESPONSE)?.mean),
      'thermal.over.share': metrics.get('thermal.over.share')?.mean.value,
      [OVER]: metrics.get(OVER)?.mean.value,
      ...{ wins, ties, losses },
      broken: standing.broken,
      handicaps: standing.handicaps,
      missing: standing.missing,
    };
  });
