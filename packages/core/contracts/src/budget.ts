import {
  duration,
  InputError,
  parsed,
  parseQuantity,
  toSeconds,
  z,
  type Time,
} from '@wattloom/kernel';

/** An option written as watts (`40 W`) or as a share (`75%`). It arrives as `{ size, isShare }`. */
export const powerOrShare = parsed((value) => {
  const isShare = String(value).trim().endsWith('%');
  if (Number.isFinite(Number(value)))
    throw new InputError(`needs a unit: write "${value} W", or a share such as "75%"`);
  const size = parseQuantity(value, isShare ? '%' : 'W');
  if (size <= 0) throw new InputError('must be more than zero');
  return { size, isShare };
});

const at = duration('0 s', { zero: true }).describe('From this time on');

/**
 * An option for a list of steps, each with these fields and a time `at` that is later than the last.
 * @internal
 */
export const scheduleOf = <Shape extends z.ZodRawShape>(fields: Shape) =>
  z
    .array(z.object({ at, ...fields }))
    .min(1)
    .superRefine((list, context) => {
      const steps = list as readonly { at: Time }[];
      const index = steps.findIndex(({ at }, place) => place > 0 && at <= steps[place - 1].at);
      if (index > 0)
        context.addIssue({
          code: 'custom',
          path: [index, 'at'],
          message: 'must be later than the step before it',
        });
    });

const schedule = scheduleOf({ budget: powerOrShare.describe('In watts, or as a share') });

/**
 * An option for a power budget: watts, a share of a peak power, or a list of `{ at, budget }`
 * steps. Pass its value to `Budget`.
 */
export const budgetOption = z
  .union([powerOrShare, schedule])
  .transform((value) => (Array.isArray(value) ? value : [{ at: 0, budget: value }]));

/** A power budget over time. Before its first step there is no limit. */
export class Budget {
  /** When each step begins, and its watts, in order of time. */
  readonly steps: readonly { readonly at: Time; readonly watts: number }[];

  /**
   * Takes the value of a `budgetOption`. `peak` gives the watts that a share refers to, and is
   * called only if a step is a share.
   */
  constructor(written: z.output<typeof budgetOption>, peak: () => number) {
    this.steps = written.map(({ at, budget: { size, isShare } }) => ({
      at,
      watts: isShare ? size * peak() : size,
    }));
  }

  /** The index of the step in force at a time, or -1 before the first. */
  stepAt(time: Time): number {
    let [low, high] = [0, this.steps.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.steps[middle].at <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The budget in watts at a time, or infinity before the first step. */
  at(time: Time): number {
    const step = this.stepAt(time);
    return step < 0 ? Infinity : this.steps[step].watts;
  }

  /** The mean watts between two times. It is infinite if part of that span has no budget. */
  mean(from: Time, to: Time): number {
    const { steps } = this;
    const first = this.stepAt(from);
    if (first < 0 || to <= from || this.stepAt(to - 1) === first) return this.at(from);
    let joules = 0;
    for (let step = first; step < steps.length && steps[step].at < to; step++) {
      const end = Math.min(to, steps.at(step + 1)?.at ?? to);
      joules += steps[step].watts * toSeconds(end - Math.max(from, steps[step].at));
    }
    return joules / toSeconds(to - from);
  }
}
