import { Interrupted } from '@wattloom/runner';
import type { Host } from './host.js';
import { cores, Pool } from './runs/pool.js';
import type { Work } from './work.js';

/** With its next run waiting, a thread does not idle while the last one is saved. */
const RUNS_FOR_A_THREAD = 2;

export async function runLocally(
  { points, count, spool, save, signal }: Work,
  host: Host,
  workers = cores(),
): Promise<void> {
  const size = Math.min(workers, count);
  const pool = new Pool(host, spool, size);
  const stop = () => void pool.close();
  signal?.addEventListener('abort', stop);

  async function lane(): Promise<void> {
    for (let next = points.next(); !next.done; next = points.next()) {
      if (signal?.aborted) throw new Interrupted();
      save(next.value, await pool.run(next.value));
    }
  }

  try {
    await Promise.all(Array.from({ length: size * RUNS_FOR_A_THREAD }, lane));
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}
