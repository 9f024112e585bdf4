import path from 'node:path';
import { InputError, RunError } from '@wattloom/kernel';
import { Interrupted, writeOutput } from '@wattloom/runner';
import {
  readSweepFile,
  review,
  runSweep,
  tableOfMeans,
  tableOfPoints,
  type Remark,
  type Results,
  type Shard,
  type Sweep,
  type SweepRun,
} from '@wattloom/sweep';
import { host } from '../host.js';
import { catchInterrupts } from '../interrupt.js';
import { checkOutput } from '../output-path.js';
import { csvOf, jsonOf, printAll } from '../sweep/formats.js';
import { showOverview } from '../sweep/overview.js';
import { counted, Status } from '../sweep/status.js';
import { complain, print } from '../terminal.js';

interface Flags {
  readonly output?: string;
  readonly csv?: boolean;
  readonly json?: boolean;
  readonly eachSeed?: boolean;
  readonly report?: string;
  readonly store?: string;
  readonly workers?: number;
  readonly redis?: string;
  readonly shard?: Shard;
  readonly merge?: true | readonly string[];
  readonly dryRun?: boolean;
}

async function runWithStatus(sweep: Sweep, store: string, flags: Flags): Promise<SweepRun> {
  const status = new Status();
  const interrupts = catchInterrupts();
  try {
    return await runSweep(sweep, host, {
      ...flags,
      store,
      merge: flags.merge === true ? [] : flags.merge,
      signal: interrupts.signal,
      progress: (progress) => status.update(progress),
      notify: (message) => status.say(message),
    });
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    throw new RunError(
      `the sweep was interrupted. It goes on from ${store} when it is started again.`,
    );
  } finally {
    interrupts.release();
    status.clear();
  }
}

const lineOf = ({ text, first, count }: Remark) =>
  `at ${first}${count > 1 ? ` and ${counted(count - 1, 'other point')}` : ''}, ${text}`;

async function writeTables(file: string, results: Results, flags: Flags): Promise<void> {
  const { output, report } = flags;
  const table = flags.eachSeed ? tableOfPoints(results) : tableOfMeans(results);
  // Files come first, since a closed pipe ends the process.
  if (output !== undefined)
    writeOutput(output, /\.json$/i.test(output) ? jsonOf(table) : await csvOf(table));
  if (report !== undefined)
    writeOutput(report, [await (await import('../sweep/report.js')).sweepReport(file, results)]);
  if (flags.json) await printAll(jsonOf(table));
  else if (flags.csv) await printAll(await csvOf(table));
  else showOverview(results);
}

export default async function sweepCommand(file: string, flags: Flags): Promise<void> {
  const { output, report, shard } = flags;
  if (flags.eachSeed && output === undefined && !flags.csv && !flags.json)
    throw new InputError('--each-seed needs --csv, --json or -o.');
  const sweep = await readSweepFile(file);
  if (output !== undefined) checkOutput(output, [file, sweep.platformFile, report]);
  if (report !== undefined) checkOutput(report, [file, sweep.platformFile]);
  const store = flags.store ?? path.join(path.dirname(file), `${path.parse(file).name}.store`);
  const { points, saved, ran, failed, results } = await runWithStatus(sweep, store, flags);
  const what = `${counted(points, 'run')}${shard ? ` in shard ${shard.index}/${shard.count}` : ''}`;
  if (flags.dryRun)
    return print(`${what}: ${points - saved} to make, ${saved} already in ${store}.`);
  if (!flags.merge) complain(`${what}: ${ran} made now, ${saved} already in ${store}.`);
  if (shard) {
    if (failed > 0)
      throw new RunError(`${counted(failed, 'point')} failed. --merge says which, and why.`);
    return;
  }
  const found = review(results);
  const errors = found.errors.map((remark) => `\n  ${lineOf(remark)}`).join('');
  if (found.missing > 0)
    throw new RunError(
      `there is no table, since ${found.missing} of ${counted(found.points, 'point')} are missing. A shard has not finished, or it had other inputs, or another version than ${host.version}.${errors}`,
    );
  for (const remark of found.warnings) complain(`warning: ${lineOf(remark)}`);
  for (const name of found.absent) complain(`warning: no run gave the metric "${name}".`);
  await writeTables(file, results, flags);
  if (found.failed > 0)
    throw new RunError(`${found.failed} of ${counted(found.points, 'point')} failed:${errors}`);
}
