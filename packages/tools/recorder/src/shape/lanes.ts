import TinyQueue from 'tinyqueue';
import { entryOf } from '../entry-of.js';
import type { Item, Piece, Point, Strand } from '../order/strand.js';

/** What one thread of the workload does. */
export type Lane = readonly Item[];

/**
 * Assigns the program's threads and processes to the workload's threads. One that starts after another
 * was joined reuses its thread, so `make -j4` needs few more than four, whatever it starts.
 */
export function lanesOf(strands: readonly Strand[]): Strand[][] {
  const successors = new Map(strands.flatMap((each) => (each.former ? [[each.former, each]] : [])));
  const lanes: Strand[][] = [];
  const free = new TinyQueue<{ lane: Strand[]; from: number }>([], (a, b) => a.from - b.from);
  const firsts = strands.filter(({ former }) => !former).sort((a, b) => a.start.at - b.start.at);
  for (const first of firsts) {
    const reused = (free.peek()?.from ?? Infinity) <= first.start.at ? free.pop() : undefined;
    const lane = reused?.lane ?? lanes[lanes.push([]) - 1];
    for (let next: Strand | undefined = first; next; next = successors.get(next)) lane.push(next);
    const { collected, end } = lane[lane.length - 1];
    if (first !== firsts[0]) free.push({ lane, from: Math.max(collected?.at ?? 0, end.at + 1) });
  }
  return lanes;
}

/** The lane of every point, and its index there. */
export function placesIn(lanes: readonly Lane[]): Map<Point, { lane: number; index: number }> {
  const places = new Map<Point, { lane: number; index: number }>();
  lanes.forEach((items, lane) =>
    items.forEach((item, index) => item.kind === 'point' && places.set(item, { lane, index })),
  );
  return places;
}

const isSameState = (a: Piece, b: Piece): boolean =>
  a.kind === b.kind &&
  a.held.length === b.held.length &&
  a.held.every((use, index) => use === b.held[index]);

/** Drops the waits that earlier ones imply, and the points that nothing needs. */
export function pruned(lanes: readonly Lane[]): Lane[] {
  const places = placesIn(lanes);
  const needed = new Set<Point>();
  lanes.forEach((items, own) => {
    const known = new Map<number, number>([[own, Infinity]]);
    for (const item of items) {
      if (item.kind !== 'point') continue;
      const latest = new Map<number, Point>();
      for (const point of item.after) {
        const place = places.get(point);
        if (!place || place.index <= entryOf(known, place.lane, () => -1)) continue;
        known.set(place.lane, place.index);
        latest.set(place.lane, point);
      }
      item.after = [...latest.values()];
      for (const point of item.after) needed.add(point);
    }
  });
  return lanes.map((items) => {
    const kept: Item[] = [];
    for (const item of items) {
      const last = kept.at(-1);
      if (item.kind === 'point') {
        if (item.meeting || item.after.length > 0 || needed.has(item)) kept.push(item);
      } else if (last && last.kind !== 'point' && isSameState(last, item))
        kept[kept.length - 1] = { ...last, time: last.time + item.time };
      else if (item.time > 0) kept.push(item);
    }
    return kept;
  });
}
