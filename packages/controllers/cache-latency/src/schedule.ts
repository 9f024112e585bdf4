import { duration, z, type Time } from '@wattloom/kernel';

export const at = duration('0 s', { zero: true }).describe('From this time on');

/** A list of steps, each later than the one before. */
export const scheduleOf = <Step extends z.ZodType<{ at: Time }>>(step: Step) =>
  z
    .array(step)
    .min(1)
    .superRefine((steps, context) => {
      const index = steps.findIndex((each, place) => place > 0 && each.at <= steps[place - 1].at);
      if (index > 0)
        context.addIssue({
          code: 'custom',
          path: [index, 'at'],
          message: 'must be later than the step before it',
        });
    });

/** The step in force, if one has begun. */
export const stepAt = <Step extends { readonly at: Time }>(
  steps: readonly Step[],
  now: Time,
): Step | undefined => steps.findLast((step) => step.at <= now);
