import type { SweepProgress } from '@wattloom/sweep';
import { complain } from '../terminal.js';

const TERMINAL_MILLISECONDS = 250;
const FIRST_LOG_MILLISECONDS = 5000;
const LOG_MILLISECONDS = 60_000;
/** The first runs include the start of the workers, so the time left is given only from this share on. */
const LEAST_DONE = 0.05;

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function spanOf(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** How far a stage has come. The time left follows from the mean rate of the `seconds` so far. */
function statusLine({ stage, done, total, failed }: SweepProgress, seconds: number): string {
  return [
    stage === 'check' ? `Checked ${done} of ${total} cases` : `Made ${done} of ${total} runs`,
    ...(failed > 0 ? [`${failed} failed`] : []),
    ...(done >= LEAST_DONE * total && done > 0 && done < total
      ? [`${spanOf((seconds / done) * (total - done))} left`]
      : []),
  ].join(', ');
}

/** Progress on standard error: one line that changes on a terminal, and a line a minute in a log. */
export class Status {
  private stage: SweepProgress['stage'] | undefined;
  private began = 0;
  private due = 0;
  private isShown = false;

  update(progress: SweepProgress): void {
    const now = performance.now();
    const { isTTY } = process.stderr;
    if (progress.stage !== this.stage) {
      [this.stage, this.began] = [progress.stage, now];
      this.due = now + (isTTY ? 0 : FIRST_LOG_MILLISECONDS);
    }
    if (now < this.due) return;
    this.due = now + (isTTY ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS);
    const line = statusLine(progress, (now - this.began) / 1000);
    if (!isTTY) return complain(line);
    process.stderr.write(`\r${line}\x1b[K`);
    this.isShown = true;
  }

  say(message: string): void {
    this.clear();
    complain(message);
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
