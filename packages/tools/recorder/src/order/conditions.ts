import { entryOf } from '../entry-of.js';
import type { Entry } from '../native/log.js';
import type { Locks } from './locks.js';
import { objects, type Follower, type Point, type Strand } from './strand.js';

interface Signal {
  readonly strand: Strand;
  readonly point: Point;
  readonly ideal: number;
}

interface Waiter {
  readonly strand: Strand;
  readonly point: Point;
  readonly site: number;
  /** From the signal that woke it until it runs, the first signal of each thread. */
  signals: Map<Strand, Point>;
}

const REMEMBERED = 64;
/** A call site that waits on this share of its visits is taken to depend on a signal on every visit. */
const USUALLY = 0.4;

/**
 * A thread that waited on a condition variable follows the signal that woke it. One that found its
 * condition true follows the last signal under that mutex, unless that came later in ideal time: then
 * it came first only because the threads shared a core. `lead` bounds that effect, in nanoseconds.
 */
export function followConditions(locks: Locks, lead: number): Follower {
  const conditionAt = objects((): { waiters: Waiter[]; mutex?: number } => ({ waiters: [] }));
  const monitorAt = objects(() => ({
    signals: [] as Signal[],
    sites: new Map<number, { visits: number; waits: number }>(),
  }));
  const siteAt = (strand: Strand, mutex: number, site: number) =>
    entryOf(monitorAt(strand, mutex).sites, site, () => ({ visits: 0, waits: 0 }));
  const usuallyWaits = ({ visits, waits }: { visits: number; waits: number }) =>
    waits > USUALLY * visits;
  const sites = new Map<Strand, number>();

  function lastSignal({ ideal }: Entry, strand: Strand, mutex: number, strict: boolean): Point[] {
    let best: Signal | undefined;
    for (const signal of monitorAt(strand, mutex).signals.toReversed()) {
      if (signal.strand === strand) continue;
      const unpaced = signal.ideal > ideal + 2 * lead || signal.strand.image !== strand.image;
      if (strict || unpaced) return [signal.point];
      if (signal.ideal <= ideal && signal.ideal > (best?.ideal ?? -1)) best = signal;
    }
    return best ? [best.point] : [];
  }

  return {
    lock(entry, strand) {
      const site = siteAt(strand, entry.object, entry.argument);
      const after = lastSignal(entry, strand, entry.object, usuallyWaits(site));
      site.visits++;
      if (after.length > 0) strand.point(after);
    },

    wait({ object, argument: mutex }, strand) {
      const site = locks.give(strand, mutex)?.site ?? 0;
      if (site) siteAt(strand, mutex, site).waits++;
      sites.set(strand, site);
      const condition = conditionAt(strand, object);
      condition.mutex = mutex;
      condition.waiters.push({ strand, point: strand.point(), site, signals: new Map() });
    },

    signal({ object, flag: toAll, ideal }, strand) {
      const { waiters, mutex = locks.innermost(strand) ?? object } = conditionAt(strand, object);
      // A barrier that is made of a condition variable: the last to arrive needs all the others.
      const site = toAll ? locks.siteOf(strand, mutex) : undefined;
      const met =
        site && usuallyWaits(siteAt(strand, mutex, site))
          ? waiters.filter((waiter) => waiter.site === site)
          : [];
      const point = strand.point(met.map((waiter) => waiter.point));
      const next = waiters.find(({ signals }) => signals.size === 0);
      for (const waiter of waiters)
        if (toAll || waiter === next || waiter.signals.size > 0)
          entryOf(waiter.signals, strand, () => point);
      const { signals } = monitorAt(strand, mutex);
      if (signals.push({ strand, point, ideal }) > REMEMBERED) signals.shift();
    },

    wake(entry, strand) {
      const { object, argument: mutex, flag: timedOut } = entry;
      const { waiters } = conditionAt(strand, object);
      const index = waiters.findIndex((waiter) => waiter.strand === strand);
      let signals = index < 0 ? undefined : waiters.splice(index, 1)[0].signals;
      // A signal need not wake the thread that has waited longest.
      const other = !signals?.size && !timedOut && waiters.find((each) => each.signals.size > 0);
      if (other) [signals, other.signals] = [other.signals, new Map()];
      strand.point([...(signals?.values() ?? []), ...lastSignal(entry, strand, mutex, false)]);
      locks.take(strand, mutex, sites.get(strand) ?? 0);
    },
  };
}
