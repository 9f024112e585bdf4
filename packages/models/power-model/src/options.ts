import { budgetOption, powerOrShare } from '@wattloom/contracts';
import { duration, quantity, share, z } from '@wattloom/kernel';

export const DEFAULTS = { leakage: 0.5, idleActivity: 0.05, uncore: 2, temperature: 333.15 };

const capacitance = 'What a core switches in one cycle at an activity of 100%';
const leakage = 'What a core leaks at 1 V';

const part = z
  .object({
    capacitance: quantity('F', '0 F', { zero: true }).describe(
      'What it switches for one cycle of one core at an activity of 100%',
    ),
    leakage: quantity('W', '0 W', { zero: true }).describe('What it leaks at 1 V, for each core'),
  })
  .optional();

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
  dynamicExponent: z
    .number()
    .min(0)
    .max(10)
    .optional()
    .describe('What an activity switches grows with this power of the voltage. Defaults to 2'),
  leakage: quantity('W', undefined, { zero: true })
    .optional()
    .describe(`${leakage}. Defaults to the measured idle power, or ${DEFAULTS.leakage} W`),
  leakageExponent: z
    .number()
    .min(0)
    .default(2)
    .describe('Leakage grows with this power of the voltage'),
  leakageTemperature: quantity('K', undefined, { max: 500 })
    .optional()
    .describe(
      'The temperature at which `leakage` holds. Defaults to 60 °C. Measured idle power follows the temperature only if this or `temperature` is set',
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
  uncoreScaling: z
    .object({
      core: quantity('W', '0 W', { zero: true }).describe('For each core of the chip'),
      busyCore: quantity('W', '0 W', { zero: true }).describe('For each core that is running'),
      access: quantity('J', '0 J', { zero: true }).describe('For each miss in an L1'),
      miss: quantity('J', '0 J', { zero: true }).describe('For each miss in the last cache'),
    })
    .optional()
    .describe('What the uncore draws beyond `uncore`, as it scales with the cores and the traffic'),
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
  shared: z
    .object({
      cache: part.describe('The caches outside the cores, on a platform without s-nuca'),
      network: part.describe('The network, on a platform without noc-mesh'),
    })
    .optional()
    .describe(
      "Parts of the chip of which each core has a slice, which follows that core's work and voltage",
    ),
  units: z
    .record(
      z.string(),
      z.object({
        dynamic: share('0%').describe("Its share of a core's dynamic power"),
        leakage: share('0%').describe("Its share of a core's leakage"),
      }),
    )
    .optional()
    .describe("How a core's power divides among its units, such as FPU"),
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
