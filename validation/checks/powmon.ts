import {
  calibrate,
  fitPower,
  powerOptionsOf,
  readMeasurements,
  type Measurement,
} from '@wattloom/calibration';
import { openSource } from '@wattloom/importers';
import { between, metricsOf, type Row } from '../rows.js';

const CORES = 4;
const FOLDS = 5;
export const POWMON = 'data/pmu-tables/powmon/asrtpm-A15-powmon-data.tsv.gz';
export const COLUMNS = {
  power: 'Power A15',
  voltage: 'Voltage A15',
  frequency: 'Frequency A15',
  temperature: 'Average Temperature A15',
  cores: CORES,
  perCore: true,
};
export const BASIC = ['cycles=Average A15 CycleCount', 'instructions=Average A15 Event 0x1b'];
const ALL = [...BASIC, 'Average A15 Event *'];

/** One second of four cores that count what a row of the table did. */
function platformOf(
  { voltage, frequency, temperature, rates }: Measurement,
  counters: readonly string[],
  options: object,
) {
  const [cycles, instructions] = rates;
  const events = Object.fromEntries(
    counters.slice(2).map((name, index) => [name, rates[index + 2] / instructions]),
  );
  const idle = 1 - cycles / frequency;
  const phases = [
    { instructions, cpi: cycles / instructions, events },
    ...(idle > 1e-9 ? [{ sleep: `${idle} s` }] : []),
  ];
  return {
    models: {
      workload: { apps: [{ threads: CORES, phases }] },
      'core-model': { voltage: `${voltage} V`, frequency: `${frequency} Hz` },
      'power-model': { ...options, temperature: `${temperature} K`, window: '1 s' },
    },
  };
}

export default async function* (folder: string): AsyncIterable<Row> {
  const source = openSource(POWMON, folder);
  const heldBack = (counters: string[]) =>
    calibrate(source, { ...COLUMNS, counters }).error.heldBack;
  yield between(
    'held back, seven counters, as calibrate reports it',
    heldBack(ALL),
    -Infinity,
    0.05,
    '%',
  );
  yield between('held back, cycles and instructions alone', heldBack(BASIC), -Infinity, 0.1, '%');

  const { measurements, counters } = readMeasurements(source, { ...COLUMNS, counters: ALL });
  const workloads = [...new Set(measurements.map(({ workload }) => workload))].sort();
  let error = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const isHeld = ({ workload }: Measurement) => workloads.indexOf(workload) % FOLDS === fold;
    const seen = measurements.filter((each) => !isHeld(each));
    const options = powerOptionsOf(fitPower(seen, CORES), counters, seen);
    for (const each of measurements.filter(isHeld)) {
      const metrics = await metricsOf(platformOf(each, counters, options), folder);
      error += Math.abs(metrics['power.mean'] / each.watts - 1) / measurements.length;
    }
  }
  yield between('held back, seven counters, with every row simulated', error, -Infinity, 0.05, '%');
}
