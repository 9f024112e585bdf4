import type { Phase } from '@wattloom/contracts';
import type { Time } from '@wattloom/kernel';
import { checkMemory } from '../files/memory.js';

/** What a core did in one sampling interval: `phase` for the share `busy` of it, and otherwise wait. */
export interface Work {
  readonly phase: Phase;
  readonly busy: number;
  /** The clock that it ran at. */
  readonly frequency: number;
}

export interface Interval {
  readonly duration: Time;
  /** By core. An idle core has none. */
  readonly work: readonly (Work | undefined)[];
}

/** A phase at its place in the recorded run. */
export interface Piece {
  readonly from: Time;
  readonly to: Time;
  readonly phase: Phase;
}

/** A core whose busy share changes by this much across an interval starts or stops in it. */
const TREND = 0.5;

/**
 * Where in an interval each core's work begins, as a share of it. A core that is stopping works at
 * the start, and one that is starting at the end. The others first cover any time in which nobody
 * would work, since one of them was then being waited for.
 */
function offsetsIn(busy: readonly number[], trends: readonly number[]): number[] {
  const offsets = busy.map((share, core) => (trends[core] > TREND ? 1 - share : 0));
  const longest = (wanted: (trend: number) => boolean) =>
    busy.reduce((most, share, core) => (wanted(trends[core]) ? Math.max(most, share) : most), 0);
  let covered = longest((trend) => trend < -TREND);
  const holeEnd = 1 - longest((trend) => trend > TREND);
  const steady = [...busy.keys()]
    .filter((core) => Math.abs(trends[core]) <= TREND)
    .sort((a, b) => busy[b] - busy[a]);
  for (const core of steady) {
    if (covered >= holeEnd) break;
    offsets[core] = Math.min(covered, 1 - busy[core]);
    covered += busy[core];
  }
  return offsets;
}

/** Lays each core's work out in time. A sample tells how long a core waited, but not when. */
export function timelineOf(intervals: readonly Interval[], cores: number): Piece[][] {
  const timeline = Array.from({ length: cores }, (): Piece[] => []);
  const busyIn = (index: number) =>
    timeline.map((_, core) => intervals[index]?.work[core]?.busy ?? 0);
  let start = 0;
  intervals.forEach(({ duration, work }, index) => {
    checkMemory();
    const [before, after] = [busyIn(index - 1), busyIn(index + 1)];
    const offsets = offsetsIn(
      busyIn(index),
      after.map((share, core) => share - before[core]),
    );
    work.forEach((each, core) => {
      if (!each) return;
      const from = Math.min(duration - 1, Math.round(offsets[core] * duration));
      const to = Math.max(
        from + 1,
        Math.min(duration, Math.round((offsets[core] + each.busy) * duration)),
      );
      timeline[core].push({ from: start + from, to: start + to, phase: each.phase });
    });
    start += duration;
  });
  return timeline;
}
