import { entryOf } from '../entry-of.js';
import type { Entry, Kind } from '../native/log.js';

/** The locks that are held, in ascending order. Each is twice the lock's number, plus one if it is held for reading. */
export type Held = readonly number[];

/** A stretch of work or sleep, in nanoseconds. */
export interface Piece {
  readonly kind: 'work' | 'sleep';
  time: number;
  held: Held;
}

/** A place in a thread that waits for other such places, or that they wait for. */
export interface Point {
  readonly kind: 'point';
  after: Point[];
  /** All points of one use of a barrier. None is passed before all are reached. */
  meeting?: Point[];
  /** When it is passed if every thread has a core and locks cost nothing. */
  at: number;
}

export type Item = Piece | Point;

export const pointAfter = (after: Point[] = [], at = NaN): Point => ({
  kind: 'point',
  after,
  meeting: undefined,
  at,
});

/** One program as one process ran it. A fork makes another, and so does an exec. */
export interface Image {
  readonly pid: number;
  readonly forked: boolean;
  name: string;
  /** The same for the same program with the same arguments. */
  arguments: number;
  /** Where its executable and its libraries lie. */
  readonly code: Entry[];
  /** The names among processes of the objects that they share, by address. */
  readonly shared: Map<number, number>;
}

/** One thread of one image. */
export class Strand {
  readonly start = pointAfter();
  /** It is added to the items when nothing more can follow. */
  readonly end = pointAfter();
  items: Item[] = [this.start];
  held: Held = [];
  /** Nanoseconds of work in its items, and its clocks as last logged. */
  work = 0;
  logged = 0;
  cpu = 0;
  /** Its work before the library saw it, such as loading the program. */
  startUp = 0;
  /** Its place in the tree of threads and forks since the last exec, the same in every run. */
  path = '';
  /** The strand that it continues after an exec. */
  former?: Strand;
  /** Where another thread learnt of its end. */
  collected?: Point;
  /** Its work at each anchor. */
  readonly anchors: number[] = [];
  /** The hardware counters, each with the work until then. */
  readonly readings: { readonly work: number; readonly counts: readonly number[] }[] = [];
  /** How often it took a lock or a token. Infinite if it took work in ways that are not counted. */
  choices = 0;

  constructor(readonly image: Image) {}

  add(kind: Piece['kind'], time: number): void {
    if (time <= 0) return;
    if (kind === 'work') this.work += time;
    const last = this.items.at(-1);
    if (last?.kind === kind && last.held === this.held) last.time += time;
    else this.items.push({ kind, time, held: this.held });
  }

  /** A point at the present place. */
  point(after: Point[] = []): Point {
    const point = pointAfter(after);
    this.items.push(point);
    return point;
  }
}

/** Follows some kinds of record. It gets them in the order of the wall clock, and then `finish`. */
export type Follower = Partial<Record<Kind, (entry: Entry, strand: Strand) => void>> & {
  finish?(): void;
};

/** What is known of each lock, semaphore or the like. An address means something only in its process. */
export function objects<State>(create: () => State): (strand: Strand, address: number) => State {
  const [own, shared] = [new Map<Image, Map<number, State>>(), new Map<number, State>()];
  return ({ image }, address) => {
    const name = image.shared.get(address);
    if (name !== undefined) return entryOf(shared, name, create);
    return entryOf(
      entryOf(own, image, () => new Map<number, State>()),
      address,
      create,
    );
  };
}
