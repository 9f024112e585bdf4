import { completionAt, lastOf, valueAt } from './profile.js';
import type { Cluster, Tuple } from './schedule.js';

/** Under a soft deadline, it tries this many speeds above the least that is allowed. */
const SOFT_SPEEDS = 4;

const { min, max } = Math;

/**
 * A function that estimates the joules, with any penalty, that a tuple will end with: the rest of
 * the work runs at a steady mix of two neighbouring levels. It only decides which tuples a bounded
 * front keeps.
 */
export function outlookOf({
  profiles,
  goal,
  step,
  top,
  targets,
}: Cluster): (tuple: Tuple, steps: number) => number {
  const levels = top + 1;
  // For each core and level: the share of its remaining work that it would do, and its power at work.
  const reach = new Float64Array(profiles.length * levels);
  const watts = new Float64Array(profiles.length * levels);
  const idle = Float64Array.from(profiles.flatMap((profile) => profile.idle));

  /** A speed is a level, plus the share of the time that is spent at the next. */
  function mixed(values: Float64Array, core: number, speed: number): number {
    const level = speed | 0;
    const at = core * levels + level;
    return level === speed
      ? values[at]
      : values[at] + (speed - level) * (values[at + 1] - values[at]);
  }

  function speedFor(core: number, share: number): number {
    const at = core * levels;
    if (reach[at] >= share) return 0;
    for (let level = 1; level < levels; level++) {
      const below = reach[at + level - 1];
      if (reach[at + level] >= share)
        return level - 1 + (share - below) / (reach[at + level] - below);
    }
    return top;
  }

  function costAt({ positions, joules }: Tuple, left: number, speed: number): number {
    let sum = 0;
    for (let core = 0; core < profiles.length; core++) {
      const done = mixed(reach, core, speed);
      const busy = min(1, 1 / done);
      const energy =
        joules[core] +
        left * (busy * mixed(watts, core, speed) + (1 - busy) * mixed(idle, core, speed));
      const undone = goal.soft
        ? (1 - completionAt(profiles[core], positions[core])) * max(0, 1 - done)
        : 0;
      sum += energy * (1 + (goal.soft?.penalty ?? 0) * undone);
    }
    return sum;
  }

  return (tuple, steps) => {
    const left = steps * step;
    let least = 0;
    let most = 0;
    for (let core = 0; core < profiles.length; core++) {
      const { seconds, joules } = profiles[core];
      const position = tuple.positions[core];
      for (let level = 0; level < levels; level++) {
        const time = max(1e-15, lastOf(seconds[level]) - valueAt(seconds[level], position));
        reach[core * levels + level] = left / time;
        watts[core * levels + level] =
          (lastOf(joules[level]) - valueAt(joules[level], position)) / time;
      }
      most = max(most, speedFor(core, 1));
      const mark = tuple.marks[core];
      const needed = valueAt(seconds[top], targets[core]) - mark;
      if (needed > 0) least = max(least, speedFor(core, needed / (lastOf(seconds[top]) - mark)));
    }
    let best = costAt(tuple, left, least);
    for (let rank = 1; most > least && rank <= SOFT_SPEEDS; rank++)
      best = min(
        best,
        costAt(tuple, left, min(top, least + ((most - least) * rank) / SOFT_SPEEDS)),
      );
    return best;
  };
}
