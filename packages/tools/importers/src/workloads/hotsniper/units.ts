import { sum } from '@wattloom/kernel';
import type { Log } from './logs.js';

/** Watts by a unit's name. */
export type UnitWatts = ReadonlyMap<string, number>;

const UNIT = /^(?:c_|core[ _]?)(\d+)[-_](.+)$/i;

/** Reads the watts of one core's units from a line of the power log. A core that is one column has none. */
export function unitReader({ headings }: Log): (row: readonly number[], core: number) => UnitWatts {
  const columns = new Map<number, [unit: string, column: number][]>();
  headings.forEach((heading, column) => {
    const [, core, unit] = UNIT.exec(heading) ?? [];
    if (unit && !/^(tp|total)$/i.test(unit))
      columns.set(Number(core), [...(columns.get(Number(core)) ?? []), [unit, column]]);
  });
  return (row, core) => new Map(columns.get(core)?.map(([unit, column]) => [unit, row[column]]));
}

/** Each unit's share of what the units draw above `less`, or nothing where they draw no more. */
export function sharesOf(
  watts: UnitWatts,
  less: (unit: string) => number = () => 0,
): Record<string, number> | undefined {
  const above = [...watts].map(([unit, each]) => [unit, Math.max(0, each - less(unit))] as const);
  const total = sum(above.map(([, each]) => each));
  return total > 0
    ? Object.fromEntries(above.map(([unit, each]) => [unit, each / total]))
    : undefined;
}

export function totalOf(samples: readonly UnitWatts[]): UnitWatts {
  const total = new Map<string, number>();
  for (const sample of samples)
    for (const [unit, watts] of sample) total.set(unit, watts + (total.get(unit) ?? 0));
  return total;
}
