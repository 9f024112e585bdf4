import { InputError } from '@wattloom/kernel';

/** Lists of cores, as `dvfs.domains` takes them. */
export type Clusters = readonly (readonly number[])[];

/** The fewest and the most cores of a cluster. */
export interface Sizes {
  readonly min: number;
  readonly max: number;
}

/** The even size, give or take one. For 16 cores these are the paper's: 3 to 5, and 1 to 3. */
export function defaultSizes(cores: number, count: number): Sizes {
  return { min: Math.max(1, Math.ceil(cores / count) - 1), max: Math.floor(cores / count) + 1 };
}

/** Refuses a number of clusters, or sizes, that cannot hold exactly these cores. */
export function checkSizes(cores: number, count: number, { min, max }: Sizes): void {
  if (!(Number.isInteger(count) && count >= 1 && count <= cores))
    throw new InputError(`${cores} cores cannot form ${count} clusters.`, ['clusters']);
  if (min >= 1 && min * count <= cores && max * count >= cores) return;
  const [low, high] = [Math.floor(cores / count), Math.ceil(cores / count)];
  throw new InputError(
    `${count} clusters of ${min} to ${max} cores cannot add up to ${cores}. Give a min of at most ${low} and a max of at least ${high}.`,
    ['sizes'],
  );
}

/** The cores that have each label, in the order of their first. */
export function clustersOf(labels: readonly number[]): number[][] {
  const clusters = new Map<number, number[]>();
  labels.forEach((label, core) => clusters.set(label, [...(clusters.get(label) ?? []), core]));
  return [...clusters.values()];
}

/** Neighbours share a cluster. With one cluster this is per-chip, and with one for each core, per-core. */
export const consecutive = (cores: number, count: number): number[][] =>
  clustersOf(Array.from({ length: cores }, (_, core) => Math.floor((core * count) / cores)));

export const indexModulo = (cores: number, count: number): number[][] =>
  clustersOf(Array.from({ length: cores }, (_, core) => core % count));
