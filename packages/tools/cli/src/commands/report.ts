import fs from 'node:fs';
import path from 'node:path';
import { causeOf, openSource, textOf } from '@wattloom/importers';
import { formatQuantity, InputError, suggest, toSeconds } from '@wattloom/kernel';
import {
  chartsIn,
  csvOf,
  readRecordings,
  runReport,
  svgOf,
  type Chart,
  type Interval,
} from '@wattloom/report';
import { writeOutput } from '@wattloom/runner';
import { commandLine } from '../command-line.js';
import { specsIn } from '../recorded.js';
import { showAssumptions } from '../show/assumptions.js';
import { print, table } from '../terminal.js';
import { intervalOf, timeOf, type IntervalFlags } from '../time-flags.js';

interface Flags extends IntervalFlags {
  readonly output?: string;
  readonly chart?: string;
  readonly charts?: string;
  readonly list?: boolean;
  readonly at?: string;
}

const REPORT_MEBIBYTES = 256;
const isReport = (file: string) => /\.html?$/i.test(file);
const isFigure = (file: string) => /\.(svg|csv)$/i.test(file);

function checkFlags(files: readonly string[], flags: Flags): void {
  const { output, chart, charts, list, from, to, at } = flags;
  const savesCharts = chart !== undefined || charts !== undefined;
  const refuse = (reason: string) => {
    throw new InputError(reason);
  };
  if (chart !== undefined && !isFigure(output ?? ''))
    refuse('--chart needs a file to write, as in -o chart.svg or -o chart.csv.');
  if (chart === undefined && isFigure(output ?? ''))
    refuse(`say with --chart which chart ${output} is to hold. --list names them.`);
  if (!savesCharts && !list && output === undefined)
    refuse('say what to write, as in -o report.html or --charts figures.');
  if (!savesCharts && at !== undefined) refuse('--at is for --chart and --charts.');
  if (!files.some(isReport)) return;
  if (files.length > 1) refuse('only traces can be compared, and not reports.');
  if ((from ?? to) !== undefined || (chart === undefined && output !== undefined))
    refuse(`${files[0]} is a report, so only its charts can be saved. Give its trace instead.`);
}

async function reportOf(files: readonly string[], interval: Interval) {
  if (isReport(files[0])) return { html: textOf(openSource(files[0]), REPORT_MEBIBYTES) };
  const { runs, damage } = readRecordings(files, interval);
  showAssumptions(runs.flatMap(({ assumptions }) => assumptions));
  const command = files.map((file) => commandLine(['replay', file, '--verify'])).join('\n');
  const title = files.map((file) => path.basename(file)).join(', ');
  const specs = runs.length > 1 ? await specsIn(runs) : undefined;
  return { html: runReport({ title, command, runs, specs }), damage };
}

async function save(chart: Chart, file: string, time: number | undefined): Promise<void> {
  writeOutput(file, [/\.svg$/i.test(file) ? await svgOf(chart, time) : csvOf(chart)]);
}

async function saveAll(charts: readonly Chart[], folder: string, time: number | undefined) {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`the folder ${folder} cannot be made: ${causeOf(error)}.`);
  }
  for (const chart of charts)
    for (const ending of ['.svg', '.csv'])
      await save(chart, path.join(folder, chart.id + ending), time);
}

function momentIn(charts: readonly Chart[], text: string | undefined): number | undefined {
  const time = timeOf('--at', text);
  if (time === undefined) return undefined;
  const seconds = toSeconds(time);
  const period = charts.find((chart) => 'period' in chart)?.period;
  if (!period || (seconds >= period.from && seconds <= period.to)) return seconds;
  const [from, to] = [period.from, period.to].map((end) => formatQuantity(end, 's', 9));
  throw new InputError(`--at must lie between ${from} and ${to}.`);
}

export default async function reportCommand(files: string[], flags: Flags): Promise<void> {
  const { output, chart: id, charts: folder, list } = flags;
  checkFlags(files, flags);
  const { html, damage } = await reportOf(files, intervalOf(flags));
  if (list || id !== undefined || folder !== undefined) {
    const charts = chartsIn(html);
    if (!charts) throw new InputError(`${files[0]} is not a whole report of this Wattloom.`);
    const time = momentIn(charts, flags.at);
    if (list) print(table(charts.map((chart) => [chart.id, chart.title])));
    if (id !== undefined && output !== undefined) {
      const ids = charts.map((chart) => chart.id);
      if (!ids.includes(id)) throw new InputError(`"${id}" is not a chart. ${suggest(id, ids)}`);
      await save(charts[ids.indexOf(id)], output, time);
    }
    if (folder !== undefined) await saveAll(charts, folder, time);
  }
  if (id === undefined && output !== undefined) writeOutput(output, [html]);
  if (damage) throw damage;
}
