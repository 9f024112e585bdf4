import type { Random } from '@wattloom/kernel';
import { enumerate, type Enumerated, type Pruning } from './enumeration.js';
import type { Clusters, Sizes } from './groupings.js';
import { boundedKMeans } from './k-means.js';
import type { Profile } from './profile.js';
import { improveClusters } from './refinement.js';
import { evaluate, type Goal } from './schedule.js';

export interface Plan {
  readonly clusters: Clusters;
  /** One for each cluster. */
  readonly schedules: readonly Enumerated[];
  /** Their sums. */
  readonly cost: number;
  readonly joules: number;
}

function planOf(clusters: Clusters, schedules: readonly Enumerated[]): Plan {
  const sum = (name: 'cost' | 'joules') => schedules.reduce((total, each) => total + each[name], 0);
  return { clusters, schedules, cost: sum('cost'), joules: sum('joules') };
}

/** The plan's clusters under other levels, at what those cost. */
export function withLevels(
  { clusters, schedules }: Plan,
  { profiles, goal }: { readonly profiles: readonly Profile[]; readonly goal: Goal },
  levelsOf: (cluster: number) => readonly number[],
): Plan {
  const changed = clusters.map((cores, cluster) => {
    const own = cores.map((core) => profiles[core]);
    return { ...schedules[cluster], ...evaluate(own, goal, levelsOf(cluster)) };
  });
  return planOf(clusters, changed);
}

/** The search judges hundreds of clusters, so it does so with a front this narrow. */
const SEARCH_FRONT = 12;

/** The three steps of section II-B for one chip and one goal. It enumerates each cluster once. */
export class Planner {
  private readonly known = new Map<string, Enumerated>();

  constructor(
    private readonly profiles: readonly Profile[],
    private readonly goal: Goal,
    private readonly pruning: Pruning = {},
  ) {}

  /** Clusters the cores by their own best schedules, as voltages (section III-C). */
  similar(
    count: number,
    sizes: Sizes,
    voltages: readonly number[],
    random: Random,
    restarts?: number,
  ): number[][] {
    const points = this.profiles.map((_, core) =>
      this.schedule([core]).levels.map((level) => voltages[level]),
    );
    return boundedKMeans(points, count, sizes, random, restarts);
  }

  /** Moves and swaps cores. The result never costs more than the clusters that it started from. */
  improved(clusters: Clusters, sizes: Sizes, trials?: number): Clusters {
    const front = Math.min(SEARCH_FRONT, this.pruning.front ?? Infinity);
    const rough = new Planner(this.profiles, this.goal, { ...this.pruning, front });
    const found = improveClusters(clusters, sizes, (cores) => rough.schedule(cores).cost, trials);
    return this.plan(found).cost < this.plan(clusters).cost ? found : clusters;
  }

  /**
   * The schedule of each cluster. Pruning may miss one that a coarser plan has found, so a cluster
   * takes the `coarser` plan's schedule where that is cheaper.
   */
  plan(clusters: Clusters, coarser?: Plan): Plan {
    const schedules = clusters.map((cores) => {
      const own = this.schedule(cores);
      const shared =
        coarser?.schedules[coarser.clusters.findIndex((others) => others.includes(cores[0]))];
      const borrowed = shared && evaluate(this.profilesOf(cores), this.goal, shared.levels);
      return borrowed && borrowed.cost < own.cost ? { ...own, ...borrowed } : own;
    });
    return planOf(clusters, schedules);
  }

  private schedule(cores: readonly number[]): Enumerated {
    const key = cores.join();
    const schedule =
      this.known.get(key) ?? enumerate(this.profilesOf(cores), this.goal, this.pruning);
    this.known.set(key, schedule);
    return schedule;
  }

  private profilesOf(cores: readonly number[]): Profile[] {
    return cores.map((core) => this.profiles[core]);
  }
}
