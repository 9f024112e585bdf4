import { budgetOption, powerOrShare } from '@wattloom/contracts';
import { duration, formatQuantity, optionError, quantity, share, z } from '@wattloom/kernel';

export const DEFAULTS = { leakage: 0.5, idleActivity: 0.05, uncore: 2, temperature: 333.15 };

const capacitance = "A core's switched capacitance: the C in dynamic power = activity × C × V² × f";
const leakage = 'What a core leaks at 1 V';

const part = z
  .object({
    capacitance: quantity('F', '0 F', { zero: true }).describe(
      "The switched capacitance of one core's slice",
    ),
    leakage: quantity('W', '0 W', { zero: true }).describe("What one core's slice leaks at 1 V"),
  })
  .optional();

export const options = z.object({
  budget: budgetOption
    .optional()
    .describe(
      'The power cap: in watts, as a share of the peak power at full speed, or as a list of steps over time',
    ),
  enforce: z
    .boolean()
    .default(false)
    .describe(
      "Whether a hardware limiter halts the cores whenever a window's mean power would otherwise pass the budget",
    ),
  split: z
    .object({
      cores: powerOrShare
        .optional()
        .describe(
          'The part for the cores, the uncore and anything without a part of its own. Defaults to the rest of the budget',
        ),
      cache: powerOrShare
        .optional()
        .describe("The cache's part, for a controller such as cache-latency"),
      network: powerOrShare
        .optional()
        .describe("The network's part, for a controller such as network-cap"),
    })
    .prefault({})
    .describe(
      "Divides the budget among the cores, the cache and the network, in watts or as shares. Each part's controller sees only that part's power and budget",
    ),
  capacitance: quantity('F', '1 nF').describe(capacitance),
  dynamicExponent: z
    .number()
    .min(0)
    .max(10)
    .optional()
    .describe('The exponent of the voltage in activity × C × V² × f. Defaults to 2'),
  leakage: quantity('W', undefined, { zero: true })
    .optional()
    .describe(`${leakage}. Defaults to the measured idle power, or ${DEFAULTS.leakage} W`),
  leakageExponent: z
    .number()
    .min(0)
    .default(2)
    .describe('Leakage is proportional to the voltage raised to this exponent'),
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
          'The capacitance that one such event switches. Its energy is that times V²',
        ),
        perInstruction: z
          .number()
          .min(0)
          .optional()
          .describe('Events per instruction in a phase that gives no count of it. Defaults to 0'),
      }),
    )
    .optional()
    .describe(
      "Computes dynamic power from counted events, in place of `activity`. The keys are clock, cycles, instructions, l1Misses, l2Misses, or names from a phase's `events`",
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
      `The constant power of the chip outside its cores. Defaults to what was measured, or ${DEFAULTS.uncore} W`,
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
      "A simple power model of the shared cache and the network. Each core has a slice of them, whose power follows that core's activity and voltage",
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
    .describe('Whether to use the measured power in a workload file, where it has that'),
  meter: z
    .object({
      noise: share('0%').describe("The standard deviation of a reading's error"),
      delay: duration('0 s', { zero: true }).describe('How late a reading reaches the controller'),
    })
    .prefault({})
    .describe(
      'Noise and delay of the power meter that controllers read. Metrics use the true power',
    ),
  window: duration('1 ms').describe(
    "Peak power and the budget's metrics use the mean power in windows of this length",
  ),
  tolerance: share('2%').describe('Power within this share of the budget counts as meeting it'),
});

export type Options = z.output<typeof options>;

export function checkUnits({ units = {} }: Options): void {
  for (const kind of ['dynamic', 'leakage'] as const) {
    const total = Object.values(units).reduce((sum, unit) => sum + unit[kind], 0);
    if (total > 1.011)
      throw optionError(
        ['units'],
        `has shares of ${kind} power that add up to ${formatQuantity(total, '%')}.`,
      );
  }
}
