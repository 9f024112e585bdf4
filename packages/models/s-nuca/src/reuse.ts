import { exp, expm1 } from '@wattloom/kernel';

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
  /** Another whose working sets are these, but for their rounding, divided by `scale`. */
  readonly like?: { readonly reuse: Reuse; readonly scale: number };
}

function linesIn({ lines, share, cyclic }: WorkingSet, window: number): number {
  return cyclic ? Math.min(lines, share * window) : -lines * expm1((-share * window) / lines);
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

/** The footprint, the miss ratio, and the share of dirty lines among those that a window holds and among those that leave it. */
export function measuresOf(
  { sets, writes }: Reuse,
  window: number,
): Record<'lines' | 'ratio' | 'held' | 'leaving', number> {
  let [lines, ratio, held, leaving] = [0, 0, 0, 0];
  for (const set of sets) {
    const own = linesIn(set, window);
    const unseen = set.cyclic ? unseenIn(set, window) : Math.max(0, 1 - own / set.lines);
    // A line is clean if none of the accesses of its stay wrote, and their number is geometric.
    const dirty = writes && writes / (writes + unseen * (1 - writes));
    lines += own;
    ratio += set.share * unseen;
    held += own * dirty;
    leaving += set.share * unseen * dirty;
  }
  return {
    lines,
    ratio,
    held: lines > 0 ? held / lines : writes,
    leaving: ratio > 0 ? leaving / ratio : writes,
  };
}
