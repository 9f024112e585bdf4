import { phasesOf, type Application, type ThreadInfo } from '@wattloom/contracts';
import { log2, pow } from '@wattloom/kernel';
import type { Chip } from './cores/coupled-cores.js';
import type { Options } from './options.js';
import type { Reuse } from './reuse.js';
import { matcher } from './streams.js';

/** The last cache of a recording by default. Programs that were not recorded get it for each thread. */
const USUAL_CACHE = 2 ** 20;
/** The largest cache that a generator's 31-bit line numbers can be matched to. */
const MAX_MATCHED_LINES = 2 ** 26;
/** A thread is taken to have held at least this part of an even share of its source's cache. */
const LEAST_PART = 1 / 8;
/** Parts are rounded to so many steps for each doubling, so that threads share their curves. */
const STEPS = 4;

/** The bytes at which each thread has its own misses. Under LRU, each held as much of a shared cache as it missed. */
function sizesOf({ cacheSize, origin, threads }: Application): number[] {
  const whole = cacheSize ?? (origin === 'recorded' ? USUAL_CACHE : undefined);
  if (whole === undefined) return threads.map(() => USUAL_CACHE);
  const misses = threads.map((thread) =>
    phasesOf(thread).reduce((sum, { instructions, l2Misses }) => sum + instructions * l2Misses, 0),
  );
  const count = Math.max(1, misses.filter((each) => each > 0).length);
  const mean = misses.reduce((a, b) => a + b, 0) / count;
  return misses.map((own) => {
    const part = own > 0 ? Math.max(LEAST_PART, own / mean) : 1;
    return (whole / count) * pow(2, Math.round(STEPS * log2(part)) / STEPS);
  });
}

/** A function that gives a core's reuse for the odds of a miss. Its working sets are those of its first thread. */
export function matchers(
  chip: Chip | undefined,
  cores: number,
  { matchedSize, line, ways }: Options,
): (core: number, odds: number) => Reuse {
  const threads = chip?.threads?.all ?? [];
  const all = matchedSize === undefined ? (chip?.apps.flatMap(sizesOf) ?? []) : [];
  const sizes = new Map<ThreadInfo | undefined, number>(threads.map((each, at) => [each, all[at]]));
  // Threads that arrive later take the free cores in turn.
  const later = threads.filter(({ state }) => state === 'pending').values();
  const known = new Map<number, ReturnType<typeof matcher>>();
  const own = Array.from({ length: cores }, (_, core) => {
    const thread = chip?.threads?.on(core) ?? later.next().value ?? threads.at(0);
    const size = matchedSize ?? sizes.get(thread) ?? USUAL_CACHE;
    const match = known.get(size) ?? matcher(Math.min(size / line, MAX_MATCHED_LINES), ways);
    known.set(size, match);
    return match;
  });
  return (core, odds) => own[core](odds);
}
