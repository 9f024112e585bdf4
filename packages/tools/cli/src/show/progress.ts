import { createRequire } from 'node:module';
import { Interrupted, uptime, type Progress } from '@wattloom/runner';
import type * as CliProgress from 'cli-progress';
import { interruptStatus } from '../interrupt.js';

const QUIET_MILLISECONDS = 1000;
const STEPS = 1000;

/** The pace is measured between these moments, since a run starts slowly. */
const PACE_MILLISECONDS = { from: 500, to: 2500 };
const HOUR = 3_600_000;

/** Follows the share done at each moment, and returns a notice once if the rest will take hours. */
export function forecaster(
  what = 'the run',
): (done: number, milliseconds: number) => string | undefined {
  let first: { done: number; milliseconds: number } | undefined;
  let isTold = false;
  return (done, milliseconds) => {
    if (isTold || milliseconds < PACE_MILLISECONDS.from) return undefined;
    if (!first || done < first.done) first = { done, milliseconds };
    const elapsed = milliseconds - first.milliseconds;
    if (elapsed < PACE_MILLISECONDS.to - PACE_MILLISECONDS.from || done <= first.done)
      return undefined;
    const hours = ((1 - done) * elapsed) / (done - first.done) / HOUR;
    first = { done, milliseconds };
    if (hours < 1) return undefined;
    isTold = true;
    const [count, unit] = hours < 48 ? [hours, 'h'] : [hours / 24, 'days'];
    return `note: at this pace ${what} will take ${Number(count.toPrecision(2))} ${unit}. A shorter duration, fewer repeats, or longer periods and windows make it quicker.`;
  };
}

/** Draws a bar on standard error for work that takes more than a second, if that is a terminal. */
export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const started = uptime();
  const [forecast, forecastProfile] = [forecaster(), forecaster('the profiling run at full speed')];
  let bar: CliProgress.SingleBar | undefined;
  const tell = (notice: string | undefined) =>
    notice && process.stderr.write(`${bar ? '\n' : ''}${notice}\n`);
  const profiling = (done: number) => tell(forecastProfile(done, uptime() - started));
  const progress = (done: number) => {
    if (interruptStatus()) throw new Interrupted();
    tell(forecast(done, uptime() - started));
    if (!process.stderr.isTTY || uptime() - started < QUIET_MILLISECONDS) return;
    if (!bar) {
      const { SingleBar } = createRequire(import.meta.url)('cli-progress') as typeof CliProgress;
      bar = new SingleBar({
        format: '{bar} {percentage}%, {eta_formatted} left',
        clearOnComplete: true,
        linewrap: true,
      });
      bar.start(STEPS, Math.floor(done * STEPS));
    }
    bar.update(Math.floor(done * STEPS));
  };
  try {
    return await work(Object.assign(progress, { profiling }));
  } finally {
    bar?.stop();
  }
}
