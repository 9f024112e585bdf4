import fs from 'node:fs';
import { InputError } from '@wattloom/kernel';
import type { Sweep } from './file/sweep-file.js';
import type { Host } from './host.js';
import { idleAxes, planSweep, pointsOf, type Plan, type Point, type Shard } from './plan.js';
import { Link } from './redis/link.js';
import { submit } from './redis/submit.js';
import { runLocally } from './run-locally.js';
import { changedSince, protectReads } from './runs/plugin-reads.js';
import type { Result } from './runs/result.js';
import { Spool } from './runs/spool.js';
import { Store } from './store.js';
import { Results } from './table/results.js';
import type { Work } from './work.js';

export interface SweepProgress {
  /** First cases are checked, and then the missing points are run. */
  readonly stage: 'check' | 'run';
  readonly done: number;
  readonly total: number;
  readonly failed: number;
}

export interface SweepOptions {
  /** The folder in which results are kept. */
  readonly store: string;
  /** How many threads. The default is one for each core. */
  readonly workers?: number;
  /** The URL of a Redis, whose workers then make the runs. */
  readonly redis?: string;
  readonly shard?: Shard;
  /** Runs nothing, but takes what the store lacks from these other stores. */
  readonly merge?: readonly string[];
  /** Only checks and counts. */
  readonly dryRun?: boolean;
  readonly signal?: AbortSignal;
  readonly progress?: (progress: SweepProgress) => void;
  /** Gets what a user should hear meanwhile, such as that Redis was lost. */
  readonly notify?: (message: string) => void;
}

export interface SweepRun {
  /** The different runs of the sweep, or of its shard. */
  readonly points: number;
  /** How many of them the store already had. */
  readonly saved: number;
  /** How many were run now, and how many of those failed. */
  readonly ran: number;
  readonly failed: number;
  readonly results: Results;
}

function merge(plan: Plan, store: Store, folders: readonly string[]): void {
  const others = folders.map((folder) => new Store(folder));
  for (const point of pointsOf(plan)) {
    const { key } = point;
    if (store.isDone(key)) continue;
    const found = others
      .flatMap((other) => other.get(key) ?? [])
      .filter((result) => changedSince(result, point) === undefined);
    const result = found.find((each) => !('error' in each)) ?? found.at(0);
    if (result) store.put(key, result);
  }
}

/** The keys of the saved points whose plugins read a file that has changed since. */
function stalePoints(plan: Plan, store: Store, { shard, notify }: SweepOptions): Set<string> {
  const [keys, files] = [new Set<string>(), new Set<string>()];
  for (const point of plan.sources.size > 0 ? pointsOf(plan, shard) : []) {
    const file = changedSince(store.get(point.key), point);
    if (file === undefined) continue;
    keys.add(point.key);
    files.add(file);
  }
  for (const file of files)
    notify?.(`${file} has changed, so the runs that read it are out of date.`);
  return keys;
}

/** Which points to run is settled once, whatever other processes save meanwhile. */
function missingPoints(plan: Plan, store: Store, stale: ReadonlySet<string>, shard?: Shard) {
  const flags = Array.from(
    pointsOf(plan, shard),
    ({ key }) => stale.has(key) || !store.isDone(key),
  );
  function* points(): Generator<Point> {
    let index = 0;
    for (const point of pointsOf(plan, shard)) if (flags[index++]) yield point;
  }
  return { points: points(), count: flags.filter(Boolean).length, all: flags.length };
}

/** Checks every case, then runs the points that the store lacks, and saves each as it finishes. */
export async function runSweep(sweep: Sweep, host: Host, options: SweepOptions): Promise<SweepRun> {
  const { redis, signal, progress, notify } = options;
  for (const folder of options.merge ?? [])
    if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory())
      throw new InputError(`${folder} cannot be merged: there is no such folder.`);
  const store = new Store(options.store);
  const spool = new Spool();
  let link: Link | undefined;
  try {
    if (redis !== undefined) link = await Link.open(redis, notify);
    const plan = await planSweep(sweep, host, spool, store, {
      signal,
      progress: (done) => progress?.({ stage: 'check', done, total: sweep.grid.size, failed: 0 }),
    });
    for (const name of idleAxes(plan)) notify?.(`warning: the axis ${name} changes no run.`);
    for (const [name, handicaps] of plan.handicaps)
      for (const text of handicaps)
        notify?.(`warning: ${name} ${text}, so it solves another problem.`);
    const stale = stalePoints(plan, store, options);
    if (!options.dryRun) for (const key of stale) store.retire(key);
    if (options.merge) merge(plan, store, options.merge);
    const { points, count, all } = missingPoints(plan, store, stale, options.shard);
    let [ran, failed] = [0, 0];
    if (count > 0 && !options.merge && !options.dryRun) {
      const tell = () => progress?.({ stage: 'run', done: ran, total: count, failed });
      const save = (point: Point, result: Result) => {
        store.put(point.key, result);
        if ('read' in result) protectReads(result, point);
        [ran, failed] = [ran + 1, failed + Number('error' in result)];
        tell();
      };
      const work: Work = { points, count, spool, save, signal };
      store.create();
      tell();
      await (link ? submit(work, host, link) : runLocally(work, host, options.workers));
    }
    return { points: all, saved: all - count, ran, failed, results: new Results(plan, store) };
  } finally {
    link?.close();
    spool.remove();
  }
}
