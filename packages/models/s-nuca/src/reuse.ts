const { exp, expm1, min } = Math;

/** Lines that a stream keeps coming back to. With infinitely many, it never does. */
export interface WorkingSet {
  readonly lines: number;
  /** Of the stream's accesses. */
  readonly share: number;
  /** Whether its lines are taken in turn, and not at random. */
  readonly cyclic: boolean;
}

/** How a stream reuses its lines. */
export interface Reuse {
  readonly sets: readonly WorkingSet[];
  /** The share of accesses that write. */
  readonly writes: number;
}

function linesIn({ lines, share, cyclic }: WorkingSet, window: number): number {
  return cyclic ? min(lines, share * window) : -lines * expm1((-share * window) / lines);
}

function unseenIn({ lines, share, cyclic }: WorkingSet, window: number): number {
  return cyclic ? Number(share * window < lines) : exp((-share * window) / lines);
}

/** The distinct lines in a window of so many accesses. An LRU cache of that size holds just those. */
export function footprint({ sets }: Reuse, window: number): number {
  let lines = 0;
  for (const set of sets) lines += linesIn(set, window);
  return lines;
}

/** The share of accesses whose line is not in the window before them: the footprint's slope. */
export function missRatio({ sets }: Reuse, window: number): number {
  let ratio = 0;
  for (const set of sets) ratio += set.share * unseenIn(set, window);
  return ratio;
}

/** A window so long that every set that can be cached is. */
const ENDLESS_WINDOW = 1e15;

/** The window with this footprint. The footprint is concave, so Newton's steps rise to it. */
export function windowOf(reuse: Reuse, lines: number): number {
  let window = 0;
  for (let step = 0; step < 100; step++) {
    const gap = lines - footprint(reuse, window);
    if (gap <= 1e-6 * lines) break;
    window += gap / missRatio(reuse, window);
    if (!(window < ENDLESS_WINDOW)) return ENDLESS_WINDOW;
  }
  return window;
}

/** The share of dirty lines among those that a window holds, or among those that leave it. */
export function dirtyShare(
  { sets, writes }: Reuse,
  window: number,
  of: 'held' | 'leaving',
): number {
  if (writes === 0) return 0;
  let [dirty, all] = [0, 0];
  for (const set of sets) {
    const unseen = unseenIn(set, window);
    const weight = of === 'held' ? linesIn(set, window) : set.share * unseen;
    // A line is clean if none of the accesses of its stay wrote, and their number is geometric.
    dirty += (weight * writes) / (writes + unseen * (1 - writes));
    all += weight;
  }
  return all > 0 ? dirty / all : writes;
}
