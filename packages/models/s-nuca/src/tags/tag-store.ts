import type { Geometry } from '../geometry.js';
import { sameList, type Layout } from '../layout.js';
import type { Options } from '../options.js';
import { LruSets } from './lru-sets.js';
import { ModuloMapping, StableMapping, type Mapping } from './mapping.js';

/** The tags of all banks. A line is only ever held in the set that its core's mapping names. */
export class TagStore {
  readonly lru: LruSets;
  /** Absent for a core that has no bank. */
  readonly mappings: (Mapping | undefined)[];
  private homes: Layout['homes'];

  constructor(
    private readonly shape: Pick<Geometry, 'cores' | 'banks' | 'sets' | 'ways'>,
    private readonly scheme: Options['mapping'],
  ) {
    this.lru = new LruSets(shape.banks * shape.sets, shape.ways);
    this.mappings = new Array<Mapping | undefined>(shape.cores).fill(undefined);
    this.homes = this.mappings.map(() => []);
  }

  /** Drops each line whose set changes, and hands the dirty ones to `writeBack`. */
  rearrange(
    homes: Layout['homes'],
    writeBack: (set: number, core: number, high: number, low: number) => void,
  ): void {
    const { mappings, lru } = this;
    const { sets } = this.shape;
    const touched = new Set<number>();
    // Cores that shared a mapping and still share their banks go on sharing one.
    const made = new Map<readonly number[], Map<Mapping | undefined, Mapping>>();
    homes.forEach((banks, core) => {
      if (sameList(banks, this.homes[core])) return;
      for (const bank of this.homes[core]) touched.add(bank);
      const [old, successors] = [mappings[core], made.get(banks) ?? new Map()];
      mappings[core] =
        banks.length === 0
          ? undefined
          : (successors.get(old) ?? old?.onto(banks) ?? this.first(banks));
      made.set(banks, successors.set(old, mappings[core]));
    });
    this.homes = homes;

    let set = 0;
    const stays = (core: number, high: number, low: number, dirty: boolean) => {
      if (mappings[core]?.setOf(high, low) === set) return true;
      if (dirty) writeBack(set, core, high, low);
      return false;
    };
    for (const bank of touched)
      for (set = bank * sets; set < (bank + 1) * sets; set++) lru.sweep(set, stays);
  }

  private first(banks: readonly number[]): Mapping {
    const { sets, banks: all } = this.shape;
    return this.scheme === 'modulo'
      ? new ModuloMapping(banks, sets)
      : StableMapping.over(banks, sets, all);
  }
}
