// A real Cortex-A15 ran each program of cBench at three clocks. Any two predict the third.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fitPower, powerOf, readMeasurements } from '@wattloom/calibration';
import { openSource, sum, textOf } from '@wattloom/importers';
import { between, meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';
import { BASIC, COLUMNS, POWMON } from './powmon.js';

const CLOCKS = [1000, 1500, 2000];
/** Runs whose counts of instructions differ by more did not do the same work. */
const SAME_WORK = 1.04;

/** The samples of each run. A time stamp ends its sample, so the first is taken to be as long as the second. */
function runsIn(folder: string) {
  const [header, ...lines] = textOf(openSource('data/truth/odroid-xu3/cbench.tsv.gz', folder))
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  const runs = new Map<string, ReturnType<typeof sampleOf>[]>();
  function sampleOf(fields: string[], neighbour: string[]) {
    const value = (name: string) => Number(fields[header.findIndex((each) => each.includes(name))]);
    return {
      nanoseconds: Math.abs(Number(BigInt(fields[0]) - BigInt(neighbour[0]))),
      instructions: value('INST_RETIRED'),
      cycles: value('CPU_CYCLES'),
      megahertz: value('Frequency'),
      celsius: value('Temperature'),
      watts: value('Power'),
      amperes: value('Current'),
    };
  }
  const keyOf = (fields: string[]) => fields.slice(1, 4).join(' ');
  lines.forEach((fields, at) => {
    const key = keyOf(fields);
    runs.set(key, [
      ...(runs.get(key) ?? []),
      sampleOf(fields, lines[runs.has(key) ? at - 1 : at + 1]),
    ]);
  });
  return runs;
}
type Runs = ReturnType<typeof runsIn>;

async function timeMisses(runs: Runs, scratch: string): Promise<Miss[]> {
  for (const [key, samples] of runs) {
    const rows = samples.map((each) => [
      each.instructions,
      each.cycles,
      each.megahertz,
      each.nanoseconds,
    ]);
    const header = 'instructions,cycles,frequency (MHz),duration (ns)';
    fs.writeFileSync(path.join(scratch, key), [header, ...rows].join('\n'));
  }
  const misses: Miss[] = [];
  for (const program of new Set([...runs.keys()].map((key) => key.replace(/ \d+$/, '')))) {
    const totals = (of: 'instructions' | 'nanoseconds') =>
      CLOCKS.map((clock) => sum(runs.get(`${program} ${clock}`)?.map((each) => each[of]) ?? []));
    if (Math.max(...totals('instructions')) > SAME_WORK * Math.min(...totals('instructions')))
      continue;
    for (const [at, clock] of CLOCKS.entries()) {
      const [first, second] = CLOCKS.filter((each) => each !== clock).map(
        (each) => `${program} ${each}`,
      );
      const workload = { apps: [{ file: { path: first, with: [second] } }] };
      const models = { workload, 'core-model': { frequency: `${clock} MHz` } };
      const { time } = await metricsOf({ models }, scratch);
      misses.push({
        name: `${program} at ${clock} MHz`,
        error: (1e9 * time) / totals('nanoseconds')[at] - 1,
      });
    }
  }
  return misses;
}

/** The mean error on these runs of a fit to another suite, on another board of the same chip. */
function errorOfForeignFit(runs: Runs, folder: string): number {
  const { measurements } = readMeasurements(openSource(POWMON, folder), {
    ...COLUMNS,
    counters: BASIC,
  });
  const fit = fitPower(measurements, COLUMNS.cores);
  const errors = [...runs].map(([workload, samples]) => {
    const mean = (of: keyof (typeof samples)[number]) =>
      sum(samples.map((each) => each[of])) / samples.length;
    const rates = [mean('cycles'), mean('instructions')].map(
      (count) => (1e9 * count) / mean('nanoseconds') / COLUMNS.cores,
    );
    const watts = mean('watts');
    const conditions = {
      voltage: watts / mean('amperes'),
      frequency: 1e6 * mean('megahertz'),
      temperature: mean('celsius') + 273.15,
    };
    return Math.abs(powerOf(fit, { workload, watts, rates, ...conditions }) / watts - 1);
  });
  return sum(errors) / errors.length;
}

export default async function* (folder: string): AsyncIterable<Row> {
  const runs = runsIn(folder);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'wattloom-'));
  try {
    yield* meanAndWorst(
      'Cortex-A15, time at the third clock',
      await timeMisses(runs, scratch),
      0.02,
      0.15,
    );
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
  yield between(
    "Powmon's fit of cycles and instructions, on cBench",
    errorOfForeignFit(runs, folder),
    -Infinity,
    0.3,
    '%',
  );
}
