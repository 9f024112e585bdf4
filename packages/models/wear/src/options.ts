import { duration, quantity, z } from '@wattloom/kernel';

const energy = (fallback: number) =>
  z.number().min(0).max(3).default(fallback).describe('The activation energy, in eV');
const exponent = (fallback: number, least: number, of: string) =>
  z.number().min(least).max(10).default(fallback).describe(`The exponent of ${of}`);
const weight = z
  .number()
  .min(0)
  .default(1)
  .describe('Its part in the failures at the reference point, against the other two');

export const options = z.object({
  reference: z
    .object({
      temperature: quantity('K', '60 °C').describe('Of the tile, and at the top of its cycles'),
      voltage: quantity('V').optional().describe("Defaults to that of each core's top level"),
      frequency: quantity('Hz').optional().describe("Defaults to that of each core's top level"),
      swing: z.number().positive().default(10).describe('Of one thermal cycle, in kelvin'),
      period: duration('10 ms').describe('From one thermal cycle to the next'),
    })
    .prefault({})
    .describe('The conditions under which a tile has a lifetime of 1'),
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
  interval: duration('10 ms').describe("How often a trace takes the tiles' rates of wear"),
});

export type Options = z.output<typeof options>;
