import fs from 'node:fs';
import path from 'node:path';
import { gap, temperaturesOf } from '../heat.js';
import { between, type Row } from '../rows.js';
import { columnMeans, fieldsIn } from '../tables.js';

async function* checkCase(folder: string): AsyncIterable<Row> {
  const at = (name: string) => path.join(folder, name);
  const floorplan = fs.existsSync(at('chip.flp')) ? 'chip.flp' : undefined;
  const options = { config: 'run.config', floorplan, powerTrace: 'power.ptrace' };
  const hasMaterials = folder.endsWith('materials');
  const row = (what: string, kelvin: number, most: number) =>
    between(
      `HotSpot ${path.basename(folder)}: ${what}`,
      kelvin,
      -Infinity,
      hasMaterials ? 0.5 : most,
      'K',
    );

  const ours = await temperaturesOf(options, folder);
  const theirs = fieldsIn(at('transient.csv')).slice(1);
  const gaps = theirs.map(([, ...kelvin], step) => gap(ours[step], kelvin));
  yield row('transient, worst block', Math.max(...gaps), 0.15);

  const [names, ...rows] = fieldsIn(at('power.ptrace'), /\s+/);
  const mean = columnMeans(rows.map((watts) => watts.map(Number)));
  const powerTrace = { name: 'mean', data: { names, rows: [mean] } };
  const settled = async (grid?: object, signal?: string) =>
    (await temperaturesOf({ ...options, powerTrace, start: 'steady', grid }, folder, signal))[0];
  const column = (index: number) =>
    fieldsIn(at('steady.csv'))
      .slice(1)
      .map((fields) => fields[index]);
  yield row('steady, worst block', gap(await settled(), column(3)), 0.05);
  if (!fs.existsSync(at('steady_cells_layer0.csv'))) return;
  yield row('steady by the hottest cell', gap(await settled({ mapping: 'max' }), column(5)), 0.05);
  const cells = fieldsIn(at('steady_cells_layer0.csv')).reverse().flat();
  yield row('steady, worst cell', gap(await settled({}, 'thermal.cells'), cells), 0.05);
}

export default async function* (root: string): AsyncIterable<Row> {
  const folder = path.join(root, 'reference/hotspot-grid');
  for (const [name] of fieldsIn(path.join(folder, 'summary.csv')).slice(1))
    yield* checkCase(path.join(folder, name));
}
