import type { PowerTrace } from '@wattloom/contracts';
import { InputError, suggest } from '@wattloom/kernel';
import type { Layout } from './layout.js';
import { listed } from './listed.js';

/** The block of each column. Where layers share a name, its columns go to them in their order. */
function columnsOf({ blocks, layers, origin }: Layout, names: readonly string[]): number[] {
  const [exact, loose] = [new Map<string, number[]>(), new Map<string, number[]>()];
  blocks.forEach(({ name, label }, block) => {
    for (const key of new Set([name, label])) {
      exact.set(key, [...(exact.get(key) ?? []), block]);
      loose.set(key.toLowerCase(), [...(loose.get(key.toLowerCase()) ?? []), block]);
    }
  });
  const seen = new Map<string, number>();
  return names.map((name) => {
    const found = exact.get(name) ?? loose.get(name.toLowerCase());
    const rank = seen.get(name) ?? 0;
    seen.set(name, rank + 1);
    if (found && rank < found.length) return found[rank];
    const passive = layers.findIndex((layer) => layer.blocks.some((block) => block.name === name));
    const known = blocks.map(({ label }) => label);
    throw new InputError(
      found
        ? `it has ${rank + 1} columns "${name}", and the ${origin === 'layer file' ? 'stack' : 'floorplan'} only ${found.length} such block${found.length > 1 ? 's' : ''}.`
        : passive >= 0
          ? `it has power for "${name}", but the layer file says that layer ${passive} draws none.`
          : `it has power for "${name}", which the floorplan lacks. ${suggest(name, known)}`,
      ['powerTrace'],
    );
  });
}

/** `next` gives each row as watts by block, on top of `fixed`, in an array that it reuses. */
export function traceSource(
  layout: Layout,
  fixed: Float64Array,
  { names, rows }: PowerTrace,
  warn: (message: string) => void,
): { next: () => Float64Array; mean: () => Float64Array } {
  const columns = columnsOf(layout, names);
  const heated = new Set(columns);
  const silent = layout.blocks.flatMap(({ label, stacked }, block) =>
    heated.has(block) || stacked?.power !== undefined ? [] : label,
  );
  if (silent.length > 0)
    warn(`the power trace has no column for ${listed(silent)}, so no power enters there.`);
  const watts = new Float64Array(fixed.length);
  let at = 0;
  return {
    next() {
      const row = rows.at(at++) ?? [];
      watts.set(fixed);
      for (let column = 0; column < row.length; column++) watts[columns[column]] += row[column];
      return watts;
    },
    mean() {
      const mean = fixed.slice();
      for (const row of rows)
        row.forEach((value, column) => (mean[columns[column]] += value / rows.length));
      return mean;
    },
  };
}
