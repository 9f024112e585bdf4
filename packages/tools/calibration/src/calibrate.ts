import { faultIn } from '@wattloom/importers';
import { checkOptions, formatQuantity, z, type Source, mean } from '@wattloom/kernel';
import { fitPower, powerOf, type PowerFit } from './fit.js';
import { readMeasurements, tableOptions, type Measurement } from './measurements.js';
import { powerOptionsOf, type Calibration } from './preset.js';

const options = z.object({ ...tableOptions.shape, folds: z.int().min(2).max(20).default(5) });

export type CalibrationOptions = z.input<typeof options>;

const errorOf = (fit: PowerFit, each: Measurement) => Math.abs(powerOf(fit, each) / each.watts - 1);

/** Fits power-model to a table, and judges each workload by a fit that has not seen it. */
export function calibrate(source: Source, written: CalibrationOptions = {}): Calibration {
  const { folds, ...columns } = checkOptions(options, written, []).value;
  const { measurements, counters, assumed } = readMeasurements(source, columns);
  const errors = new Map(measurements.map(({ workload }) => [workload, [] as number[]]));
  const workloads = [...errors.keys()].sort();
  if (workloads.length < 2)
    throw faultIn(
      source,
      undefined,
      'it has one workload, so none can be held back to judge the fit.',
    );
  const groups = Math.min(folds, workloads.length);
  const foldOf = new Map(workloads.map((name, index) => [name, index % groups]));
  const unknowns = counters.length + 3;
  for (let fold = 0; fold < groups; fold++) {
    const seen = measurements.filter(({ workload }) => foldOf.get(workload) !== fold);
    if (seen.length < unknowns)
      throw faultIn(
        source,
        undefined,
        `with some workloads held back, ${seen.length} rows remain, which are too few to fit ${unknowns} coefficients.`,
      );
    const fit = fitPower(seen, columns.cores);
    for (const each of measurements)
      if (foldOf.get(each.workload) === fold) errors.get(each.workload)?.push(errorOf(fit, each));
  }
  const fit = fitPower(measurements, columns.cores);
  const [worstWorkload, worst] = [...errors]
    .map(([name, each]) => [name, mean(each)] as const)
    .reduce((a, b) => (b[1] > a[1] ? b : a));
  if (counters.length === 0)
    assumed.push(
      'No counter is named, so a core draws the same whatever it runs. Name some with --counter.',
    );
  else if (!counters.includes('instructions'))
    assumed.push(
      'No counter is named instructions, so the usual rates of events are those at an IPC of 1.',
    );
  if (new Set(measurements.map(({ voltage }) => voltage)).size === 1)
    assumed.push('There is one voltage, so leakage and the uncore cannot be told apart.');
  const heldBack = mean([...errors.values()].flat());
  assumed.push(
    `The error of ${formatQuantity(heldBack, '%', 3)} holds only for programs like the table's ${workloads.length} workloads, at its voltages and temperatures. On another suite it can be several times as large.`,
  );
  return {
    source: source.name,
    options: powerOptionsOf(fit, counters, measurements),
    error: {
      fitted: mean(measurements.map((each) => errorOf(fit, each))),
      heldBack,
      worst,
      worstWorkload,
    },
    found: [
      `${measurements.length} measurements of ${workloads.length} workloads, held back in ${groups} groups.`,
      `Counters: ${counters.join(', ') || 'none'}.`,
    ],
    assumed,
  };
}
