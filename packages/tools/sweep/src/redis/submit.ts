import { setTimeout } from 'node:timers/promises';
import { isRunError, RunError } from '@wattloom/kernel';
import { Interrupted } from '@wattloom/runner';
import type { Queue } from 'bullmq';
import type { Host } from '../host.js';
import type { Point } from '../plan.js';
import { readRecipe } from '../runs/recipe.js';
import { parseResult } from '../runs/result.js';
import type { Work } from '../work.js';
import { upload } from './files.js';
import type { Link } from './link.js';
import { PREFIX, queueOf, resultKey, WORKER_NAME, type Job } from './protocol.js';

/** How many jobs are in Redis at a time, which bounds the memory on both sides. */
const WINDOW = 2000;
const POLL_MILLISECONDS = 100;
const AUDIT_MILLISECONDS = 2000;
const MOST_FRUITLESS_AUDITS = 10;
const WITHDRAW_MILLISECONDS = 2000;

/** A sweep that is started again finds the jobs of the last one, and does not add them twice. */
const idOf = ({ key, timeLimit }: Point) => `${key}-${timeLimit ?? 'unlimited'}`;

/**
 * Keeps jobs in the queue until each has a result. Redis is not trusted to remember anything: what
 * it has lost is added again, and only the store says that a point is done.
 */
class Submission {
  private readonly open = new Map<string, Point>();
  private advice = '';
  /** Audits since the last result that found more keys evicted. */
  private fruitless = 0;
  private evicted: number | undefined;
  private hasEvicted = false;

  constructor(
    private readonly work: Work,
    private readonly version: string,
    private readonly link: Link,
    private readonly queue: Queue<Job>,
  ) {}

  async complete(): Promise<void> {
    const { signal } = this.work;
    this.evicted = await this.evictions();
    let audited = performance.now();
    for (;;) {
      const isAudit = performance.now() - audited > AUDIT_MILLISECONDS;
      // A worker leaves its result before its job goes, so in this order none is added twice.
      const lost = isAudit
        ? [...new Set([...(await this.lostJobs()), ...(await this.unlistedJobs())])]
        : [];
      const fresh = this.fill();
      await this.collect(fresh);
      if (signal?.aborted || (this.open.size === 0 && fresh.size === 0)) return;
      await this.add([...lost, ...fresh].filter((id) => this.open.has(id)));
      if (isAudit) {
        await this.lookForWorkers();
        await this.lookForEvictions();
        audited = performance.now();
      }
      await setTimeout(POLL_MILLISECONDS);
    }
  }

  /** Takes back the jobs that no worker has begun. */
  async withdraw(): Promise<void> {
    await Promise.allSettled([...this.open.keys()].map((id) => this.queue.remove(id)));
  }

  private fill(): Set<string> {
    const fresh = new Set<string>();
    while (this.open.size < WINDOW) {
      const next = this.work.points.next();
      if (next.done) break;
      this.open.set(idOf(next.value), next.value);
      fresh.add(idOf(next.value));
    }
    return fresh;
  }

  private async lostJobs(): Promise<string[]> {
    const ids = [...this.open.keys()];
    const found = await Promise.all(ids.map((id) => this.link.redis.exists(this.queue.toKey(id))));
    return ids.filter((_, index) => found[index] === 0);
  }

  /** Jobs whose place in the queue Redis has evicted, so that no worker would ever take them. */
  private async unlistedJobs(): Promise<string[]> {
    if (!this.hasEvicted) return [];
    const listed = new Set(await this.queue.getRanges(['waiting', 'active'], 0, -1));
    const ids = [...this.open.keys()].filter((id) => !listed.has(id));
    if (ids.length > 0) await this.link.redis.del(ids.map((id) => this.queue.toKey(id)));
    return ids;
  }

  /** Not every server gives the count. */
  private async evictions(): Promise<number | undefined> {
    const stats = await this.link.redis.info('stats').catch(() => '');
    const [, count] = /^evicted_keys:(\d+)/m.exec(stats) ?? [];
    return count === undefined ? undefined : Number(count);
  }

  private async lookForEvictions(): Promise<void> {
    const [before, now] = [this.evicted, await this.evictions()];
    this.evicted = now;
    if (before === undefined || now === undefined || now <= before) return;
    const cure = 'Give it more memory, or set its maxmemory-policy to noeviction.';
    if (!this.hasEvicted)
      this.link.notify(
        `Redis at ${this.link.shown} evicts keys, so lost jobs are added again. ${cure}`,
      );
    this.hasEvicted = true;
    if (++this.fruitless >= MOST_FRUITLESS_AUDITS)
      throw new RunError(
        `Redis at ${this.link.shown} evicts jobs faster than they are run. ${cure}`,
      );
  }

  private async collect(fresh: ReadonlySet<string>): Promise<void> {
    const open = [...this.open];
    if (open.length === 0) return;
    const texts = await this.link.redis.mget(open.map(([id]) => resultKey(id)));
    const taken = open.flatMap(([id, point], index) => {
      const text = texts[index];
      if (text === null) return [];
      const result = parseResult(text);
      // A failure from before this sweep deserves another try.
      if (result && !('error' in result && fresh.has(id))) {
        this.work.save(point, result);
        this.open.delete(id);
        this.fruitless = 0;
      }
      return [resultKey(id)];
    });
    if (taken.length > 0) await this.link.redis.del(taken);
  }

  private async add(ids: readonly string[]): Promise<void> {
    const { spool } = this.work;
    const points = ids.flatMap((id) => this.open.get(id) ?? []);
    const recipes = new Set(points.map(({ recipe }) => recipe));
    const inputs = [...recipes].flatMap((recipe) => readRecipe(spool, recipe).inputs);
    for (const digest of new Set(inputs.map((input) => input.digest)))
      await upload(this.link.redis, spool, digest);
    await Promise.all([...recipes].map((recipe) => upload(this.link.redis, spool, recipe)));
    if (points.length === 0) return;
    await this.queue.addBulk(
      points.map((point) => ({
        name: 'point',
        data: { recipe: point.recipe, seed: point.seed, timeLimit: point.timeLimit },
        opts: { jobId: idOf(point), removeOnComplete: true, removeOnFail: true },
      })),
    );
  }

  /** Says why nothing happens, once. Not every server lists its clients. */
  private async lookForWorkers(): Promise<void> {
    const clients = await this.link.redis.client('LIST').catch(() => undefined);
    if (typeof clients !== 'string') return;
    const names = clients.matchAll(new RegExp(`name=${WORKER_NAME}(\\S+)`, 'g'));
    const versions = new Set(Array.from(names, ([, name]) => decodeURIComponent(name)));
    const isServed = versions.delete(this.version);
    const advice = [
      ...(isServed ? [] : [`Waiting for a worker at ${this.link.shown}.`]),
      ...(versions.size === 0
        ? []
        : [
            `Workers of version ${[...versions].join(' and ')} refuse these jobs, which are of ${this.version}.`,
          ]),
    ].join(' ');
    if (advice !== '' && advice !== this.advice) this.link.notify(advice);
    this.advice = advice;
  }
}

/** Has the workers at a Redis make the runs. */
export async function submit(work: Work, { version }: Host, link: Link): Promise<void> {
  const { Queue } = await import('bullmq');
  const queue = new Queue<Job>(queueOf(version), { connection: link.redis, prefix: PREFIX });
  // The link reports a lost connection, and any other error rejects a command.
  queue.on('error', () => undefined);
  const submission = new Submission(work, version, link, queue);
  const { signal } = work;
  let stop = (): void => undefined;
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  signal?.addEventListener('abort', stop);
  try {
    await Promise.race([submission.complete(), stopped]);
    if (!signal?.aborted) return;
    await Promise.race([
      submission.withdraw(),
      setTimeout(WITHDRAW_MILLISECONDS, undefined, { ref: false }),
    ]);
    throw new Interrupted();
  } catch (error) {
    throw isRunError(error)
      ? error
      : new RunError(`Redis at ${link.shown} failed: ${link.explain(error)}.`);
  } finally {
    signal?.removeEventListener('abort', stop);
    queue.close().catch(() => undefined);
  }
}
