/**
 * One core's work at each level (section III-A), as totals at the same points of its progress. A
 * wait is a stretch between two points that has time and energy but no instructions.
 */
export interface Profile {
  /** From 0 at the first point. */
  readonly instructions: readonly number[];
  /** For each level, from the slowest. At the top level, each point is later than the one before. */
  readonly seconds: readonly (readonly number[])[];
  readonly joules: readonly (readonly number[])[];
  /** For each level, the watts of the core when it is stalled or has finished. */
  readonly idle: readonly number[];
  /** On a varied die, its own clock at each level, and the same work at the clocks of the chip's slowest core. */
  readonly clocks?: readonly number[];
  readonly slowed?: Pick<Required<Profile>, 'clocks' | 'seconds' | 'joules' | 'idle'>;
}

/** The profiles of cores that share a clock, which is that of the slowest. Time is linear in the clock's period. */
export function sharingClock(profiles: readonly Profile[]): readonly Profile[] {
  return profiles.map((profile) => {
    const { instructions, clocks, slowed } = profile;
    if (!clocks || !slowed) return profile;
    const shares = clocks.map((own, level) => {
      const shared = Math.min(...profiles.map((other) => other.clocks?.[level] ?? Infinity));
      return shared < own ? (own / shared - 1) / (own / slowed.clocks[level] - 1) : 0;
    });
    const mix = (own: number, slow: number, level: number) => own + shares[level] * (slow - own);
    const [seconds, joules] = (['seconds', 'joules'] as const).map((name) =>
      profile[name].map((totals, level) =>
        shares[level] === 0
          ? totals
          : totals.map((own, point) => mix(own, slowed[name][level][point], level)),
      ),
    );
    return {
      instructions,
      seconds,
      joules,
      idle: profile.idle.map((own, level) => mix(own, slowed.idle[level], level)),
    };
  });
}

/** The value at a position, which is a point's index plus the part of the way to the next. */
export function valueAt(totals: readonly number[], position: number): number {
  const point = position | 0;
  const part = position - point;
  return part === 0 ? totals[point] : totals[point] + part * (totals[point + 1] - totals[point]);
}

/** The last position at which rising totals are at most `value`. It is known to be at least `from`. */
export function positionOf(totals: readonly number[], value: number, from = 0): number {
  let low = from | 0;
  let high = totals.length - 1;
  if (value >= totals[high]) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (totals[middle] <= value) low = middle;
    else high = middle;
  }
  return value > totals[low] ? low + (value - totals[low]) / (totals[high] - totals[low]) : low;
}

export const lastOf = (totals: readonly number[]): number => totals[totals.length - 1];

/** The paper's η: the share of the instructions that are done. */
export function completionAt({ instructions }: Profile, position: number): number {
  return lastOf(instructions) > 0 ? valueAt(instructions, position) / lastOf(instructions) : 1;
}

/** The position at which a share of the instructions is done. */
export function positionFor({ instructions }: Profile, completion: number): number {
  // Just short of it, so as not to count a wait that starts there.
  return positionOf(
    instructions,
    completion * lastOf(instructions) * (completion < 1 ? 1 - 1e-15 : 1),
  );
}

/** Seconds until a share of the instructions is done, at the top level. */
export function earliest(profile: Profile, completion = 1): number {
  return valueAt(profile.seconds[profile.seconds.length - 1], positionFor(profile, completion));
}
