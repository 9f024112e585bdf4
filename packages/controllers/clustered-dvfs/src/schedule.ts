import {
  completionAt,
  lastOf,
  positionFor,
  positionOf,
  sharingClock,
  valueAt,
  type Profile,
} from './profile.js';

/** What a schedule must do (section II-A). Times are in seconds. */
export interface Goal {
  readonly deadline: number;
  /** The M of Eq. 4. */
  readonly steps: number;
  /** K of Eq. 2 and the least η of Eq. 3. Without them, the deadline is hard. */
  readonly soft?: { readonly penalty: number; readonly completion: number };
  /** How long a change of level stalls the cores. */
  readonly transition?: number;
  /** The level before the first step. Defaults to the top one. */
  readonly start?: number;
}

export interface Schedule {
  /** One for each step. */
  readonly levels: readonly number[];
  /** Eq. 1 or 2 in watts, summed over the cores. It is infinite if a core does too little. */
  readonly cost: number;
  /** Of all its cores until the deadline, with those that have finished idling. */
  readonly joules: number;
  /** Each core's η. */
  readonly completions: readonly number[];
  /** When the last core finishes, or infinity if that is after the deadline. */
  readonly finish: number;
}

/** The paper's (I, C) for each core of a cluster, after some steps. */
export interface Tuple {
  readonly positions: number[];
  /** The same progress in seconds at the top level, in which cores can be compared. */
  readonly marks: number[];
  readonly joules: number[];
  total: number;
  readonly level: number;
  readonly parent: Tuple | undefined;
}

/** A deadline is met to within this share of it, which is rounding. */
export const ROUNDING = 1e-9;

/** Cores that change their level together, on their way to a goal. */
export class Cluster {
  readonly profiles: readonly Profile[];
  readonly top: number;
  readonly step: number;
  readonly transition: number;
  /** The position that each core must reach, and its mark. */
  readonly targets: readonly number[];
  private readonly targetMarks: readonly number[];

  constructor(
    alone: readonly Profile[],
    readonly goal: Goal,
  ) {
    const profiles = (this.profiles = sharingClock(alone));
    if (profiles.length === 0) throw new RangeError('a cluster needs at least one core');
    if (!(goal.deadline > 0 && Number.isInteger(goal.steps) && goal.steps > 0))
      throw new RangeError('a goal needs a positive deadline and a whole number of steps');
    this.top = profiles[0].seconds.length - 1;
    this.step = goal.deadline / goal.steps;
    this.transition = goal.transition ?? 0;
    if (this.transition >= this.step)
      throw new RangeError('a step must be longer than a transition');
    this.targets = profiles.map((profile) => positionFor(profile, goal.soft?.completion ?? 1));
    this.targetMarks = profiles.map(({ seconds }, core) =>
      valueAt(seconds[this.top], this.targets[core]),
    );
  }

  first(): Tuple {
    const zeros = () => this.profiles.map(() => 0);
    const level = this.goal.start ?? this.top;
    return {
      positions: zeros(),
      marks: zeros(),
      joules: zeros(),
      total: 0,
      level,
      parent: undefined,
    };
  }

  /** The tuple after one more step. */
  next(parent: Tuple, level: number): Tuple {
    const { profiles, step, top } = this;
    const running = step - (level === parent.level ? 0 : this.transition);
    const positions = parent.positions.slice();
    const marks = parent.marks.slice();
    const energies = parent.joules.slice();
    let total = 0;
    for (let core = 0; core < profiles.length; core++) {
      const { seconds, joules, idle } = profiles[core];
      const from = positions[core];
      const begun = valueAt(seconds[level], from);
      const to = positionOf(seconds[level], begun + running, from);
      const worked = valueAt(seconds[level], to) - begun;
      energies[core] +=
        valueAt(joules[level], to) - valueAt(joules[level], from) + idle[level] * (step - worked);
      positions[core] = to;
      marks[core] = valueAt(seconds[top], to);
      total += energies[core];
    }
    return { positions, marks, joules: energies, total, level, parent };
  }

  /** Whether every core can still reach its target in so many steps: at the top level, or without a transition. */
  canMake({ marks, positions, level }: Tuple, steps: number): boolean {
    const stall = steps > 0 && level !== this.top ? this.transition : 0;
    const left = steps * this.step + ROUNDING * this.goal.deadline;
    let core = 0;
    while (core < marks.length && this.targetMarks[core] - marks[core] <= left - stall) core++;
    if (core === marks.length) return true;
    return (
      stall > 0 &&
      this.profiles.every(
        ({ seconds }, each) =>
          valueAt(seconds[level], this.targets[each]) - valueAt(seconds[level], positions[each]) <=
          left,
      )
    );
  }

  /** Eq. 1 or 2, for a tuple of the last step. */
  cost(tuple: Tuple): number {
    const { soft, deadline } = this.goal;
    if (!this.canMake(tuple, 0)) return Infinity;
    const weightOf = (core: number) =>
      1 +
      (soft ? soft.penalty * (1 - completionAt(this.profiles[core], tuple.positions[core])) : 0);
    return tuple.joules.reduce((sum, joules, core) => sum + joules * weightOf(core), 0) / deadline;
  }
}

/** What the cores of these profiles do under one level for each step. */
export function evaluate(
  alone: readonly Profile[],
  goal: Goal,
  levels: readonly number[],
): Schedule {
  const cluster = new Cluster(alone, goal);
  const { profiles } = cluster;
  let [tuple, finish] = [cluster.first(), Infinity];
  if (levels.length !== goal.steps || levels.some((level) => !(level in profiles[0].seconds)))
    throw new RangeError(`a schedule needs ${goal.steps} levels from 0 to ${cluster.top}`);
  levels.forEach((level, index) => {
    const { positions } = tuple;
    const left = profiles.reduce(
      (most, { seconds }, core) =>
        Math.max(most, lastOf(seconds[level]) - valueAt(seconds[level], positions[core])),
      0,
    );
    const needed = left + (left > 0 && level !== tuple.level ? cluster.transition : 0);
    if (finish === Infinity && needed <= cluster.step + ROUNDING * goal.deadline)
      finish = index * cluster.step + needed;
    tuple = cluster.next(tuple, level);
  });
  const completions = profiles.map((profile, core) => completionAt(profile, tuple.positions[core]));
  return { levels, cost: cluster.cost(tuple), joules: tuple.total, completions, finish };
}
