import { sum } from '@wattloom/kernel';
import { entryOf } from '../entry-of.js';
import type { Course } from '../order/follow.js';
import type { Image, Strand } from '../order/strand.js';
import { noCounts, type Interval } from './intervals.js';
import type { Places } from './places.js';
import { guessedTime, sliceOf, type Counted, type Machine } from './shares.js';
import type { Slice } from './slices.js';

/** For each thread of the run under callgrind, its intervals, grouped from each anchor to the next. */
export type Stretches = Map<Strand, Interval[][]>;

/** An interval's counts, and the nanoseconds that it is expected to have taken in the timed run. */
interface Part {
  readonly counts: Counted;
  readonly expected: number;
}

/** Assigns a process's intervals to its threads. Its marks and callgrind's marked dumps come in the same order. */
export function dealIntervals(
  marks: Course['marks'],
  intervals: readonly Interval[],
  stretches: Stretches,
): void {
  const slots = new Map<number, { strand?: Strand; pending: Interval[] }>();
  let next = 0;
  for (const interval of intervals) {
    const slot = entryOf(slots, interval.slot, () => ({ pending: [] }));
    const mark = interval.marked ? marks.at(next++) : undefined;
    slot.pending.push(interval);
    if (!mark) continue;
    const own = entryOf(stretches, mark.strand, () => [[]]);
    const pending = slot.pending.splice(0);
    // A forked process starts with counts of its parent.
    if (mark.kind !== 'begin' || !mark.strand.image.forked)
      own[own.length - 1] = own[own.length - 1].concat(pending);
    if (mark.kind === 'anchor') own.push([]);
    slot.strand = mark.kind === 'end' ? undefined : mark.strand;
  }
  for (const { strand, pending } of slots.values()) {
    const last = strand && stretches.get(strand)?.at(-1);
    for (const interval of pending) last?.push(interval);
  }
}

/**
 * The rule's guess is far off for some code, such as a chain of divisions. So the guess for each
 * place is corrected by the ticks sampled there. The more ticks, the more they outweigh it.
 */
function partsBy(intervals: readonly Interval[], places: Places, work: number, machine: Machine) {
  const guesses = places.ticks.map(() => 0);
  for (const { byPlace } of intervals)
    for (const [place, counts] of byPlace) guesses[place] += guessedTime(counts, machine);
  const [scale, tick] = [work / sum(guesses), work / Math.max(1, sum(places.ticks))];
  // Under valgrind, libraries may choose other code than they do on the real processor.
  const elsewhere = sum(places.ticks.filter((_, place) => place === 0 || guesses[place] === 0));
  const factors = guesses.map((guess, place) => {
    const doubt = Math.max(tick, place === 0 ? scale * guess : 0) / 2;
    const ticks = place === 0 ? elsewhere : places.ticks[place];
    return (scale * (tick * ticks + doubt)) / (scale * guess + doubt);
  });
  const partOf = ({ byPlace }: Interval): Part => {
    const counts = noCounts();
    let expected = 0;
    for (const [place, each] of byPlace) {
      for (const name of Object.keys(counts) as (keyof Counted)[]) counts[name] += each[name];
      expected += factors[place] * guessedTime(each, machine);
    }
    return { counts, expected };
  };
  return { partOf, tick };
}

/** Two names for each thread that are the same in another run: with its program's arguments, and without. */
function namesOf(strands: readonly Strand[]): Map<Strand, [string, string]> {
  const seen = new Map<string, number>();
  const numbered = (name: string) =>
    `${name} ${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)}`;
  // A forked process shares the list of code of the one that it came from.
  const programs = new Map<Image['code'], string[]>();
  return new Map(
    strands.map((strand) => {
      const { code, name, arguments: hash } = strand.image;
      const [exact, loose] = entryOf(programs, code, () => [`${name} ${hash}`, name].map(numbered));
      return [strand, [exact + strand.path, loose + strand.path]];
    }),
  );
}

const instructionsIn = (parts: readonly Part[]) =>
  sum(parts.map(({ counts }) => counts.instructions));
const expectedOf = (parts: readonly Part[]) => sum(parts.map(({ expected }) => expected));

function timesOf({ anchors, work }: Strand): number[] {
  return [...anchors, work].map((until, index) => until - (anchors[index - 1] ?? 0));
}

/**
 * Gives each thread of the timed run the counts of the same thread under callgrind. Dynamically scheduled
 * threads do different work in the two runs, so they share their program's counts in proportion to time.
 */
export function joinCounts(
  timed: Course,
  counted: Course,
  stretches: Stretches,
  places: Places,
  machine: Machine,
): (strand: Strand) => Slice[] {
  const work = sum(timed.strands.map((strand) => strand.work));
  const { partOf, tick } = partsBy([...stretches.values()].flat(2), places, work, machine);
  const parts = new Map(
    [...stretches].map(([strand, own]) => [strand, own.map((each) => each.map(partOf))]),
  );
  const byName = new Map<string, Strand>();
  for (const [strand, names] of namesOf(counted.strands))
    if (parts.has(strand)) for (const name of names) byName.set(name, strand);
  const programs = new Map<string, { busiest: Part[]; spare: number; claimed: number }>();
  const programOf = ({ image }: Strand) =>
    entryOf(programs, image.name, () => ({ busiest: [], spare: 0, claimed: 0 }));
  for (const [strand, own] of parts) {
    const [program, all] = [programOf(strand), own.flat()];
    program.spare += instructionsIn(all);
    if (instructionsIn(all) > instructionsIn(program.busiest)) program.busiest = all;
  }

  const plans = new Map<Strand, { times: number[]; parts: Part[][]; exact: boolean }>();
  for (const [strand, [exactName, looseName]] of namesOf(timed.strands)) {
    const twin = byName.get(exactName) ?? byName.get(looseName);
    const [program, own] = [programOf(strand), (twin && parts.get(twin)) ?? []];
    const expected = expectedOf(own.flat());
    const isNear = (ratio: number) =>
      Math.max(expected, strand.work) < ratio * Math.min(expected, strand.work) + tick / 4;
    const exact =
      twin !== undefined &&
      byName.has(exactName) &&
      Math.abs(twin.choices - strand.choices) <= 0.02 * strand.choices &&
      strand.choices < Infinity &&
      isNear(2);
    const like = own.length > 0 && isNear(16) ? own : [program.busiest];
    const aligned = like.length === strand.anchors.length + 1;
    const plan = aligned
      ? { times: timesOf(strand), parts: like, exact }
      : { times: [strand.work], parts: [like.flat()], exact };
    plans.set(strand, plan);
    plan.parts.forEach((each, index) => {
      if (exact) program.spare -= instructionsIn(each);
      else program.claimed += (instructionsIn(each) * plan.times[index]) / (expectedOf(each) || 1);
    });
  }

  return (strand) => {
    const { times = [], parts = [], exact } = plans.get(strand) ?? {};
    const { spare, claimed } = programOf(strand);
    // Where the runs differ much, as with a process that only one of them had, the ticks are trusted.
    const fair = spare > claimed / 4 && spare < claimed * 4 ? spare / claimed : 1;
    return times.flatMap((time, index) => {
      const expected = expectedOf(parts[index]);
      if (!(expected > 0)) return sliceOf(time, undefined, machine);
      const factor = exact ? 1 : (fair * time) / expected;
      return parts[index].map((part) => {
        const counts = noCounts();
        for (const name of Object.keys(counts) as (keyof Counted)[])
          counts[name] = factor * part.counts[name];
        return sliceOf((time * part.expected) / expected, counts, machine);
      });
    });
  };
}
