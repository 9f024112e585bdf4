import { once } from 'node:events';
import { messageOf } from '@wattloom/kernel';
import type { Job as QueuedJob } from 'bullmq';
import type { Host } from '../host.js';
import { cores, Pool } from '../runs/pool.js';
import { readRecipe } from '../runs/recipe.js';
import type { Result } from '../runs/result.js';
import { Spool } from '../runs/spool.js';
import { admit, allowedPlugins, type Allowed } from './allowed.js';
import { download } from './files.js';
import { Link } from './link.js';
import { jobShape, KEPT_SECONDS, PREFIX, queueOf, resultKey, WORKER_NAME } from './protocol.js';

/** A job whose worker has been silent for this long goes to another. */
const LOCK_MILLISECONDS = 6000;
const CHECK_MILLISECONDS = 1000;
/** A job that has lost this many workers may well be what kills them. */
const MOST_LOST_WORKERS = 5;

export interface WorkerOptions {
  /** The URL of the Redis. */
  readonly redis: string;
  /** How many threads. The default is one for each core. */
  readonly workers?: number;
  /** Files and packages that jobs may use beside the bundled plugins, from the current folder. */
  readonly allow?: readonly string[];
  /** Ends the worker. The jobs that it has begun go to others. */
  readonly signal: AbortSignal;
  readonly notify?: (message: string) => void;
}

interface Workshop {
  readonly link: Link;
  readonly spool: Spool;
  readonly pool: Pool;
  readonly version: string;
  readonly allowed: readonly Allowed[];
}

/** Nothing, if Redis or the temporary folder has lost a file. The job then ends without a result, and its sweep adds it anew. */
async function resultOf(
  { data, stalledCounter }: QueuedJob<unknown>,
  { link, spool, pool, version, allowed }: Workshop,
): Promise<Result | undefined> {
  if (stalledCounter >= MOST_LOST_WORKERS)
    return { error: `${stalledCounter} workers were lost while they ran it.` };
  const job = jobShape.parse(data);
  if (!(await download(link.redis, spool, job.recipe))) return undefined;
  const recipe = readRecipe(spool, job.recipe);
  const sources = admit(recipe, version, allowed);
  for (const { digest } of recipe.inputs)
    if (!(await download(link.redis, spool, digest))) return undefined;
  const result = await pool.run({ ...job, sources });
  const files = [job.recipe, ...recipe.inputs.map(({ digest }) => digest)];
  return 'error' in result && !files.every((digest) => spool.has(digest)) ? undefined : result;
}

async function takeJobs(
  workshop: Workshop,
  concurrency: number,
  signal: AbortSignal,
): Promise<void> {
  const { Worker } = await import('bullmq');
  const { link, version } = workshop;
  const { redis } = link;
  let said = '';
  const say = (message: string) => message !== said && link.notify((said = message));

  async function take(job: QueuedJob<unknown>): Promise<void> {
    const key = resultKey(String(job.id));
    if (job.stalledCounter > 0 && (await redis.exists(key))) return;
    const result = await resultOf(job, workshop).catch((error) => ({ error: messageOf(error) }));
    if (!result || signal.aborted) return;
    if ('error' in result) say(`A point failed: ${result.error}`);
    await redis.set(key, JSON.stringify(result), 'EX', KEPT_SECONDS);
  }

  const worker = new Worker(queueOf(version), take, {
    connection: redis,
    prefix: PREFIX,
    concurrency,
    lockDuration: LOCK_MILLISECONDS,
    lockRenewTime: LOCK_MILLISECONDS / 3,
    stalledInterval: CHECK_MILLISECONDS,
    runRetryDelay: CHECK_MILLISECONDS,
    maxStalledCount: MOST_LOST_WORKERS + 1,
  });
  // Other errors need no message: the link reconnects, and BullMQ or the sweep adds a lost job again.
  worker.on('error', (error) => {
    if (error.name === 'ReplyError') say(`Redis at ${link.shown} failed: ${link.explain(error)}.`);
  });
  link.notify(`Taking jobs of version ${version} from ${link.shown}, ${concurrency} at a time.`);
  if (!signal.aborted) await once(signal, 'abort');
  worker.close(true).catch(() => undefined);
}

/** Runs the jobs that sweeps submit to a Redis, until `signal` ends it. */
export async function runWorker(host: Host, options: WorkerOptions): Promise<void> {
  const { workers = cores(), allow = [], signal, notify } = options;
  const { version } = host;
  const allowed = await allowedPlugins(allow, host);
  const spool = new Spool();
  let link: Link | undefined;
  let pool: Pool | undefined;
  try {
    link = await Link.open(options.redis, notify, WORKER_NAME + queueOf(version));
    pool = new Pool(host, spool, workers);
    await takeJobs({ link, spool, pool, version, allowed }, workers, signal);
  } finally {
    await pool?.close();
    link?.close();
    spool.remove();
  }
}
