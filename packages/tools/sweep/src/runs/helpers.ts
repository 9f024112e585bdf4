import { setImmediate } from 'node:timers/promises';
import { run, runInTurn, type Batch, type Outcome, type Prepared } from '@wattloom/runner';
import type { Host } from '../host.js';
import { foreignMembers } from './foreign.js';
import { cores, Pool } from './pool.js';
import { RecipeWriter } from './recipe.js';
import { Spool } from './spool.js';

/** When further threads are worth their cost, in milliseconds. */
export interface Thresholds {
  /** Shorter runs end sooner in the main thread, whose code is compiled, than they are handed over. */
  readonly longRun: number;
  /** The least work in long runs, done and foreseen. A new thread has to compile the models again. */
  readonly work: number;
}

const THRESHOLDS: Thresholds = { longRun: 200, work: 4000 };
/** Later batches may be larger than the one that starts the threads. */
const FEWEST_THREADS = 7;

/** Threads that run platforms for the main one. They start when they are first asked for. */
class Helpers {
  private spool: Spool | undefined;
  private recipes: RecipeWriter | undefined;
  private pool: Promise<Pool> | undefined;
  private ready = 0;

  constructor(
    private readonly host: Host,
    private readonly most: number,
  ) {}

  /** How many can take a run now. The first call starts them. */
  available(wanted: number): number {
    if (!this.pool)
      this.start(Math.min(this.most, Math.max(wanted, FEWEST_THREADS))).catch(() => undefined);
    return this.ready;
  }

  /** Nothing, if the main thread must make the run: it has a user's plugin, or it failed and needs the usual message. */
  async run(prepared: Prepared): Promise<Outcome | undefined> {
    if (!this.recipes || (await foreignMembers(prepared, this.host.catalogue)).length > 0)
      return undefined;
    const recipe = await this.recipes.write(prepared);
    const result = await (
      await this.pool
    )?.run({ recipe, seed: prepared.platform.seed, sources: [] });
    return result && 'metrics' in result ? result : undefined;
  }

  async close(): Promise<void> {
    await this.pool?.then(
      (pool) => pool.close(),
      () => undefined,
    );
    this.spool?.remove();
  }

  private async start(size: number): Promise<void> {
    this.pool = (async () => {
      this.spool = new Spool();
      this.recipes = new RecipeWriter(this.spool, '');
      return new Pool(this.host, this.spool, size);
    })();
    await (await this.pool).ready();
    this.ready = size;
  }
}

function batchOf(helpers: Helpers, { longRun, work }: Thresholds): Batch {
  let [spent, lastRun] = [0, 0];
  return async (platforms, progress) => {
    const outcomes: Outcome[] = [];
    const [waiting, returned] = [[...platforms.keys()], [] as number[]];
    const lent = new Set<Promise<void>>();
    let [finished, over, running] = [0, false, 0];

    function lend(): void {
      const each = Math.max(lastRun, running);
      if (over || each < longRun || spent + running + waiting.length * each < work) return;
      while (waiting.length > 0 && lent.size < helpers.available(waiting.length)) {
        const [index] = waiting.splice(0, 1);
        const loan: Promise<void> = helpers
          .run(platforms[index])
          .catch(() => undefined)
          .then((outcome) => {
            if (outcome) [outcomes[index], finished] = [outcome, finished + 1];
            else returned.push(index);
            lent.delete(loan);
            lend();
          });
        lent.add(loan);
      }
    }

    try {
      while (finished < platforms.length) {
        const index = returned.shift() ?? waiting.shift();
        lend();
        if (index === undefined) await Promise.race(lent);
        else {
          // The helpers' orders have to leave before this thread is busy.
          await setImmediate();
          const began = performance.now();
          outcomes[index] = await run(platforms[index], {
            progress(done) {
              running = performance.now() - began;
              lend();
              progress?.((finished + done) / platforms.length);
            },
          });
          [lastRun, running, finished] = [performance.now() - began, 0, finished + 1];
          if (lastRun >= longRun) spent += lastRun;
          await setImmediate();
        }
      }
      return outcomes;
    } finally {
      over = true;
    }
  };
}

/**
 * Gives `work` a batch that runs platforms in this thread, and in further ones where the runs
 * are long. The outcomes are the same wherever they were made.
 */
export async function withHelpers<T>(
  host: Host,
  workers: number = cores(),
  work: (batch: Batch) => Promise<T>,
  thresholds = THRESHOLDS,
): Promise<T> {
  if (workers < 2) return work(runInTurn);
  const helpers = new Helpers(host, workers - 1);
  try {
    return await work(batchOf(helpers, thresholds));
  } finally {
    await helpers.close();
  }
}
