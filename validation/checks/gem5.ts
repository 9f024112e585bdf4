import { meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';

/** Seconds at 1, 2 and 3 GHz, as gem5 simulated them. */
const TIMES = {
  bzip: [0.161025, 0.083982, 0.058385],
  hmmer: [0.11853, 0.059396, 0.039646],
  libm: [0.262327, 0.174671, 0.146433],
};

const fileOf = (program: string, gigahertz: number) =>
  `data/gem5-stats/spec2006-freq/${program}_${gigahertz}GHz.stats.txt.gz`;

export default async function* (folder: string): AsyncIterable<Row> {
  const [own, fromOne, fromTwo]: Miss[][] = [[], [], []];
  for (const [program, times] of Object.entries(TIMES))
    for (const [index, expected] of times.entries()) {
      const frequency = `${index + 1} GHz`;
      async function missOf(...clocks: number[]): Promise<Miss> {
        const [path, ...others] = clocks.map((each) => fileOf(program, each));
        const workload = { apps: [{ file: { path, with: others } }] };
        const { time } = await metricsOf(
          { models: { workload, 'core-model': { frequency } } },
          folder,
        );
        return {
          name: `${program} at ${frequency} from ${clocks.join(' and ')} GHz`,
          error: time / expected - 1,
        };
      }
      const others = [1, 2, 3].filter((each) => each !== index + 1);
      own.push(await missOf(index + 1));
      for (const other of others) fromOne.push(await missOf(other));
      fromTwo.push(await missOf(...others));
    }
  yield* meanAndWorst('gem5, time at its own clock', own, 0.001, 0.01);
  yield* meanAndWorst('gem5, time from one other clock', fromOne, 0.04, 0.1);
  yield* meanAndWorst('gem5, time from the other two', fromTwo, 0.01, 0.015);
}
