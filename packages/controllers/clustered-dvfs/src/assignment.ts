import type { Sizes } from './groupings.js';

/** A cycle of negative weight in a full graph, by Bellman and Ford. Each node has an edge to the one before it. */
function negativeCycle(weights: readonly Float64Array[], tolerance: number): number[] | undefined {
  const distances = new Float64Array(weights.length);
  const before = new Int32Array(weights.length).fill(-1);
  for (let last = 0; last >= 0;) {
    last = -1;
    for (let from = 0; from < weights.length; from++) {
      for (let to = 0; to < weights.length; to++) {
        if (!(distances[from] + weights[from][to] < distances[to] - tolerance)) continue;
        distances[to] = distances[from] + weights[from][to];
        before[to] = from;
        last = to;
      }
    }
    const path: number[] = [];
    for (let node = last; node >= 0; node = before[node]) {
      if (path.includes(node)) return path.slice(path.indexOf(node));
      path.push(node);
    }
  }
  return undefined;
}

/**
 * The labels with the least sum of `costs[point][label]` that keep the sizes, from any that keep
 * them. It is a minimum-cost flow (Bradley, Bennett and Demiriz), solved by cancelling cycles of moves.
 */
export function cheapestLabels(
  costs: readonly (readonly number[])[],
  start: readonly number[],
  { min, max }: Sizes,
): number[] {
  const labels = [...start];
  const count = costs[0].length;
  const tolerance = 1e-12 * costs.reduce((most, row) => Math.max(most, ...row), 0);
  for (;;) {
    // The last node stands for the slack in the sizes: a chain through it shrinks one cluster and grows another.
    const weights = Array.from({ length: count + 1 }, () =>
      new Float64Array(count + 1).fill(Infinity),
    );
    const movers = weights.map(() => new Int32Array(count));
    const sizes = new Int32Array(count);
    labels.forEach((from, point) => {
      sizes[from]++;
      for (let to = 0; to < count; to++) {
        const change = costs[point][to] - costs[point][from];
        if (change >= weights[from][to]) continue;
        weights[from][to] = change;
        movers[from][to] = point;
      }
    });
    sizes.forEach((size, label) => {
      if (size > min) weights[count][label] = 0;
      if (size < max) weights[label][count] = 0;
    });
    const cycle = negativeCycle(weights, tolerance);
    if (!cycle) return labels;
    cycle.forEach((to, index) => {
      const from = cycle[(index + 1) % cycle.length];
      if (from < count && to < count) labels[movers[from][to]] = to;
    });
  }
}
