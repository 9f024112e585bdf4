type Costs = readonly number[];

const dominates = (a: Costs, b: Costs) =>
  a.every((cost, at) => cost <= b[at]) && a.some((cost, at) => cost < b[at]);

function inOrder(a: Costs, b: Costs): number {
  const at = a.findIndex((cost, index) => cost !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** The items that no other beats in one cost without losing in another. Equals stand together. */
export function paretoFront<T extends { readonly costs: Costs }>(items: readonly T[]): T[] {
  const front: T[] = [];
  // In this order, whatever dominates an item comes before it.
  for (const item of items.toSorted((a, b) => inOrder(a.costs, b.costs)))
    if (!front.findLast(({ costs }) => dominates(costs, item.costs))) front.push(item);
  return front;
}
