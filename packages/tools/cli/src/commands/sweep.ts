import path from 'node:path';
import { InputError, RunError } from '@wattloom/kernel';
import { rank } from '@wattloom/ranking';
import { writeOutput } from '@wattloom/runner';
import {
  fieldOf,
  readSweepFile,
  tableOfMeans,
  tableOfPoints,
  type Results,
  type Shard,
} from '@wattloom/sweep';
import { sweepHeading } from '../command-line.js';
import { showRanking } from '../show/ranking.js';
import { conclude, runWithStatus, writeTable } from '../sweep/carry-out.js';
import { csvOf, jsonOf } from '../sweep/formats.js';
import { showOverview } from '../show/sweep-overview.js';
import { counted } from '../show/sweep-status.js';
import { complain, print, printAll } from '../terminal.js';

interface Flags {
  readonly output?: string;
  readonly csv?: boolean;
  readonly json?: boolean;
  readonly eachSeed?: boolean;
  readonly by?: string;
  readonly report?: string;
  readonly store?: string;
  readonly workers?: number;
  readonly redis?: string;
  readonly shard?: Shard;
  readonly merge?: true | readonly string[];
  readonly dryRun?: boolean;
}

async function writeTables(file: string, results: Results, flags: Flags): Promise<void> {
  const { output, report, json, csv, by } = flags;
  const table = flags.eachSeed ? tableOfPoints(results) : tableOfMeans(results);
  // Files come first, since a closed pipe ends the process.
  if (output !== undefined) await writeTable(output, table);
  const field = report !== undefined || !(json || csv) ? fieldOf(results, by) : undefined;
  const ranking = field && field.entries.length > 1 ? rank(field) : undefined;
  if (by !== undefined && !ranking)
    complain('warning: --by ranks an axis "controller", in the printed table and in a report.');
  if (report !== undefined) {
    const { sweepReport } = await import('@wattloom/report');
    writeOutput(report, [await sweepReport(sweepHeading(file), results, ranking)]);
  }
  if (json || csv) return printAll(json ? jsonOf(table) : await csvOf(table));
  showOverview(results);
  if (!ranking) return;
  print('');
  showRanking(ranking, field?.ignores);
}

export default async function sweepCommand(file: string, flags: Flags): Promise<void> {
  const { output, shard } = flags;
  if (flags.eachSeed && output === undefined && !flags.csv && !flags.json)
    throw new InputError('--each-seed needs --csv, --json or -o.');
  const sweep = await readSweepFile(file);
  const store = flags.store ?? path.join(path.dirname(file), `${path.parse(file).name}.store`);
  const merge = flags.merge === true ? [] : flags.merge;
  const { points, saved, ran, failed, results } = await runWithStatus(sweep, {
    ...flags,
    store,
    merge,
  });
  const what = `${counted(points, 'run')}${shard ? ` in shard ${shard.index}/${shard.count}` : ''}`;
  if (flags.dryRun)
    return print(`${what}: ${points - saved} to make, ${saved} already in ${store}.`);
  if (!flags.merge) complain(`${what}: ${ran} made now, ${saved} already in ${store}.`);
  if (shard) {
    if (failed > 0)
      throw new RunError(`${counted(failed, 'point')} failed. --merge says which, and why.`);
    return;
  }
  await conclude(results, () => writeTables(file, results, flags));
}
