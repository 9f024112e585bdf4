import { duration, quantity, z } from '@wattloom/kernel';

const energy = (fallback: number) =>
  z.number().min(0).max(3).default(fallback).describe('The activation energy, in eV');
const exponent = (fallback: number, least: number, of: string) =>
  z.number().min(least).max(10).default(fallback).describe(`The exponent of ${of}`);
const weight = z
  .number()
  .min(0)
  .default(1)
  .describe(
    "This mechanism's failure rate under the reference conditions, relative to the other two mechanisms",
  );

export const options = z.object({
  reference: z
    .object({
      temperature: quantity('K', '60 °C').describe(
        "The tile's temperature, which is also the peak of its thermal cycles",
      ),
      voltage: quantity('V')
        .optional()
        .describe("The supply. Defaults to that of each core's top level"),
      frequency: quantity('Hz')
        .optional()
        .describe("The clock. Defaults to that of each core's top level"),
      swing: z
        .number()
        .positive()
        .default(10)
        .describe(
          'The range of one thermal cycle from its lowest to its highest temperature, in kelvins',
        ),
      period: duration('10 ms').describe('The time from one thermal cycle to the next'),
    })
    .prefault({})
    .describe('The reference conditions. Lifetimes are relative to that of a tile under them'),
  electromigration: z
    .object({ energy: energy(0.9), exponent: exponent(1.1, 0, 'the current'), weight })
    .prefault({})
    .describe("Black's equation"),
  nbti: z
    .object({
      energy: energy(0.1),
      voltageExponent: exponent(3, 0, 'the voltage'),
      timeExponent: exponent(0.25, 0.1, 'the time under stress'),
      weight,
    })
    .prefault({})
    .describe('The power law of the shift in threshold voltage'),
  cycling: z
    .object({
      energy: energy(0),
      exponent: exponent(2.35, 1, 'the swing'),
      elastic: z.number().min(0).default(0).describe('The kelvins of each swing that do no harm'),
      weight,
    })
    .prefault({})
    .describe('The Coffin-Manson law'),
  shape: z
    .number()
    .min(0.5)
    .max(20)
    .default(2)
    .describe("The Weibull shape of a tile's time to failure. With 1, the tiles' rates simply add"),
  perTile: z.boolean().default(false).describe("Whether each tile's lifetimes are metrics too"),
  interval: duration('10 ms').describe("How often a trace records the tiles' rates of wear"),
});

export type Options = z.output<typeof options>;
