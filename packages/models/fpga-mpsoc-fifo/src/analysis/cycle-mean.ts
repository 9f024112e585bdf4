/** An edge into a node. */
export interface Dependency {
  readonly from: number;
  readonly weight: number;
  readonly delay: number;
}

/** Each node's cycle mean under a policy of one edge for each node, and its distance from that cycle. */
function evaluate(policy: readonly Dependency[], earlier: Float64Array) {
  const means = new Float64Array(policy.length).fill(NaN);
  const distances = new Float64Array(policy.length);
  const visited = new Uint8Array(policy.length);
  for (let start = 0; start < policy.length; start++) {
    const path: number[] = [];
    let node = start;
    for (; !visited[node]; node = policy[node].from) {
      visited[node] = 1;
      path.push(node);
    }
    if (Number.isNaN(means[node])) {
      const cycle = path.slice(path.indexOf(node)).map((each) => policy[each]);
      means[node] =
        cycle.reduce((sum, { weight }) => sum + weight, 0) /
        cycle.reduce((sum, { delay }) => sum + delay, 0);
      // A cycle that stays keeps its distances, or the iteration might not end.
      distances[node] = earlier[node];
    }
    for (const each of path.reverse()) {
      if (each === node) continue;
      const { from, weight, delay } = policy[each];
      means[each] = means[from];
      distances[each] = distances[from] + weight - means[from] * delay;
    }
  }
  return { means, distances };
}

/**
 * The largest weight per delay over all cycles, by Howard's policy iteration. Every node needs an
 * edge, and every cycle a delay.
 */
export function maximumCycleMean(edges: readonly (readonly Dependency[])[]): number {
  const policy = edges.map(([first]) => first);
  let distances = new Float64Array(edges.length);
  for (;;) {
    const value = evaluate(policy, distances);
    const { means } = value;
    distances = value.distances;
    const largest = means.reduce((a, b) => Math.max(a, b));
    const rounding = largest * 1e-10;
    let improved = false;
    edges.forEach((options, node) => {
      let [mean, distance] = [means[node], distances[node]];
      for (const edge of options) {
        const through = distances[edge.from] + edge.weight - means[edge.from] * edge.delay;
        if (
          means[edge.from] > mean + rounding ||
          (means[edge.from] >= mean - rounding && through > distance + rounding)
        ) {
          [policy[node], mean, distance, improved] = [edge, means[edge.from], through, true];
        }
      }
    });
    if (!improved) return largest;
  }
}
