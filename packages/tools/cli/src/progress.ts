import { createRequire } from 'node:module';
import { Interrupted, type Progress } from '@wattloom/runner';
import type * as CliProgress from 'cli-progress';
import { interruptStatus } from './interrupt.js';

const QUIET_MILLISECONDS = 1000;
const STEPS = 1000;

/** Draws a bar on standard error for work that takes more than a second, if that is a terminal. */
export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const started = performance.now();
  let bar: CliProgress.SingleBar | undefined;
  try {
    return await work((done) => {
      if (interruptStatus()) throw new Interrupted();
      if (!process.stderr.isTTY || performance.now() - started < QUIET_MILLISECONDS) return;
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
    });
  } finally {
    bar?.stop();
  }
}
