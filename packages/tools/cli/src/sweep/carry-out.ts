import { RunError } from '@wattloom/kernel';
import { Interrupted, writeOutput } from '@wattloom/runner';
import {
  review,
  runSweep,
  type Remark,
  type Results,
  type Sweep,
  type SweepOptions,
  type SweepRun,
  type Table,
} from '@wattloom/sweep';
import { host } from '../host.js';
import { catchInterrupts } from '../interrupt.js';
import { showAssumptions } from '../show/assumptions.js';
import { complain } from '../terminal.js';
import { csvOf, jsonOf } from './formats.js';
import { counted, Status } from '../show/sweep-status.js';

export async function runWithStatus(sweep: Sweep, options: SweepOptions): Promise<SweepRun> {
  const status = new Status();
  const interrupts = catchInterrupts();
  try {
    return await runSweep(sweep, host, {
      ...options,
      signal: interrupts.signal,
      progress: (progress) => status.update(progress),
      notify: (message) => status.say(message),
    });
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    throw new RunError(
      `the sweep was interrupted. Run the same command to resume from ${options.store}.`,
    );
  } finally {
    interrupts.release();
    status.clear();
  }
}

const STAGGERED =
  '\nWith several seeds, rank shifts the start of each application. To repeat a point with run, add --set models.workload.stagger=true and --set seed=N.';

const lineOf = ({ text, first, count }: Remark) =>
  `at ${first}${count > 1 ? ` and ${counted(count - 1, 'other point')}` : ''}, ${text}`;

export async function writeTable(file: string, table: Table): Promise<void> {
  writeOutput(file, /\.json$/i.test(file) ? jsonOf(table) : await csvOf(table));
}

/** Says what the points warned of, calls `show` unless some are missing, and fails if any failed. */
export async function conclude(results: Results, show: () => Promise<void>): Promise<void> {
  const found = review(results);
  const errors = found.errors.map((remark) => `\n  ${lineOf(remark)}`).join('');
  if (found.missing > 0)
    throw new RunError(
      `there is no table, since ${found.missing} of ${counted(found.points, 'point')} are missing. A shard has not finished, or it had other inputs, or another version than ${host.version}.${errors}`,
    );
  showAssumptions(results.plan.assumptions);
  for (const remark of found.warnings) complain(`warning: ${lineOf(remark)}`);
  for (const name of found.absent) complain(`warning: no run gave the metric "${name}".`);
  // A closed pipe ends the process while the table is printed.
  if (found.failed > 0) process.exitCode = 1;
  await show();
  const hint = results.plan.sweep.staggers ? STAGGERED : '';
  if (found.failed > 0)
    throw new RunError(
      `${found.failed} of ${counted(found.points, 'point')} failed:${errors}${hint}`,
    );
}
