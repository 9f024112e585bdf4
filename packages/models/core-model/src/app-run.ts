import { takesTime, type Application } from '@wattloom/contracts';
import { formatTime, RunError, type Clock, type Time } from '@wattloom/kernel';
import type { Scheduler } from './scheduler.js';
import { isSyncStep, Synchronisation } from './synchronisation.js';
import type { ThreadRun } from './thread-run.js';

/** Takes the threads of one application through their steps, and through their repeats. */
export class AppRun {
  finishedAt: Time | undefined;
  private sync = new Synchronisation((thread) => this.resume(thread));
  /** Threads that synchronise start each round together. Others repeat at their own pace. */
  private readonly together: boolean;
  private readonly resumed: ThreadRun[] = [];
  private atEnd = 0;

  constructor(
    readonly app: Application,
    readonly threads: readonly ThreadRun[],
    private readonly sim: Clock,
    private readonly scheduler: Scheduler,
    private readonly finished: () => void,
  ) {
    this.together = [...new Set(threads.map(({ steps }) => steps))].some((steps) =>
      steps.some(isSyncStep),
    );
  }

  start(): void {
    for (const thread of this.threads) this.resume(thread);
  }

  /** Lets a thread take its next steps. Those that it wakes follow in turn, without recursion. */
  resume(thread: ThreadRun): void {
    const { resumed } = this;
    if (resumed.push(thread) > 1) return;
    for (const next of resumed) this.advance(next);
    resumed.length = 0;
    // Periodic events of other plugins go on for ever, so the kernel would not see this.
    if (this.sync.waiting > 0 && this.sync.waiting + this.atEnd === this.threads.length) {
      throw new RunError(
        `${this.app.name} is deadlocked at ${formatTime(this.sim.now)}: ${this.sync.describeWaiting().join('; ')}.`,
      );
    }
  }

  private advance(thread: ThreadRun): void {
    thread.phase = undefined;
    while (thread.next < thread.steps.length) {
      const step = thread.steps[thread.next++];
      if (step.kind === 'phase') {
        if (step.instructions === 0) continue;
        thread.phase = step;
        thread.remaining = step.instructions;
        return this.scheduler.ready(thread);
      }
      if (step.kind === 'sleep') this.sim.after(step.time, () => this.resume(thread));
      else if (this.sync.perform(thread, step)) continue;
      return this.scheduler.suspend(thread, 'blocked');
    }
    this.endRound(thread);
  }

  private endRound(thread: ThreadRun): void {
    const again = ++thread.rounds < this.app.repeat;
    thread.next = 0;
    if (again && !this.together && takesTime(thread)) return this.resume(thread);
    this.scheduler.suspend(
      thread,
      again && this.together && thread.steps.length > 0 ? 'blocked' : 'finished',
    );
    if (++this.atEnd < this.threads.length) return;
    if (again && this.together) {
      this.atEnd = 0;
      this.sync = new Synchronisation((waiter) => this.resume(waiter));
      this.start();
    } else {
      this.finishedAt = this.sim.now;
      this.finished();
    }
  }
}
