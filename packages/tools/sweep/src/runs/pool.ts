import os from 'node:os';
import { formatQuantity, messageOf } from '@wattloom/kernel';
import { Interrupted } from '@wattloom/runner';
import type { Piscina } from 'piscina';
import type { Host } from '../host.js';
import { Children } from './children.js';
import type { Result } from './result.js';
import type { Spool } from './spool.js';
import type { Order, Started, Task } from './thread.js';

/** The cores that this process may use, which a batch system may have narrowed. */
export const cores = (): number => os.availableParallelism();

interface Running {
  readonly onStart: () => void;
  thread?: number;
}

/** Worker threads that make runs. One that is lost, or stopped for being late, is replaced. */
export class Pool {
  private readonly running = new Map<number, Running>();
  private readonly children = new Children();
  private count = 0;
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly threads: Piscina<Order | undefined, Result>,
    private readonly spool: Spool,
  ) {
    // A thread that dies between two runs takes none with it.
    threads.on('error', () => undefined);
    threads.on('message', (message: Started | undefined) => {
      const running = message && this.running.get(message.started);
      if (!running) return;
      running.thread = message.thread;
      running.onStart();
    });
  }

  static async start({ thread }: Host, spool: Spool, size: number): Promise<Pool> {
    const { Piscina } = await import('piscina');
    const options = { minThreads: size, maxThreads: size, recordTiming: false, execArgv: [] };
    return new Pool(new Piscina({ filename: thread, ...options }), spool);
  }

  /** Settles when a thread has loaded its code. */
  async ready(): Promise<void> {
    await this.threads.run(undefined);
  }

  /** Whatever goes wrong in the run is its result. Only closing the pool makes this throw. */
  async run(task: Task): Promise<Result> {
    const { timeLimit } = task;
    const id = this.count++;
    const late = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const running: Running = {
      onStart() {
        if (timeLimit !== undefined) timer = setTimeout(() => late.abort(), timeLimit * 1000);
      },
    };
    this.running.set(id, running);
    try {
      const order = { ...task, id, spool: this.spool.folder };
      return await this.threads.run(order, timeLimit === undefined ? {} : { signal: late.signal });
    } catch (error) {
      if (running.thread !== undefined) this.children.kill(running.thread);
      if (this.closing) throw new Interrupted();
      return {
        error:
          timeLimit !== undefined && late.signal.aborted
            ? `it exceeded its time limit of ${formatQuantity(timeLimit, 's')}.`
            : `its thread ended: ${messageOf(error)}.`,
      };
    } finally {
      clearTimeout(timer);
      this.running.delete(id);
    }
  }

  /** Stops any runs at once. */
  close(): Promise<void> {
    return (this.closing ??= this.threads.destroy().finally(() => this.children.close()));
  }
}
