import fs from 'node:fs';
import path from 'node:path';
import { gap, temperaturesOf } from '../heat.js';
import { between, metricsOf, type Row } from '../rows.js';
import { columnMeans, fieldsIn } from '../tables.js';

async function* checkCase(folder: string, name: string): AsyncIterable<Row> {
  const file = (ending: string) => path.join(folder, `${name}.${ending}.csv`);
  const [header, ...runs] = fieldsIn(file('power'));
  const rows = runs.flatMap(([, steps, ...watts]) =>
    Array<number[]>(Number(steps)).fill(watts.map(Number)),
  );
  const numbers: Record<string, number> = JSON.parse(
    fs.readFileSync(path.join(folder, 'package.json'), 'utf8'),
  );
  const config = {
    name: 'package',
    data: Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, `${value}`])),
  };
  const seconds = name === 'gcc' ? 0.01 : 0.001;
  const options = { floorplan: 'floorplan.csv', config, step: `${seconds} s` };
  const traceOf = (watts: number[][]) => ({ name, data: { names: header.slice(2), rows: watts } });
  const subject = `HotSpot ${path.basename(folder)} ${name}`;

  const mean = columnMeans(rows);
  const [steady] = await temperaturesOf(
    { ...options, powerTrace: traceOf([mean]), start: 'steady' },
    folder,
  );
  yield between(
    `${subject}: steady, worst block`,
    gap(
      steady,
      fieldsIn(file('steady'))
        .slice(1)
        .map((row) => row[2]),
    ),
    -Infinity,
    0.05,
    'K',
  );
  for (const [ending, start] of [
    ['transient', undefined],
    ['transient_from_steady', 'steady'],
  ] as const) {
    if (!fs.existsSync(file(ending))) continue;
    const ours = await temperaturesOf({ ...options, powerTrace: traceOf(rows), start }, folder);
    const worst = Math.max(
      ...fieldsIn(file(ending))
        .slice(1)
        .map(([time, ...theirs]) => gap(ours[Math.round(Number(time) / seconds) - 1], theirs)),
    );
    yield between(
      `${subject}: ${ending.replaceAll('_', ' ')}, worst block`,
      worst,
      -Infinity,
      0.1,
      'K',
    );
  }
}

export default async function* (root: string): AsyncIterable<Row> {
  for (const floorplan of ['ev6', 'grid4x4', 'grid8x8']) {
    const folder = path.join(root, 'reference/hotspot', floorplan);
    for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.power.csv')))
      yield* checkCase(folder, file.split('.')[0]);
  }

  const example = await metricsOf(
    {
      models: {
        thermal: { floorplan: 'ev6.flp', config: 'example.config', powerTrace: 'gcc.ptrace' },
      },
    },
    path.join(root, 'data/hotspot/uva/example1'),
  );
  const reference = (ending: string) =>
    fieldsIn(path.join(root, `reference/hotspot/ev6/gcc.${ending}.csv`)).slice(1);
  const peak = Math.max(...reference('transient').flatMap((row) => row.slice(1).map(Number)));
  const steady = Math.max(...reference('steady').map((row) => Number(row[2])));
  yield between(
    "HotSpot's own example: error of the peak",
    Math.abs(example['thermal.peak'] - peak),
    -Infinity,
    0.1,
    'K',
  );
  yield between(
    "HotSpot's own example: error of the steady peak",
    Math.abs(example['thermal.steady.peak'] - steady),
    -Infinity,
    0.05,
    'K',
  );
}
