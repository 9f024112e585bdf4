import { cpiStack, takesTime, type Application, type Phase } from '@wattloom/contracts';
import { formatTime, RunError, type Clock, type Publisher, type Time } from '@wattloom/kernel';
import type { Options } from './options.js';
import type { Scheduler } from './scheduler.js';
import { isSyncStep, Synchronisation } from './synchronisation.js';
import type { ThreadRun } from './thread-run.js';

/** A loop that reads one cached flag. It runs until it is cut short. */
const BUSY_WAIT: Phase = {
  kind: 'phase',
  instructions: 1,
  cpi: cpiStack({ base: 0.25, dependency: 0.75 }),
  memoryTime: 0,
  l1Misses: 0,
  l2Misses: 0,
  activity: 0.7,
};

/** Holds a core while a thread stalls between two steps that are not phases. None of it is run. */
const PAUSE: Phase = { ...BUSY_WAIT };

/** What it takes to run an application or a job. */
export type Work = Omit<Application, 'origin' | 'source'>;

/** Takes the threads of one application through their steps, and through their repeats. */
export class AppRun {
  finishedAt: Time | undefined = undefined;
  private sync: Synchronisation;
  /** Threads that synchronise start each round together. Others repeat at their own pace. */
  private readonly together: boolean;
  /** The threads that another one starts. */
  private readonly forked: ReadonlySet<ThreadRun>;
  /** The first `resuming` of these are to take their next steps. */
  private readonly resumed: ThreadRun[] = [];
  private resuming = 0;
  private atEnd = 0;

  constructor(
    readonly app: Work,
    readonly threads: readonly ThreadRun[],
    private readonly sim: Clock,
    private readonly scheduler: Scheduler,
    private readonly costs: Options['synchronisation'],
    private readonly stallEnds: Publisher<number>,
    private readonly finished: () => void,
  ) {
    const lists = [...new Set(threads.map(({ steps }) => steps))];
    this.together = lists.some((steps) => steps.some(isSyncStep));
    this.forked = new Set(
      lists.flatMap((steps) =>
        steps.flatMap((step) => (step.kind === 'fork' ? threads[step.thread] : [])),
      ),
    );
    this.sync = this.newRound();
  }

  start(): void {
    for (const thread of this.forked) {
      this.sync.awaitFork(thread);
      this.scheduler.suspend(thread, 'blocked');
    }
    for (const thread of this.threads) if (!this.forked.has(thread)) this.resume(thread);
    this.checkProgress();
  }

  /** Lets a thread take its next steps. Those that it wakes follow in turn, without recursion. */
  resume(thread: ThreadRun): void {
    const { resumed } = this;
    resumed[this.resuming++] = thread;
    if (this.resuming > 1) return;
    for (let at = 0; at < this.resuming; at++) this.advance(resumed[at]);
    this.resuming = 0;
    this.checkProgress();
  }

  /** A thread's instructions from its last booking to its next barrier or wait, or else to its end. */
  toNextMeeting(thread: ThreadRun): number {
    let instructions = thread.active ? thread.remaining : 0;
    for (let next = thread.next; next < thread.steps.length; next++) {
      const step = thread.steps[next];
      if (step.kind === 'barrier' || step.kind === 'wait') break;
      if (step.kind === 'phase') instructions += step.instructions;
    }
    return instructions;
  }

  private newRound(): Synchronisation {
    return new Synchronisation(this.threads, this.app.pools ?? [], (thread) => {
      this.charge(thread);
      if (!thread.spinning) thread.owed += this.costs.wake;
      this.stallEnds.publish(thread.index);
      this.resume(thread);
    });
  }

  /** Periodic events of other plugins go on for ever, so the kernel would not see a deadlock. */
  private checkProgress(): void {
    if (this.sync.waiting > 0 && this.sync.waiting + this.atEnd === this.threads.length) {
      throw new RunError(
        `${this.app.name} is deadlocked at ${formatTime(this.sim.now)}: ${this.sync.describeWaiting()}.`,
      );
    }
  }

  private advance(thread: ThreadRun): void {
    if (thread.spinning) this.scheduler.settle(thread);
    thread.spinning = false;
    thread.phase = undefined;
    while (thread.next < thread.steps.length) {
      const step = thread.steps[thread.next];
      if (thread.owed > 0 && step.kind !== 'phase') break;
      thread.next++;
      if (step.kind === 'phase') {
        if (step.instructions === 0) continue;
        return this.begin(thread, step, step.instructions);
      }
      if (step.kind === 'serve') {
        const task = this.sync.nextTask(step.name);
        if (!task) continue;
        thread.next--;
        return this.begin(thread, task, task.instructions);
      }
      if (step.kind === 'sleep') {
        thread.timer = this.sim.now + step.time;
        this.sim.at(thread.timer, () => this.resume(thread));
        return this.scheduler.suspend(thread, 'blocked');
      }
      if (this.sync.perform(thread, step)) {
        this.charge(thread);
        if (step.kind === 'barrier' || step.kind === 'wait') this.stallEnds.publish(thread.index);
        continue;
      }
      if (this.app.spins && step.kind !== 'join') {
        thread.spinning = true;
        return this.begin(thread, BUSY_WAIT, Infinity);
      }
      return this.scheduler.suspend(thread, 'blocked');
    }
    if (thread.owed > 0) this.begin(thread, PAUSE, 0);
    else this.endRound(thread);
  }

  /** The thread has got past the step that it took last. */
  private charge(thread: ThreadRun): void {
    const kind = thread.next > 0 && thread.steps[thread.next - 1].kind;
    if (kind === 'lock' || kind === 'barrier') thread.owed += this.costs[kind];
  }

  private begin(thread: ThreadRun, phase: Phase, instructions: number): void {
    thread.phase = phase;
    thread.remaining = instructions;
    this.scheduler.ready(thread);
  }

  private endRound(thread: ThreadRun): void {
    const again = ++thread.rounds < this.app.repeat;
    thread.next = 0;
    if (again && !this.together && takesTime(thread)) return this.resume(thread);
    this.scheduler.suspend(
      thread,
      again && this.together && thread.steps.length > 0 ? 'blocked' : 'finished',
    );
    this.sync.ended(thread);
    if (++this.atEnd < this.threads.length) return;
    if (again && this.together) {
      this.atEnd = 0;
      this.sync = this.newRound();
      this.start();
    } else {
      this.finishedAt = this.sim.now;
      this.finished();
    }
  }
}
