import { clustersOf, type Clusters, type Sizes } from './groupings.js';

/** A change must save this share of the two clusters' cost, so that rounding moves nothing. */
const WORTHWHILE = 1e-9;

/**
 * Moves and swaps cores while that lowers the sum of `costOf` over the clusters, and tries at most
 * `trials` changes. K-means only knows that schedules look alike; this knows what sharing one costs.
 */
export function improveClusters(
  clusters: Clusters,
  { min, max }: Sizes,
  costOf: (cores: readonly number[]) => number,
  trials = Infinity,
): number[][] {
  const labels: number[] = [];
  clusters.forEach((cores, label) => cores.forEach((core) => (labels[core] = label)));
  const members = (label: number) => [...labels.keys()].filter((core) => labels[core] === label);
  const costs = clusters.map((_, label) => costOf(members(label)));

  /** Takes a core to another cluster, and a partner back, if that pays. */
  function attempt(core: number, to: number, partner = core): boolean {
    const from = labels[core];
    if (from === to || trials <= 0) return false;
    if (partner === core && (members(from).length <= min || members(to).length >= max))
      return false;
    trials--;
    const before = labels[partner];
    labels[partner] = from;
    labels[core] = to;
    const [one, other] = [costOf(members(from)), costOf(members(to))];
    if (one + other < (costs[from] + costs[to]) * (1 - WORTHWHILE)) {
      [costs[from], costs[to]] = [one, other];
      return true;
    }
    labels[core] = from;
    labels[partner] = before;
    return false;
  }

  for (let improved = true; improved;) {
    improved = false;
    for (const core of labels.keys())
      for (const to of clusters.keys()) improved = attempt(core, to) || improved;
    // By distance, so that a search that runs out of trials has given every core its turn.
    for (let gap = 1; gap < labels.length; gap++)
      for (let core = 0; core + gap < labels.length; core++)
        improved = attempt(core, labels[core + gap], core + gap) || improved;
  }
  return clustersOf(labels);
}
