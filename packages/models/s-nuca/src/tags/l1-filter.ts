import { ACCESS } from '@wattloom/contracts';
import type { L1Shape } from '../banks.js';
import { lineModulo, WRITE_BACK, type LineBatch } from '../lines.js';
import { LruSets } from './lru-sets.js';

/** One core's instruction and data caches. They write back, and the banks do not include them. */
export class L1Filter {
  private readonly lru: LruSets;

  constructor(private readonly shape: L1Shape) {
    this.lru = new LruSets(2 * shape.sets, shape.ways);
  }

  /** Writes the misses and write-backs of `count` accesses to `into`, and returns how many. */
  filter({ low, high, kinds }: LineBatch, count: number, into: LineBatch): number {
    const { lru } = this;
    const { sets } = this.shape;
    let passed = 0;
    for (let at = 0; at < count; at++) {
      const set = lineModulo(high[at], low[at], sets) + (kinds[at] === ACCESS.fetch ? sets : 0);
      if (lru.access(set, 0, high[at], low[at], kinds[at] === ACCESS.write ? 1 : 0)) continue;
      into.low[passed] = low[at];
      into.high[passed] = high[at];
      into.kinds[passed++] = ACCESS.read;
      if (lru.victim.core < 0) continue;
      into.low[passed] = lru.victim.low;
      into.high[passed] = lru.victim.high;
      into.kinds[passed++] = WRITE_BACK;
    }
    return passed;
  }
}
