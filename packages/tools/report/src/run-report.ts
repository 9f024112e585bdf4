import { InputError, formatTime } from '@wattloom/kernel';
import { rank, type Ranking } from '@wattloom/ranking';
import { HEADLINES } from '@wattloom/runner';
import { stringify } from 'yaml';
import type { Chart } from './chart/charts.js';
import { assumedNotes } from './assumed.js';
import { markup, type Markup } from './chart/markup.js';
import { written } from './chart/units.js';
import { htmlOf, type Section } from './document.js';
import { jobCharts } from './job-log.js';
import { capitalised, SECTIONS } from './looks.js';
import { rankingSections } from './ranking-section.js';
import type { Recording } from './recording.js';
import { differenceAmong } from './same-problem.js';
import { signalCharts } from './signal-charts.js';
import { periodOf, signalsOf } from './signals.js';
import { rerun, RERUN, tableOf } from './tables.js';

export interface RunReport {
  readonly title: string;
  /** What makes the same runs again. */
  readonly command: string;
  /** Several are compared. */
  readonly runs: readonly Recording[];
  /** Of several runs. */
  readonly ranking?: Ranking;
  /**
   * In place of a ranking: the metrics as their plugins declare them, with the goals and limits that a
   * trace does not hold. With neither, the runs stand side by side and none is called the best.
   */
  readonly specs?: Ranking['specs'];
}

const CARDS = Object.entries({
  ...HEADLINES,
  'power.budget': 'mean budget',
  'cache.power.mean': 'cache power',
  'cache.latency.mean': 'cache latency',
  'noc.latency': 'network latency',
}).map(([name, label]) => [name, capitalised(label)]);

function cell({ metrics, units }: Recording, name: string): string {
  if (!Object.hasOwn(metrics, name)) return '-';
  if (name === 'budget.settling' && metrics['budget.settled'] === 0) return 'never';
  if (name === 'mapping.feasible') return metrics[name] ? 'yes' : 'no';
  return written(metrics[name], units[name] ?? '');
}

function summaryOf(runs: readonly Recording[], isThinned: boolean, showsAll: boolean): Markup {
  const names = runs.map(({ name }) => name);
  const metrics = [...new Set(runs.flatMap((run) => Object.keys(run.metrics)))];
  const headlines = CARDS.filter(([name]) => metrics.includes(name));
  const cards = headlines.map(
    ([name, label]) => markup`<div><dt>${label}</dt><dd>${cell(runs[0], name)}</dd></div>`,
  );
  const all = tableOf(
    ['Metric', ...(runs.length > 1 ? names : ['Value'])],
    metrics.map((name) => [name, ...runs.map((run) => cell(run, name))]),
  );
  const warnings = runs.flatMap(({ name, warnings }) =>
    warnings.map(
      (text) => markup`<p class="warning">Warning${runs.length > 1 && ` (${name})`}: ${text}</p>`,
    ),
  );
  const { from, to } = runs[0].interval;
  const isPart = from !== undefined || to !== undefined;
  return markup`${runs.length === 1 && markup`<dl>${cards}</dl>`}
${isPart && markup`<p class="note">The numbers and the energy are those of the whole run. The charts over time show a part of it.</p>`}
${isThinned && markup`<p class="note">Some charts are thinned, and say so. They keep every peak, but not every sample. For finer detail, give <code>wattloom report</code> a trace with <code>--from</code> and <code>--to</code>.</p>`}
${warnings}${assumedNotes(runs.flatMap((run) => run.assumptions))}${metrics.length > 0 && markup`<details${showsAll && markup` open`}><summary>All metrics</summary>${all}</details>`}`;
}

function energyCharts(runs: readonly Recording[]): Chart[] {
  const series = runs.map(({ name, metrics, units }) => {
    const parts = Object.keys(metrics).filter(
      (key) =>
        key.startsWith('energy.') && units[key] === 'J' && runs.some((run) => run.metrics[key]),
    );
    const x = parts.map((part) => part.split('.').slice(1).join(', '));
    return { name, x, y: parts.map((part) => metrics[part]) };
  });
  if (series.every(({ x }) => x.length === 0)) return [];
  const axes = { x: { label: 'Part', unit: '' }, y: { label: 'Energy', unit: 'J' } };
  return [{ id: 'energy', title: 'Where the energy went', style: 'bars', ...axes, series }];
}

function platformOf({ name, platform, versions }: Recording, isAlone: boolean): Markup {
  const packages = Object.entries(versions).map((pair) => pair.join(' '));
  return markup`<details${isAlone && markup` open`}><summary>The resolved platform${!isAlone && `: ${name}`}</summary>
<pre>${stringify(platform, { aliasDuplicateObjects: false })}</pre><p class="note">${packages.join(', ')}</p></details>`;
}

/** A run that was interrupted or damaged has no result, since a part would beat any whole on time. */
function rankingOf(runs: readonly Recording[], specs: Ranking['specs']): Ranking {
  const units = runs.flatMap((run) => Object.entries(run.units));
  return rank({
    entries: runs.map(({ name, metrics, isWhole }) => ({
      controller: name,
      handicaps: [],
      runs: [[isWhole ? metrics : undefined]],
    })),
    // The order of `specs` decides among several goals.
    specs: {
      ...Object.fromEntries(
        units.flatMap(([name, unit]) => (name in specs ? [] : [[name, { unit, description: '' }]])),
      ),
      ...specs,
    },
  });
}

/** The HTML of a report on one run, or on several side by side. */
export function runReport({ title, command, runs, specs, ranking }: RunReport): string {
  const end = Math.max(...runs.map((run) => run.end));
  const { from = 0 } = runs[0].interval;
  if (from > 0 && from >= end)
    throw new InputError(
      `there is nothing after ${formatTime(from)}: the end is at ${formatTime(end)}.`,
    );
  const named = signalsOf(runs).map((signals, index) => ({ name: runs[index].name, signals }));
  const placed = [
    ...jobCharts(runs, periodOf(runs)).map((chart) => ({ chart, section: 'Jobs' })),
    ...signalCharts(named, periodOf(runs)),
    ...energyCharts(runs).map((chart) => ({ chart, section: 'Energy' })),
  ];
  const sections: Section[] = SECTIONS.map((heading) => ({
    heading,
    charts: placed.filter(({ section }) => section === heading).map(({ chart }) => chart),
  })).filter(({ charts }) => charts.length > 0);
  const platforms = runs.map((run) => platformOf(run, runs.length === 1));
  sections.push({ heading: RERUN, text: markup`${rerun(command)}${platforms}` });
  const isThinned = named.some(({ signals }) =>
    signals.some(({ curves }) => curves.some(({ steps }) => steps.thinned)),
  );
  const difference = ranking ? undefined : differenceAmong(runs);
  const ranked =
    ranking ?? (specs && runs.length > 1 && !difference ? rankingOf(runs, specs) : undefined);
  const summary = markup`${difference && markup`<p class="note">${difference}</p>`}${summaryOf(runs, isThinned, runs.length > 1 && !ranked)}`;
  if (runs.length === 1) return htmlOf({ title, summary, sections });
  const rivals = runs.map(({ name }) => name);
  if (!ranked) return htmlOf({ title, summary, sections, rivals });
  const [bars, table] = rankingSections(ranked);
  const opening = [bars, { ...table, text: markup`${table.text}${summary}` }];
  return htmlOf({ title, summary: markup``, sections: [...opening, ...sections], rivals });
}
