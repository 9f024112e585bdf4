import { formatQuantity, sum } from '@wattloom/kernel';
import { stringify } from 'yaml';
import type { PowerFit } from './fit.js';
import type { Measurement } from './measurements.js';

export const rounded = (value: number) => Number(value.toPrecision(6));

/** A fit as the options of power-model. An event that a workload does not count occurs as often as in the table. */
export function powerOptionsOf(
  fit: PowerFit,
  counters: readonly string[],
  measurements: readonly Measurement[],
) {
  const totalOf = (name: string) =>
    sum(measurements.map(({ rates }) => rates[counters.indexOf(name)] ?? 0));
  const instructions =
    totalOf('instructions') || totalOf('cycles') || sum(measurements.map((each) => each.frequency));
  const events = ['clock', ...counters].map((name, index) => {
    const capacitance = `${rounded(fit.capacitances[index] * 1e12)} pF`;
    const counted = ['clock', 'cycles', 'instructions'].includes(name);
    return [
      name,
      { capacitance, ...(!counted && { perInstruction: rounded(totalOf(name) / instructions) }) },
    ] as const;
  });
  return {
    uncore: `${rounded(fit.uncore)} W`,
    leakage: `${rounded(fit.leakage)} W`,
    leakageExponent: fit.leakageExponent,
    leakageGrowth: fit.leakageGrowth,
    leakageTemperature: `${rounded(fit.leakageTemperature - 273.15)} °C`,
    events: Object.fromEntries(events),
  };
}

export interface Calibration {
  /** The table's file name. */
  readonly source: string;
  /** For power-model, fitted to every row. */
  readonly options: ReturnType<typeof powerOptionsOf>;
  /** Mean absolute errors, as shares of the measured power. `worst` is the mean of one workload. */
  readonly error: {
    readonly fitted: number;
    readonly heldBack: number;
    readonly worst: number;
    readonly worstWorkload: string;
  };
  readonly found: readonly string[];
  readonly assumed: readonly string[];
}

/** A calibration as the text of a file that a platform can name as its `preset`. */
export function presetOf({ source, error, assumed, options }: Calibration): string {
  const description = `Fitted power, with a mean error of ${formatQuantity(error.heldBack, '%', 3)} on workloads held back`;
  return stringify(
    { description, source, assumed, models: { 'power-model': options } },
    { lineWidth: 0 },
  );
}
