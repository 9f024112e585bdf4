import fs from 'node:fs';
import path from 'node:path';
import { ProgramFile } from '@wattloom/contracts';
import { importers, importFile, openSource, sum, textOf } from '@wattloom/importers';
import { isInputError, type Source } from '@wattloom/kernel';
import { metricsOf, near, type Row } from '../rows.js';

/** Files that hold no workload, and what their refusal must say. */
const REFUSED = {
  nocpu: 'no CPU',
  'broken-unit': 'no instructions',
  'human-readable': 'no intervals',
};

const numbers = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, value]) => Number(value));

/** The total that the source itself states, read without the importers. */
function statedTotal(source: Source): number {
  const summary = source.sibling('sim.out');
  if (summary)
    return sum(numbers(/^\s*Instructions.*/m.exec(textOf(summary))?.[0] ?? '', /(\d+)/g));
  const text = textOf(source);
  // An old gem5's sim_insts also holds what ran before the first dump's reset, such as the boot.
  const committed = sum(numbers(text, /^\S*cpus?\d*\.committedInsts\s+(\d+)/gm));
  if (committed > 0) return committed;
  return (
    numbers(text, /^simInsts\s+(\d+)/gm).at(-1) ?? sum(numbers(text, /,(\d+),,instructions,/g))
  );
}

export default async function* (folder: string): AsyncIterable<Row> {
  const data = path.join(folder, 'data');
  const files = ['hotsniper', 'gem5-stats', 'sniper', 'perf-stat'].flatMap((kind) =>
    fs
      .readdirSync(path.join(data, kind), { recursive: true, encoding: 'utf8' })
      .sort()
      .map((file) => path.join(kind, file)),
  );
  for (const file of files.filter((each) =>
    /CPIStack|sqlite3|stats\.txt|^perf-stat.*\./.test(each),
  )) {
    const source = openSource(file, data);
    const cause = Object.entries(REFUSED).find(([name]) => file.includes(name))?.[1];
    if (cause) {
      const said = await importFile(importers, { source, kind: ProgramFile }).then(
        () => 'imported',
        (error: unknown) => (isInputError(error) ? error.message : 'crashed'),
      );
      yield {
        subject: file,
        expected: `refused: ${cause}`,
        measured: said.includes(cause) ? 'refused' : said,
        holds: said.includes(cause),
      };
      continue;
    }
    const { instructions } = await metricsOf(
      { models: { workload: { apps: [{ file }] }, 'core-model': {} } },
      data,
    );
    yield near(file, Math.round(instructions), statedTotal(source), 0.001, '');
  }
  // The statistics show a clock of 1 GHz, where the configuration beside them says 4.
  const times = [
    ['hotsniper/qimolin/blackscholes2-1GHz/sim.stats.sqlite3.gz', '1 GHz', 122.76e-3],
    ['sniper/dem/fft-2th', '2 GHz', 238.46e-6],
    ['sniper/dem/fft-dvfs', '2.66 GHz', 288.804e-6],
    ['perf-stat/deater/i5-stream.perf.csv', '2.89 GHz', 12.9406],
    ['perf-stat/irish1435/t2_256.csv', '3.33 GHz', 9.0227],
  ] as const;
  for (const [file, frequency, expected] of times) {
    const { time } = await metricsOf(
      { models: { workload: { apps: [{ file }] }, 'core-model': { frequency } } },
      data,
    );
    yield near(`${file}: time at ${frequency}`, time, expected, 0.03, 's');
  }
  const file = 'perf-stat/deater/i5-stream.perf.csv';
  const { energy } = await metricsOf(
    {
      models: {
        workload: { apps: [{ file }] },
        'core-model': { frequency: '2.89 GHz' },
        'power-model': {},
      },
    },
    data,
  );
  const joules = sum(
    numbers(textOf(openSource(file, data)), /,([\d.]+),Joules,power\/energy-pkg/g),
  );
  yield near(`${file}: RAPL's energy`, energy, joules, 0.01, 'J');
}
