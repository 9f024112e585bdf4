/** One measured figure. */
export interface Figure {
  readonly name: string;
  readonly measured: number;
  /** Such as `s`, `B` or `events/s`. */
  readonly unit: string;
  /** What it is set against, in the same unit. Without one, the target bounds the figure itself. */
  readonly baseline?: { readonly name: string; readonly value: number };
  /** Bounds on the figure over its baseline. `within` is how far that ratio may lie from 1. */
  readonly target:
    { readonly atLeast: number } | { readonly atMost: number } | { readonly within: number };
}

/** The default export of each file of suites/, which runs in a process of its own. */
export type Suite = () => AsyncIterable<Figure>;

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export async function cpuSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** The median of each measurement, over rounds in which they take turns. */
export async function alternate(
  measurements: readonly (() => number | Promise<number>)[],
  rounds = 5,
): Promise<number[]> {
  const results = measurements.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  }
  return results.map(median);
}

export async function medianCpuSeconds(work: () => unknown, rounds = 5): Promise<number> {
  return (await alternate([() => cpuSeconds(work)], rounds))[0];
}

/** The most memory that this process has held, in bytes. */
export const peakMemory = (): number => process.resourceUsage().maxRSS * 1024;
