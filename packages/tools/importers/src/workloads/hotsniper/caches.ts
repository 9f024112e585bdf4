import { sum } from '@wattloom/kernel';
import { decimal } from '../../files/numbers.js';
import type { Config } from './sim-files.js';

/** Cycles for tags and data, and the clock's domain, in Sniper's usual configuration, gainestown. */
const USUAL = {
  l1_dcache: { tags: 1, data: 4, domain: 'core' },
  l2_cache: { tags: 3, data: 8, domain: 'core' },
  l3_cache: { tags: 10, data: 30, domain: 'global' },
  l4_cache: { tags: 10, data: 30, domain: 'global' },
  nuca: { tags: 10, data: 30, domain: 'global' },
};
export const USUAL_CLOCK = 2.66e9;

export type Cache = keyof typeof USUAL;

const isCache = (name: string): name is Cache => Object.hasOwn(USUAL, name);

/** The cache whose hits a part of a CPI stack holds, as in `mem-l3_neighbor` or `datacachel3`. */
export function cacheOf(part: string): Cache | undefined {
  const name = /(?:^mem-|cache)(l[234]|nuca)/.exec(part)?.[1].replace(/\d/, '$&_cache') ?? '';
  return isCache(name) ? name : undefined;
}

/**
 * The share of a core's stall on a hit in this cache that its clock does not shorten. A cache on the
 * global clock takes a fixed time, but the way to it and back leads through the core's own caches.
 */
export function fixedShareOf(config: Config): (cache: Cache, frequency: number) => number {
  const caches = Object.entries(USUAL).map(([name, usual]) => {
    const setting = (key: string) => config.get(`perf_model/${name}/${key}`);
    return {
      name,
      tags: decimal(setting('tags_access_time') ?? '') ?? usual.tags,
      data: decimal(setting('data_access_time') ?? '') ?? usual.data,
      isGlobal: (setting('dvfs_domain') ?? usual.domain) === 'global',
    };
  });
  const globalClock = (decimal(config.get('perf_model/core/frequency') ?? '') ?? 0) * 1e9;
  const ownCycles = sum(caches.map(({ tags, data, isGlobal }) => (isGlobal ? 0 : tags + data)));
  const fixed = new Map(
    caches.map(({ name, data, isGlobal }) => [
      name,
      isGlobal ? data / (globalClock || USUAL_CLOCK) : 0,
    ]),
  );
  return (cache, frequency) => {
    const seconds = fixed.get(cache) ?? 0;
    return seconds > 0 ? seconds / (seconds + ownCycles / frequency) : 0;
  };
}
