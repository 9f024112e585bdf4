/**
 * Equation 3, the chip-level loop: f(k) = f(k-1) + (budget - power) / a. The quota is the sum of
 * the cores' normalised frequencies. It is clamped to its range, or it would wind up under a
 * budget that cannot be met or does not bind.
 */
export function nextQuota(
  quota: number,
  watts: number,
  budget: number,
  gain: number,
  lowest: number,
  highest: number,
): number {
  return Math.max(lowest, Math.min(highest, quota + (budget - watts) / gain));
}

/** One level of a core's data sheet. */
export interface RatedLevel {
  /** Normalised to the chip's highest. */
  readonly frequency: number;
  readonly idle: number;
  readonly busy: number;
}

/** The loop is stable up to a true gain of 2a. It is designed to meet no more than this many. */
const STEEPEST = 1.5;

/**
 * The gain a, in watts per unit of quota, between each level and the next: the power range over the
 * frequency range (section 3). Power is convex in frequency, so on a wide table the slope near the
 * top can pass twice that and break the paper's bound. The gain is raised where it would.
 */
export function stepGains(levels: readonly RatedLevel[]): number[] {
  const [bottom, top] = [levels[0], levels[levels.length - 1]];
  const overall = (top.busy - bottom.idle) / (top.frequency - bottom.frequency);
  return levels.slice(1).map((level, below) => {
    const slope = (level.busy - levels[below].busy) / (level.frequency - levels[below].frequency);
    return Math.max(overall, slope / STEEPEST);
  });
}

/** The gain that is stable at every level. */
export const designGain = (levels: readonly RatedLevel[]): number =>
  Math.max(0, ...stepGains(levels));

/** The data sheet's power of a busy core, a share `part` of the way from its lowest frequency to its highest. */
function ratedAt(levels: readonly RatedLevel[], part: number): number {
  const frequency =
    levels[0].frequency + part * (levels[levels.length - 1].frequency - levels[0].frequency);
  const above = levels.findIndex((level) => level.frequency >= frequency);
  if (above <= 0) return levels[above === 0 ? 0 : levels.length - 1].busy;
  const [low, high] = [levels[above - 1], levels[above]];
  return (
    low.busy +
    ((high.busy - low.busy) * (frequency - low.frequency)) / (high.frequency - low.frequency)
  );
}

/** How far up their ranges, from 0 to 1, these cores can all be busy within `watts`. */
export function affordablePart(cores: readonly (readonly RatedLevel[])[], watts: number): number {
  const fits = (part: number) =>
    cores.reduce((sum, levels) => sum + ratedAt(levels, part), 0) <= watts;
  if (fits(1)) return 1;
  let part = 0;
  for (let step = 0.5; step > 1e-6; step /= 2) if (fits(part + step)) part += step;
  return part;
}
