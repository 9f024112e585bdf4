import { sum, z } from '@wattloom/kernel';
import type { Interval } from './timeline.js';

/** The cores of each independent program in a run. Threads wait only for those of their own. */
export type Programs = readonly (readonly number[])[];

export const programsOption = z
  .array(z.array(z.int().min(0)).min(1))
  .min(1)
  .optional()
  .describe('The cores of each independent program, such as [[0, 1], [2, 3]]');

/** A group of cores whose loads add up to less than this is taken to wait for another core. */
const ACTIVE = 0.5;
/** A core that works less than this share is only starting or stopping its thread. */
const STIRRING = 0.05;
/** Cores whose loads change together this closely are one program, unless the run is known to have more. */
const IN_STEP = 0.5;

/** The cosine between the sizes of two cores' changes of load: 1 where they always change together. */
function affinity(a: readonly number[], b: readonly number[]): number {
  let [both, first, second] = [0, 0, 0];
  for (let at = 0; at < a.length; at++) {
    both += a[at] * b[at];
    first += a[at] * a[at];
    second += b[at] * b[at];
  }
  return both > 0 ? both / Math.sqrt(first * second) : 0;
}

/**
 * Infers programs from when each core worked. Some thread of a program runs from its start to its end,
 * so cores that all pause belong with one that worked meanwhile: the one whose load changes most as
 * theirs does. `count` is the number of programs, where that is known. There may be fewer in the result.
 */
export function inferPrograms(
  intervals: readonly Interval[],
  cores: readonly number[],
  count: number | undefined,
): Programs {
  const loads = cores.map((core) => intervals.map(({ work }) => work[core]?.busy ?? 0));
  const changes = loads.map((load) => load.slice(1).map((share, at) => Math.abs(share - load[at])));
  const pairs = cores
    .flatMap((_, b) =>
      cores.slice(0, b).map((_, a) => ({ a, b, closeness: affinity(changes[a], changes[b]) })),
    )
    // Copies of one program change alike, and a program's threads are usually neighbours.
    .sort(
      (x, y) =>
        Math.round(20 * y.closeness) - Math.round(20 * x.closeness) || x.b - x.a - (y.b - y.a),
    );
  const groupOf = loads.map((load, index) => ({ members: [index], load }));
  type Group = (typeof groupOf)[number];
  let groups = cores.length;

  function waitsFor({ load }: Group, other: Group): boolean {
    const works = (share: number) => share > STIRRING;
    const mayArriveLate = count !== undefined && groups <= count;
    const [first, last] = [load.findIndex(works), load.findLastIndex(works)];
    const from = mayArriveLate && first >= 0 ? first + 1 : 0;
    return load.some(
      (share, at) =>
        at >= from && (at < last || last <= 0) && share < ACTIVE && other.load[at] >= ACTIVE,
    );
  }
  function mergeWhere(wanted: (a: Group, b: Group, closeness: number) => boolean): void {
    for (const { a, b, closeness } of pairs) {
      const [one, other] = [groupOf[a], groupOf[b]];
      if (one === other || !wanted(one, other, closeness)) continue;
      const members = [...one.members, ...other.members];
      const merged = { members, load: one.load.map((share, at) => share + other.load[at]) };
      for (const member of members) groupOf[member] = merged;
      groups--;
    }
  }
  mergeWhere((a, b) => waitsFor(a, b) || waitsFor(b, a));
  mergeWhere((_a, _b, closeness) => (count === undefined ? closeness >= IN_STEP : groups > count));
  return [...new Set(groupOf)].map(({ members }) =>
    members.map((member) => cores[member]).sort((a, b) => a - b),
  );
}

export const workingCores = (intervals: readonly Interval[], cores: number): number[] =>
  Array.from({ length: cores }, (_, core) => core).filter(
    (core) => sum(intervals.map(({ work }) => work[core]?.busy ?? 0)) > 0,
  );

/** Such as `0-3; 4, 6`. */
export function listPrograms(programs: Programs): string {
  const listed = (cores: readonly number[]) =>
    cores.length > 1 && cores.every((core, at) => core === cores[0] + at)
      ? `${cores[0]}-${cores.at(-1)}`
      : cores.join(', ');
  return programs.slice(0, 8).map(listed).join('; ') + (programs.length > 8 ? '; …' : '');
}
