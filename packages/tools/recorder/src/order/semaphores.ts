import TinyQueue from 'tinyqueue';
import type { Entry } from '../native/log.js';
import type { Locks } from './locks.js';
import { objects, type Follower, type Item, type Point, type Strand } from './strand.js';

interface Use {
  readonly entry: Entry;
  readonly strand: Strand;
  readonly point: Point;
}

interface Semaphore {
  readonly value: number;
  readonly uses: Use[];
}

/** Whether it starts at one, and whoever takes it is the next to post it. */
const isLock = ({ value, uses }: Semaphore) =>
  value === 1 &&
  uses.every(({ entry, strand }, index) =>
    index % 2 === 0
      ? entry.kind === 'take'
      : entry.kind === 'post' && uses[index - 1].strand === strand,
  );

/** Each taker follows the earliest post, in ideal time, of those whose token is still there. */
function handOutTokens({ value, uses }: Semaphore): void {
  const tokens = new TinyQueue<Use>([], (a, b) => a.entry.ideal - b.entry.ideal);
  let initial = value;
  for (const use of uses) {
    if (use.entry.kind === 'post') tokens.push(use);
    else if (initial-- <= 0) use.point.after = [tokens.pop()?.point ?? []].flat();
  }
}

/** A semaphore hands on tokens. One that is used as a lock becomes a lock, so that it fixes no order. */
export function followSemaphores(locks: Locks): Follower {
  const all: Semaphore[] = [];
  const slotAt = objects((): { semaphore?: Semaphore } => ({}));
  const setUp = (value: number) => all[all.push({ value, uses: [] }) - 1];

  function use(entry: Entry, strand: Strand): void {
    const semaphore = (slotAt(strand, entry.object).semaphore ??= setUp(0));
    semaphore.uses.push({ entry, strand, point: strand.point() });
    strand.choices++;
  }

  function finish(): void {
    const lockOf = new Map<Item, number>();
    const users = new Set<Strand>();
    for (const semaphore of all) {
      if (!isLock(semaphore)) {
        handOutTokens(semaphore);
        continue;
      }
      for (const { entry, strand, point } of semaphore.uses) {
        lockOf.set(point, 2 * locks.numberOf(strand, entry.object));
        users.add(strand);
      }
    }
    for (const strand of users) {
      const held = new Set<number>();
      for (const item of strand.items) {
        const lock = lockOf.get(item);
        if (lock !== undefined && !held.delete(lock)) held.add(lock);
        if (item.kind !== 'point' && held.size > 0)
          item.held = locks.setOf([...item.held, ...held]);
      }
    }
  }

  return {
    semaphore({ object, argument: value, flag: reopened }, strand) {
      const slot = slotAt(strand, object);
      if (!reopened || !slot.semaphore) slot.semaphore = setUp(value);
    },
    post: use,
    take: use,
    finish,
  };
}
