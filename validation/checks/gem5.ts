import { metricsOf, near, type Row } from '../rows.js';

/** Seconds at 1, 2 and 3 GHz, as gem5 simulated them. */
const TIMES = {
  bzip: [0.161025, 0.083982, 0.058385],
  hmmer: [0.11853, 0.059396, 0.039646],
  libm: [0.262327, 0.174671, 0.146433],
};

const fileOf = (program: string, gigahertz: number) =>
  `data/gem5-stats/spec2006-freq/${program}_${gigahertz}GHz.stats.txt.gz`;

export default async function* (folder: string): AsyncIterable<Row> {
  for (const [program, times] of Object.entries(TIMES)) {
    const workload = {
      apps: [{ file: fileOf(program, 2) }],
    };
    for (const [index, expected] of times.entries()) {
      const frequency = `${index + 1} GHz`;
      const { time } = await metricsOf(
        { models: { workload, 'core-model': { frequency } } },
        folder,
      );
      yield near(
        `${program} from 2 GHz: time at ${frequency}`,
        time,
        expected,
        frequency === '2 GHz' ? 0.01 : 0.1,
        's',
      );
      const [path, other] = [1, 2, 3]
        .filter((each) => each !== index + 1)
        .map((each) => fileOf(program, each));
      const apps = [{ file: { path, with: [other] } }];
      const fitted = await metricsOf(
        { models: { workload: { apps }, 'core-model': { frequency } } },
        folder,
      );
      yield near(
        `${program} from the other two: time at ${frequency}`,
        fitted.time,
        expected,
        0.015,
        's',
      );
    }
  }
}
