import { quantity, share, z } from '@wattloom/kernel';

const oneOrEach = <T extends z.ZodType>(schema: T) =>
  z
    .preprocess((value) => {
      if (typeof value === 'string') return value.split(',').map((each) => each.trim());
      return Array.isArray(value) ? value : [value];
    }, z.array(schema))
    .optional();

/**
 * What McPAT does not print, and how its figures are to become a preset.
 * @internal
 */
export const mcpatOptions = z.object({
  voltage: oneOrEach(quantity('V', undefined, { max: 5 })).describe(
    'The voltage that McPAT was run at, for each file. Defaults to 1 V',
  ),
  temperature: oneOrEach(quantity('K', undefined, { max: 500 })).describe(
    'The temperature that McPAT was run at, for each file or for all. Defaults to 60 °C',
  ),
  dynamic: z
    .enum(['runtime', 'peak'])
    .default('runtime')
    .describe("Which of McPAT's dynamic powers is used"),
  activity: share('100%', { max: 10 })
    .refine((value) => value > 0, 'must be above zero')
    .describe('The activity at which a busy core draws that power'),
});
