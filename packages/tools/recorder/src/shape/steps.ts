import type { Phase, Step, Thread } from '@wattloom/contracts';
import { entryOf } from '../entry-of.js';
import type { Held, Item, Point } from '../order/strand.js';
import { placesIn, type Lane } from './lanes.js';

/** Gives the phases of a thread's next so many nanoseconds of work. */
export type Worker = (time: number) => Phase[];

/** The step by which each wait is met, and the step that the awaited point needs for it. */
function signalsOf(lanes: readonly Lane[]) {
  const places = placesIn(lanes);
  const laneOf = (point: Point) => places.get(point)?.lane ?? 0;
  const forks = new Map<Point, Step[]>();
  const posted = new Set<Point>();
  const isLast = (point: Point) => lanes[laneOf(point)].at(-1) === point;
  const awaitedBy = (point: Point) =>
    places.get(point)?.index === 0 ? point.after.slice(1) : point.after;
  for (const [point, { lane, index }] of places) {
    if (index === 0 && point.after.length > 0)
      entryOf(forks, point.after[0], () => []).push({ kind: 'fork', thread: lane });
    for (const other of awaitedBy(point)) if (!isLast(other)) posted.add(other);
  }
  // Each thread has one event, whose count says how far it has come.
  const counts = new Map<Item, number>();
  for (const lane of lanes) {
    let count = 0;
    for (const item of lane)
      if (item.kind === 'point' && posted.has(item)) counts.set(item, ++count);
  }
  const barriers = new Map<string, string>();
  const names = new Map<Point[], string>();
  const barrierOf = (meeting: Point[]): Step => ({
    kind: 'barrier',
    name: entryOf(names, meeting, () => {
      const members = meeting.map(laneOf).sort((a, b) => a - b);
      return entryOf(barriers, members.join(), () => String(barriers.size + 1));
    }),
    count: meeting.length,
  });
  return {
    waitsAt: (point: Point): Step[] => [
      ...awaitedBy(point).map((other): Step => {
        const [lane, count] = [laneOf(other), counts.get(other)];
        return count ? { kind: 'wait', event: lane, count } : { kind: 'join', thread: lane };
      }),
      ...(point.meeting ? [barrierOf(point.meeting)] : []),
    ],
    signalsAt: (point: Point): Step[] => [
      ...(forks.get(point) ?? []),
      ...(posted.has(point) ? [{ kind: 'post', event: laneOf(point) } as const] : []),
    ],
  };
}

/** A read-write lock is one lock for each reader, and a writer takes them all. */
function lockNamesOf(lanes: readonly Lane[]): (held: Held, lane: number) => string[] {
  const readers = new Map<number, Set<number>>();
  lanes.forEach((items, lane) => {
    for (const item of items)
      for (const use of item.kind === 'point' ? [] : item.held) {
        const own = entryOf(readers, use >> 1, () => new Set());
        if (use % 2 === 1) own.add(lane);
      }
  });
  const names = new Map([...readers.keys()].map((lock, index) => [lock, String(index + 1)]));
  return (held, lane) => [
    ...new Set(
      held.flatMap((use) => {
        const [name = '', own = []] = [names.get(use >> 1), readers.get(use >> 1)];
        if (use % 2 === 1) return `${name}/${lane}`;
        return [...own].map((reader) => `${name}/${reader}`).concat([...own].length ? [] : name);
      }),
    ),
  ];
}

/**
 * Writes lanes out as steps. Locks are taken in one order and given back before any wait, so the
 * result cannot deadlock however fast its threads run.
 */
export function threadsFrom(lanes: readonly Lane[], workers: readonly Worker[]): Thread[] {
  const { waitsAt, signalsAt } = signalsOf(lanes);
  const namesOf = lockNamesOf(lanes);
  return lanes.map((items, lane) => {
    const steps: Step[] = [];
    const holding: string[] = [];
    function hold(names: readonly string[]): void {
      while (holding.some((name, index) => name !== names[index]))
        steps.push({ kind: 'unlock', name: holding.pop() ?? '' });
      for (const name of names.slice(holding.length)) {
        holding.push(name);
        steps.push({ kind: 'lock', name });
      }
    }
    for (const item of items) {
      if (item.kind === 'point') {
        const waits = waitsAt(item);
        if (waits.length > 0) hold([]);
        for (const step of [...waits, ...signalsAt(item)]) steps.push(step);
        continue;
      }
      hold(namesOf(item.held, lane));
      if (item.kind === 'sleep') steps.push({ kind: 'sleep', time: Math.round(item.time * 1e3) });
      else for (const phase of workers[lane](item.time)) steps.push(phase);
    }
    hold([]);
    return { steps };
  });
}
