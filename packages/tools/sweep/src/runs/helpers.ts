import { setImmediate } from 'node:timers/promises';
import { run, runInTurn, type Batch, type Outcome, type Prepared } from '@wattloom/runner';
import type { Host } from '../host.js';
import { foreignMembers } from './foreign.js';
import { cores, Pool } from './pool.js';
import { RecipeWriter } from './recipe.js';
import { Spool } from './spool.js';

/** A new thread has to load and compile the models again, which shorter work does not repay. */
const MILLISECONDS_ALONE = 1500;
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

  /** Nothing, for a run that is left to the main thread. That also gives a failure its usual message. */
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
      return Pool.start(this.host, this.spool, size);
    })();
    await (await this.pool).ready();
    this.ready = size;
  }
}

function batchOf(helpers: Helpers, alone: number): Batch {
  let spent = 0;
  return async (platforms, progress) => {
    const began = performance.now();
    const outcomes: Outcome[] = [];
    const [waiting, returned] = [[...platforms.keys()], [] as number[]];
    const lent = new Set<Promise<void>>();
    let [finished, over] = [0, false];

    function lend(): void {
      if (over || waiting.length === 0 || spent + performance.now() - began < alone) return;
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
          outcomes[index] = await run(platforms[index], {
            progress(done) {
              lend();
              progress?.((finished + done) / platforms.length);
            },
          });
          finished++;
          await setImmediate();
        }
      }
      return outcomes;
    } finally {
      over = true;
      spent += performance.now() - began;
    }
  };
}

/**
 * Gives `work` a batch that runs platforms in this thread, and in further ones once that has taken
 * `alone` milliseconds. The outcomes are the same wherever they were made.
 */
export async function withHelpers<T>(
  host: Host,
  workers: number = cores(),
  work: (batch: Batch) => Promise<T>,
  alone = MILLISECONDS_ALONE,
): Promise<T> {
  if (workers < 2) return work(runInTurn);
  const helpers = new Helpers(host, workers - 1);
  try {
    return await work(batchOf(helpers, alone));
  } finally {
    await helpers.close();
  }
}
