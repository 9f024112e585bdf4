import { shareAmong, type Claims } from './share-among.js';

/** Equations 4 and 6 for one chip, on arrays that it reuses. */
export class Partitioner {
  /** By group and by core, for the caller to fill in. */
  readonly efficiencies: Float64Array;
  readonly criticalities: Float64Array;
  private readonly groups: Claims & Record<keyof Claims, Float64Array>;
  private readonly cores: Claims;
  private readonly quotas: Float64Array;
  private readonly present: Int32Array;
  /** The cores in the order of their groups, and where each group ends in that. */
  private readonly members: Int32Array;
  private readonly ends: Int32Array;

  /** `lows` and `highs` are each core's range of normalised frequencies. */
  constructor(groups: number, lows: Float64Array, highs: Float64Array) {
    const perGroup = () => new Float64Array(groups);
    this.efficiencies = perGroup();
    this.criticalities = new Float64Array(lows.length);
    this.groups = { weights: this.efficiencies, lows: perGroup(), highs: perGroup() };
    this.cores = { weights: this.criticalities, lows, highs };
    this.quotas = perGroup();
    this.present = new Int32Array(groups);
    this.members = new Int32Array(lows.length);
    this.ends = new Int32Array(groups);
  }

  /** Writes the normalised frequency of each core that has a group, which is -1 for the others. */
  share(quota: number, groupOf: Int32Array, targets: Float64Array): void {
    const { quotas, members, ends } = this;
    shareAmong(quota, this.groups, this.present, 0, this.gather(groupOf), quotas);
    for (let group = 0, start = 0; group < ends.length; start = ends[group++]) {
      if (ends[group] - start === 1) targets[members[start]] = quotas[group];
      else shareAmong(quotas[group], this.cores, members, start, ends[group], targets);
    }
  }

  /** Sorts the cores by group, sums the groups' ranges, and returns how many groups have a core. */
  private gather(groupOf: Int32Array): number {
    const { groups, cores, present, members, ends } = this;
    for (const sums of [groups.lows, groups.highs, ends]) sums.fill(0);
    for (let core = 0; core < groupOf.length; core++) {
      const group = groupOf[core];
      if (group < 0) continue;
      groups.lows[group] += cores.lows[core];
      groups.highs[group] += cores.highs[core];
      ends[group]++;
    }
    let count = 0;
    for (let group = 0, start = 0; group < ends.length; group++) {
      const size = ends[group];
      if (size > 0) present[count++] = group;
      ends[group] = start;
      start += size;
    }
    for (let core = 0; core < groupOf.length; core++)
      if (groupOf[core] >= 0) members[ends[groupOf[core]]++] = core;
    return count;
  }
}
