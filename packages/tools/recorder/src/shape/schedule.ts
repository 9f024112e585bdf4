import { entryOf } from '../entry-of.js';
import type { Item, Point } from '../order/strand.js';

interface Walker {
  readonly items: readonly Item[];
  next: number;
  now: number;
}

/**
 * Sets the time of every point, as if each thread had a core and locks cost nothing. Where several
 * threads use one pipe, their order is a guess that may go in a circle. A wait of it is then dropped.
 */
export function schedule(threads: readonly (readonly Item[])[]): void {
  const ready: Walker[] = threads.map((items) => ({ items, next: 0, now: 0 }));
  /** By the point that they wait for, or by their meeting. */
  const waiting = new Map<Point | Point[], Walker[]>();
  const isPassed = ({ at }: Point) => !Number.isNaN(at);

  function release(awaited: Point | Point[]): Walker[] {
    const walkers = waiting.get(awaited) ?? [];
    waiting.delete(awaited);
    for (const walker of walkers) ready.push(walker);
    return walkers;
  }

  function pass(point: Point, at: number): void {
    point.at = at;
    release(point);
  }

  function walk(walker: Walker): void {
    for (; walker.next < walker.items.length; walker.next++) {
      const item = walker.items[walker.next];
      if (item.kind !== 'point') walker.now += item.time;
      else if (isPassed(item)) walker.now = item.at;
      else {
        const awaited = item.after.find((point) => !isPassed(point)) ?? item.meeting;
        if (awaited) {
          const count = entryOf(waiting, awaited, () => []).push(walker);
          if (awaited !== item.meeting || count < awaited.length) return;
          const last = release(awaited).reduce((time, { now }) => Math.max(time, now), 0);
          return awaited.forEach((point) => pass(point, last));
        }
        for (const { at } of item.after) walker.now = Math.max(walker.now, at);
        pass(item, walker.now);
      }
    }
  }

  /** Frees the stuck thread that is earliest, but none that has yet to start. */
  function breakCircle(): void {
    const stuck = [...waiting].flatMap(([awaited, walkers]) =>
      walkers.map((walker) => ({ awaited, walker })),
    );
    const order = ({ walker }: (typeof stuck)[number]) => (walker.next > 0 ? walker.now : Infinity);
    const { awaited } = stuck.reduce((a, b) => (order(b) < order(a) ? b : a));
    if (Array.isArray(awaited)) for (const point of awaited) point.meeting = undefined;
    for (const { items, next } of release(awaited)) {
      const item = items[next];
      if (item.kind === 'point') item.after = item.after.filter((point) => point !== awaited);
    }
  }

  while (ready.length > 0 || waiting.size > 0) {
    const walker = ready.pop();
    if (walker) walk(walker);
    else breakCircle();
  }
}
