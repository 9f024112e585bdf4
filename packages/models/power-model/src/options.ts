import { budgetOption, powerOrShare } from '@wattloom/contracts';
import { duration, quantity, share, z } from '@wattloom/kernel';

export const DEFAULTS = { leakage: 0.5, idleActivity: 0.05, uncore: 2 };

const capacitance = 'What a core switches in one cycle at an activity of 100%';
const leakage = 'What a core leaks at 1 V';

export const options = z.object({
  budget: budgetOption
    .optional()
    .describe('In watts, as a share of the peak power, or as a schedule of those'),
  enforce: z
    .boolean()
    .default(false)
    .describe(
      "Whether a hardware limiter halts the cores' clocks within a window, so that the window keeps the budget",
    ),
  split: z
    .object({
      cores: powerOrShare
        .optional()
        .describe('With the uncore and all that is not named here. Defaults to the rest'),
      cache: powerOrShare.optional().describe('For a controller such as cache-latency'),
      network: powerOrShare.optional().describe('For a controller such as network-cap'),
    })
    .prefault({})
    .describe('Parts of the budget, in watts or as shares of it, each for its own controller'),
  capacitance: quantity('F', '1 nF').describe(capacitance),
  leakage: quantity('W', undefined, { zero: true })
    .optional()
    .describe(`${leakage}. Defaults to the measured idle power, or ${DEFAULTS.leakage} W`),
  leakageExponent: z
    .number()
    .min(0)
    .default(2)
    .describe('Leakage grows with this power of the voltage'),
  leakageTemperature: quantity('K', '60 °C', { max: 500 }).describe(
    'The temperature at which `leakage` holds',
  ),
  leakageGrowth: share('2%', { max: 0.2 }).describe(
    'Leakage grows exponentially, by this share for each kelvin',
  ),
  temperature: quantity('K', undefined, { max: 500 })
    .optional()
    .describe(
      "The cores' temperature, on a platform without thermal. Defaults to leakageTemperature",
    ),
  events: z
    .record(
      z.string(),
      z.object({
        capacitance: quantity('F', undefined, { zero: true }).describe(
          'What one such event switches',
        ),
        perInstruction: z
          .number()
          .min(0)
          .optional()
          .describe('How often it occurs in a phase that does not count it. Defaults to never'),
      }),
    )
    .optional()
    .describe(
      "Dynamic power by event, in place of activity: clock, cycles, instructions, l1Misses, l2Misses or a phase's own",
    ),
  idleActivity: share()
    .optional()
    .describe(
      `The activity of an idle or stalled core. Defaults to none where idle power was measured, or ${DEFAULTS.idleActivity * 100}%`,
    ),
  gatedLeakage: share('2%').describe('The share of its leakage that a gated core keeps'),
  uncore: quantity('W', undefined, { zero: true })
    .optional()
    .describe(
      `The rest of a chip that has cores. Defaults to what was measured, or ${DEFAULTS.uncore} W`,
    ),
  types: z
    .record(
      z.string(),
      z.object({
        capacitance: quantity('F')
          .optional()
          .describe(`${capacitance}. Measured dynamic power is scaled with it`),
        leakage: quantity('W', undefined, { zero: true }).optional().describe(leakage),
      }),
    )
    .default({})
    .describe('Other values for a type of core, such as little'),
  measured: z
    .boolean()
    .default(true)
    .describe('Whether to use the measured power that a workload brings'),
  meter: z
    .object({
      noise: share('0%').describe("The standard deviation of a reading's error"),
      delay: duration('0 s', { zero: true }).describe('How late a reading reaches the controller'),
    })
    .prefault({})
    .describe('The flaws of what controllers read. Metrics use the true power'),
  window: duration('1 ms').describe(
    'Peak power and the budget metrics judge the mean over windows of this length',
  ),
  tolerance: share('2%').describe('Power within this share of the budget counts as on it'),
});

export type Options = z.output<typeof options>;
