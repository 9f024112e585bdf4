import fs from 'node:fs';
import path from 'node:path';
import { csv, gap, temperaturesOf } from '../heat.js';
import { between, type Row } from '../rows.js';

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
  const theirs = csv(at('transient.csv')).slice(1);
  const gaps = theirs.map(([, ...kelvin], step) => gap(ours[step], kelvin));
  yield row('transient, worst block', Math.max(...gaps), 0.15);

  const [names, ...rows] = fs
    .readFileSync(at('power.ptrace'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const mean = names.map(
    (_, block) => rows.reduce((sum, watts) => sum + Number(watts[block]), 0) / rows.length,
  );
  const powerTrace = { name: 'mean', data: { names, rows: [mean] } };
  const settled = async (grid?: object, signal?: string) =>
    (await temperaturesOf({ ...options, powerTrace, start: 'steady', grid }, folder, signal))[0];
  const column = (index: number) =>
    csv(at('steady.csv'))
      .slice(1)
      .map((fields) => fields[index]);
  yield row('steady, worst block', gap(await settled(), column(3)), 0.05);
  if (!fs.existsSync(at('steady_cells_layer0.csv'))) return;
  yield row('steady by the hottest cell', gap(await settled({ mapping: 'max' }), column(5)), 0.05);
  const cells = csv(at('steady_cells_layer0.csv')).reverse().flat();
  yield row('steady, worst cell', gap(await settled({}, 'thermal.cells'), cells), 0.05);
}

export default async function* (root: string): AsyncIterable<Row> {
  const folder = path.join(root, 'reference/hotspot-grid');
  for (const [name] of csv(path.join(folder, 'summary.csv')).slice(1))
    yield* checkCase(path.join(folder, name));
}
