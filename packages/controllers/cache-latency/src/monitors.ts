import type { Cache } from '@wattloom/contracts';
import { toSeconds } from '@wattloom/kernel';

/** What the monitors of section VI-B counted in one period. A mean over nothing is NaN. */
export interface Window {
  readonly watts: number;
  latency(cores: readonly number[]): number;
  missRatio(cores: readonly number[]): number;
}

/** A function that gives the window since it was last called. */
export function monitor(cache: Cache): () => Window {
  let last = cache.read();
  return () => {
    const [before, now] = [last, (last = cache.read())];
    const count = (name: 'misses' | 'waited', cores: readonly number[]) =>
      cores.reduce((sum, core) => sum + now[name][core] - before[name][core], 0);
    const perAccess = (name: 'misses' | 'waited') => (cores: readonly number[]) => {
      const accesses = cores.reduce(
        (sum, core) => sum + (now.accesses[core] - before.accesses[core]),
        0,
      );
      return accesses > 0 ? count(name, cores) / accesses : NaN;
    };
    return {
      watts:
        now.time > before.time
          ? (now.joules - before.joules) / toSeconds(now.time - before.time)
          : NaN,
      latency: perAccess('waited'),
      missRatio: perAccess('misses'),
    };
  };
}
