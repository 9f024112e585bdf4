// Predicts each run of HotSniper and CoMeT from each other run of the same work, under its recorded clocks.
import fs from 'node:fs';
import path from 'node:path';
import { FrequencyScheduleFile, instructionsOf, ProgramFile } from '@wattloom/contracts';
import { importers, importFile, openSource, sum, textOf } from '@wattloom/importers';
import { mean, type Source } from '@wattloom/kernel';
import { between, meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';

export const FOLDERS = ['truth/comet', 'truth/hotsniper', 'hotsniper/qimolin'];

const textIn = (run: Source, name: string) => {
  const file = run.child(name);
  return file ? textOf(file) : '';
};
export const valuesIn = (run: Source, name: string) =>
  textIn(run, name)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(/\s+/).map(Number));

/** A run's inputs, and its results as read without the importers. */
export async function runAt(file: string, data: string) {
  const source = openSource(file, data);
  const stated = (label: string) =>
    (new RegExp(`^ *${label} +\\|(.*)`, 'm').exec(textIn(source, 'sim.out'))?.[1] ?? '')
      .split('|')
      .map(Number);
  const power = valuesIn(source, 'PeriodicPower.log').map(sum);
  const voltages = valuesIn(source, 'PeriodicVdd.log').flat();
  const clocks = valuesIn(source, 'PeriodicFrequency.log').flat();
  return {
    name: source.name,
    work: `${power.length > 0} ${/^benchmarks = (.*)/m.exec(textIn(source, 'sim.cfg'))?.[1]}`,
    program: (await importFile(importers, { source, kind: ProgramFile })).data,
    schedule: (await importFile(importers, { source, kind: FrequencyScheduleFile })).data,
    voltages: new Map(clocks.map((clock, at) => [clock, voltages[at]])),
    transition: `${/^transition_latency = (\d+)/m.exec(textIn(source, 'sim.cfg'))?.[1]} ns`,
    instructions: stated('Instructions'),
    time: Math.max(...stated('Time \\(ns\\)')) * 1e-9,
    // CoMeT's power is in another file, and is wrong where clocks differ.
    watts: power.length > 0 ? mean(power) : undefined,
  };
}
type Run = Awaited<ReturnType<typeof runAt>>;

/** Threads may have run on other cores. Each follows its own, or else the one whose work is nearest in size. */
function leadersOf(from: Run, to: Run): number[] {
  return from.program.threads.map((thread, core) => {
    const own = instructionsOf({ ...from.program, threads: [thread] });
    const gaps = to.instructions.map((other) => Math.abs(Math.log((own + 1) / (other + 1))));
    return gaps[core] < 0.05 ? core : gaps.indexOf(Math.min(...gaps));
  });
}

/** The levels and the transition time of a run, as options of dvfs. */
export function dvfsOf({ voltages, transition }: Run) {
  // Every run starts at 4 GHz, which its log need not show.
  const levels = [...new Map([[4, 1.4], ...voltages])].map(([clock, volts]) => ({
    frequency: `${clock} GHz`,
    voltage: `${volts} V`,
  }));
  return { levels, transition };
}

export function platformOf(from: Run, to: Run) {
  const schedule = { name: to.name, data: to.schedule };
  return {
    models: {
      workload: { apps: [{ file: { name: from.name, data: from.program } }] },
      'core-model': { cores: from.program.threads.length },
      dvfs: dvfsOf(to),
      'power-model': {},
    },
    controllers: { follow: { schedule, by: 'progress', cores: leadersOf(from, to) } },
  };
}

export default async function* (folder: string): AsyncIterable<Row> {
  const data = path.join(folder, 'data');
  const runs: Run[] = [];
  for (const parent of FOLDERS)
    for (const name of fs.readdirSync(path.join(data, parent)).sort())
      runs.push(await runAt(path.join(parent, name), data));
  const [comet, time, power, energy]: Miss[][] = [[], [], [], []];
  for (const from of runs)
    for (const to of runs.filter((each) => each !== from && each.work === from.work)) {
      const metrics = await metricsOf(platformOf(from, to), data);
      const name = `${to.name} from ${from.name}`;
      const miss = { name, error: metrics.time / to.time - 1 };
      if (to.watts) {
        time.push(miss);
        power.push({ name, error: metrics['power.mean'] / to.watts - 1 });
        energy.push({ name, error: metrics.energy / (to.watts * to.time) - 1 });
      } else comet.push(miss);
    }
  yield* meanAndWorst('HotSniper, time', time, 0.04, 0.1);
  yield* meanAndWorst('HotSniper, power', power, 0.03, 0.08);
  yield* meanAndWorst('HotSniper, energy', energy, 0.03, 0.08);
  // The aim is 10% at worst. Two pairs miss it, whose waits in the DRAM's queues differ: see docs/accuracy.md.
  yield* meanAndWorst('CoMeT, time', comet, 0.05, 0.17);
  yield* meanAndWorst('both, time', [...comet, ...time], 0.04, 0.17);
  const beyond = [...comet, ...time].filter(({ error }) => Math.abs(error) > 0.1);
  yield between('both, time: pairs that miss the aim of 10%', beyond.length, -Infinity, 2, '');
}
