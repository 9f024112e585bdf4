import { entryOf } from '../entry-of.js';
import type { Item, Piece } from '../order/strand.js';
import type { Lane } from './lanes.js';

/** Drops the locks that cannot make anyone wait, and those held for less than `least` in all. */
export function withoutIdleLocks(lanes: readonly Lane[], least: number): Lane[] {
  const locks = new Map<number, { time: number; users: Set<Lane>; written: boolean }>();
  for (const lane of lanes)
    for (const item of lane) {
      if (item.kind === 'point') continue;
      for (const use of item.held) {
        const lock = entryOf(locks, use >> 1, () => ({
          time: 0,
          users: new Set(),
          written: false,
        }));
        lock.time += item.time;
        lock.users.add(lane);
        lock.written ||= use % 2 === 0;
      }
    }
  const matters = (use: number) => {
    const lock = locks.get(use >> 1);
    return lock && lock.written && lock.users.size > 1 && lock.time >= least;
  };
  return lanes.map((lane) =>
    lane.map((item) =>
      item.kind === 'point' || item.held.every(matters)
        ? item
        : { ...item, held: item.held.filter(matters) },
    ),
  );
}

/** One piece for each set of locks. Every lock is held for as long as before. */
export function gathered(pieces: readonly Piece[]): Piece[] {
  const sums = new Map<string, Piece>();
  for (const piece of pieces)
    entryOf(sums, piece.kind + piece.held.join(), () => ({ ...piece, time: 0 })).time += piece.time;
  return [...sums.values()];
}

/** Gathers the critical sections and sleeps of each `window` of a thread's time. */
export function withMergedPieces(lane: Lane, window: number): Lane {
  const items: Item[] = [];
  const pieces: Piece[] = [];
  let time = 0;
  const flush = () => {
    for (const piece of gathered(pieces.splice(0))) items.push(piece);
    time = 0;
  };
  for (const item of lane) {
    if (item.kind === 'point' || time + item.time > window) flush();
    if (item.kind === 'point') items.push(item);
    else {
      pieces.push(item);
      time += item.time;
    }
  }
  flush();
  return items;
}
