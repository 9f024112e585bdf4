import type { Barrier, Phase, Pool, Put, Serve, Sleep, Step, Wait } from '@wattloom/contracts';
import type { ThreadRun } from './thread-run.js';

/** The steps by which the threads of an application depend on each other. */
export type SyncStep = Exclude<Step, Phase | Sleep>;

export const isSyncStep = (step: Step): step is SyncStep =>
  step.kind !== 'phase' && step.kind !== 'sleep';

const MOST_NAMED = 32;

/** The entry for a key, made when it is first asked for. */
function entries<Key, Entry>(create: () => Entry): (key: Key) => Entry {
  const map = new Map<Key, Entry>();
  return (key) => {
    let entry = map.get(key);
    if (entry === undefined) map.set(key, (entry = create()));
    return entry;
  };
}

const nobody = (): ThreadRun[] => [];

/** What the threads of one application share during one round. */
export class Synchronisation {
  /** What each blocked thread waits for. */
  private readonly blocked = new Map<ThreadRun, () => string>();
  private readonly event = entries((): { posts: number; waiters: Map<ThreadRun, number> } => ({
    posts: 0,
    waiters: new Map(),
  }));
  private readonly arrivals = entries(nobody);
  /** The first in a lock's line holds it. */
  private readonly line = entries(nobody);
  private readonly queue = entries(() => ({ items: 0, putters: nobody(), takers: nobody() }));
  private readonly joiners = entries(nobody);
  private readonly over = new Set<ThreadRun>();
  private readonly tasks: ReadonlyMap<string, Iterator<Phase, undefined>>;

  constructor(
    private readonly threads: readonly ThreadRun[],
    pools: readonly Pool[],
    private readonly resume: (thread: ThreadRun) => void,
  ) {
    this.tasks = new Map(pools.map(({ name, tasks }) => [name, tasks.values()]));
  }

  /** How many threads are blocked here. */
  get waiting(): number {
    return this.blocked.size;
  }

  /** Returns whether the thread goes on. If not, it is resumed when it may. */
  perform(thread: ThreadRun, step: Exclude<SyncStep, Serve>): boolean {
    switch (step.kind) {
      case 'post':
        return this.post(step.event);
      case 'wait':
        return this.wait(thread, step);
      case 'barrier':
        return this.arrive(thread, step);
      case 'lock':
        return this.lock(thread, step.name);
      case 'unlock':
        this.line(step.name).shift();
        return this.release(this.line(step.name).slice(0, 1));
      case 'fork':
        return this.release([this.threads[step.thread]]);
      case 'join':
        return this.join(thread, this.threads[step.thread]);
      case 'put':
        return this.put(thread, step);
      case 'take':
        return this.take(thread, step.name);
    }
  }

  nextTask(pool: string): Phase | undefined {
    return this.tasks.get(pool)?.next().value;
  }

  awaitFork(thread: ThreadRun): void {
    this.block(thread, () => 'its fork');
  }

  ended(thread: ThreadRun): void {
    this.over.add(thread);
    this.release(this.joiners(thread).splice(0));
  }

  /** Who waits for what. */
  describeWaiting(): string {
    const named = [...this.blocked]
      .slice(0, MOST_NAMED)
      .map(([{ name }, cause]) => `${name} waits for ${cause()}`);
    const rest = this.waiting - named.length;
    return [...named, ...(rest > 0 ? [`${rest} more threads wait`] : [])].join('; ');
  }

  private block(thread: ThreadRun, cause: () => string): false {
    this.blocked.set(thread, cause);
    return false;
  }

  private release(threads: readonly ThreadRun[]): true {
    for (const thread of threads) {
      this.blocked.delete(thread);
      this.resume(thread);
    }
    return true;
  }

  private post(id: number): boolean {
    const event = this.event(id);
    event.posts++;
    const due = [...event.waiters].flatMap(([thread, count]) =>
      count <= event.posts ? thread : [],
    );
    for (const thread of due) event.waiters.delete(thread);
    return this.release(due);
  }

  private wait(thread: ThreadRun, { event: id, count }: Wait): boolean {
    const event = this.event(id);
    if (event.posts >= count) return true;
    event.waiters.set(thread, count);
    return this.block(thread, () => `event ${id}, which has ${event.posts} of ${count} posts`);
  }

  private arrive(thread: ThreadRun, { name, count }: Barrier): boolean {
    const arrived = this.arrivals(name);
    if (arrived.length + 1 >= count) return this.release(arrived.splice(0));
    arrived.push(thread);
    return this.block(
      thread,
      () => `barrier ${name}, which ${arrived.length} of ${count} have reached`,
    );
  }

  private lock(thread: ThreadRun, name: string): boolean {
    const line = this.line(name);
    return (
      line.push(thread) === 1 ||
      this.block(thread, () => `lock ${name}, which ${line[0].name} holds`)
    );
  }

  private join(thread: ThreadRun, other: ThreadRun): boolean {
    if (this.over.has(other)) return true;
    this.joiners(other).push(thread);
    return this.block(thread, () => `the end of ${other.name}`);
  }

  private put(thread: ThreadRun, { name, capacity }: Put): boolean {
    const queue = this.queue(name);
    if (queue.takers.length > 0) return this.release(queue.takers.splice(0, 1));
    if (queue.items < capacity) {
      queue.items++;
      return true;
    }
    queue.putters.push(thread);
    return this.block(thread, () => `room in queue ${name}`);
  }

  private take(thread: ThreadRun, name: string): boolean {
    const queue = this.queue(name);
    // The item of a blocked thread takes the place of the one that leaves.
    if (queue.putters.length > 0) return this.release(queue.putters.splice(0, 1));
    if (queue.items > 0) {
      queue.items--;
      return true;
    }
    queue.takers.push(thread);
    return this.block(thread, () => `an item in queue ${name}`);
  }
}
