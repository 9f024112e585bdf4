import type { Post, Step, Wait } from '@wattloom/contracts';
import type { ThreadRun } from './thread-run.js';

/** The steps by which the threads of an application hold each other up. */
export type SyncStep = Post | Wait;

export const isSyncStep = (step: Step): step is SyncStep =>
  step.kind !== 'phase' && step.kind !== 'sleep';

interface Event {
  posts: number;
  waiters: { thread: ThreadRun; count: number }[];
}

/** What the threads of one application share during one round. */
export class Synchronisation {
  /** How many threads are blocked here. */
  waiting = 0;
  private readonly events = new Map<number, Event>();

  constructor(private readonly resume: (thread: ThreadRun) => void) {}

  /** Returns whether the thread goes on. If not, it is resumed when it may. */
  perform(thread: ThreadRun, step: SyncStep): boolean {
    const event = this.events.get(step.event) ?? { posts: 0, waiters: [] };
    this.events.set(step.event, event);
    if (step.kind === 'wait') {
      if (event.posts >= step.count) return true;
      event.waiters.push({ thread, count: step.count });
      this.waiting++;
      return false;
    }
    event.posts++;
    const released = event.waiters.filter(({ count }) => count <= event.posts);
    event.waiters = event.waiters.filter(({ count }) => count > event.posts);
    this.waiting -= released.length;
    for (const waiter of released) this.resume(waiter.thread);
    return true;
  }

  /** Who waits for what. */
  describeWaiting(): string[] {
    return [...this.events].flatMap(([id, { posts, waiters }]) =>
      waiters.map(
        ({ thread, count }) =>
          `${thread.name} waits for event ${id}, which has ${posts} of ${count} posts`,
      ),
    );
  }
}
