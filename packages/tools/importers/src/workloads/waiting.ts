import type { Step, Thread } from '@wattloom/contracts';
import { sum, type Time } from '@wattloom/kernel';
import { checkMemory } from '../files/memory.js';
import type { Programs } from './programs.js';
import { timelineOf, type Interval, type Piece } from './timeline.js';

/** What an importer says when it has used `threadsOf` on several cores. */
export const ASSUMED_WAITING =
  'Each core is one thread. Who waited for whom is inferred from when each one worked.';

/** A step that takes no work, at the recorded time when its thread reached it. */
interface Mark {
  readonly time: Time;
  readonly step: Step;
}

/** A thread that resumes after waiting `since`. */
interface Resumption {
  readonly thread: number;
  readonly since: Time;
}

/** A running thread is waited for if it has worked this share of what the busiest one has. */
const PACE = 0.9;

/** At one instant a thread first posts, so that no two can wait for each other. */
const rank = ({ step }: Mark) => ['post', 'wait', 'sleep'].indexOf(step.kind);

function resumptionsOf(timeline: readonly Piece[][]): [Time, Resumption[]][] {
  const byTime = new Map<Time, Resumption[]>();
  timeline.forEach((pieces, thread) =>
    pieces.forEach(({ from }, index) => {
      const since = index > 0 ? pieces[index - 1].to : 0;
      if (from > since) byTime.set(from, [...(byTime.get(from) ?? []), { thread, since }]);
    }),
  );
  return [...byTime].sort(([a], [b]) => a - b);
}

/** How long a thread worked between two times, and when it last did. `begun` pieces start before `to`. */
function workBetween(pieces: readonly Piece[], begun: number, from: Time, to: Time) {
  let worked = 0;
  for (let index = begun - 1; index >= 0 && pieces[index].to > from; index--) {
    worked += Math.min(to, pieces[index].to) - Math.max(from, pieces[index].from);
  }
  return { worked, last: begun > 0 ? Math.min(to, pieces[begun - 1].to) : 0 };
}

/**
 * Explains each wait. Threads that resume wait for those that stopped meanwhile, and for the
 * busiest of those still running to reach the place where they then were. Those in turn need the
 * resuming threads to have arrived, as at a barrier. Time in which nobody worked is a sleep.
 */
function marksOf(timeline: readonly Piece[][], nextEvent: () => number): Mark[][] {
  const marks = timeline.map((): Mark[] => []);
  const begun = timeline.map(() => 0);

  function link(
    posters: readonly { thread: number; last: Time }[],
    waiters: readonly { thread: number; last: Time }[],
  ): void {
    if (waiters.every((waiter) => posters.every(({ thread }) => thread === waiter.thread))) return;
    const event = nextEvent();
    for (const { thread, last } of posters)
      marks[thread].push({ time: last, step: { kind: 'post', event } });
    for (const { thread, last } of waiters)
      marks[thread].push({ time: last, step: { kind: 'wait', event, count: posters.length } });
  }

  for (const [now, resuming] of resumptionsOf(timeline)) {
    checkMemory();
    const since = Math.min(...resuming.map((each) => each.since));
    const all = timeline.map((pieces, thread) => {
      while (begun[thread] < pieces.length && pieces[begun[thread]].from < now) begun[thread]++;
      return { thread, ...workBetween(pieces, begun[thread], since, now) };
    });
    const waiters = resuming.map(({ thread }) => all[thread]);
    const others = all.filter((each) => each.worked > 0 && !waiters.includes(each));
    const busiest = Math.max(
      0,
      ...others.filter(({ last }) => last === now).map(({ worked }) => worked),
    );
    const awaited = others.filter(({ last, worked }) => last < now || worked >= PACE * busiest);
    link([...waiters, ...awaited], waiters);
    link(
      waiters.filter(({ last }) => last > 0),
      awaited.filter(({ last }) => last === now),
    );
    const silence = now - Math.max(...[...waiters, ...awaited].map(({ last }) => last));
    if (silence > 0)
      for (const { thread, last } of waiters)
        marks[thread].push({ time: last, step: { kind: 'sleep', time: silence } });
  }
  return marks;
}

/** Cuts the pieces at the marks, and strings both together. */
function weave(pieces: readonly Piece[], marks: readonly Mark[]): Thread {
  checkMemory();
  const queue = marks.toSorted((a, b) => a.time - b.time || rank(a) - rank(b));
  const steps: Step[] = [];
  let next = 0;
  for (const { from, to, phase } of pieces) {
    for (let time = from; time < to;) {
      while (next < queue.length && queue[next].time <= time) steps.push(queue[next++].step);
      const end = Math.min(to, queue.at(next)?.time ?? to);
      steps.push({ ...phase, instructions: phase.instructions * ((end - time) / (to - from)) });
      time = end;
    }
  }
  return { steps: [...steps, ...queue.slice(next).map(({ step }) => step)] };
}

/**
 * One thread for each core of a sampled run. At the recorded speeds they keep the recorded
 * schedule; at others, those of one program that waited for one another still do.
 */
export function threadsOf(
  intervals: readonly Interval[],
  cores: number,
  programs: Programs = [Array.from({ length: cores }, (_, core) => core)],
): Thread[] {
  const timeline = Array.from({ length: cores }, (): Piece[] => []);
  const marks = timeline.map((): Mark[] => []);
  let events = 0;
  for (const members of programs) {
    const own = timelineOf(
      intervals.map(({ duration, work }) => ({
        duration,
        work: members.map((core) => work[core]),
      })),
      members.length,
    );
    marksOf(own, () => events++).forEach((each, member) => {
      marks[members[member]] = each;
      timeline[members[member]] = own[member];
    });
  }
  const ends = timeline.map((pieces) => pieces.at(-1)?.to ?? 0);
  const lastEnd = Math.max(...ends);
  const silence = sum(intervals.map(({ duration }) => duration)) - lastEnd;
  if (silence > 0)
    marks[ends.indexOf(lastEnd)].push({ time: lastEnd, step: { kind: 'sleep', time: silence } });
  return timeline.map((pieces, thread) => weave(pieces, marks[thread]));
}
