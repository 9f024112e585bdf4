// Plays each HotSniper run under its own clocks, on its floorplan, and sets its peak against its thermal log.
import fs from 'node:fs';
import path from 'node:path';
import { openSource } from '@wattloom/importers';
import { meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';
import { FOLDERS, platformOf, runAt, valuesIn } from './schedules.js';

const CHIP = 'hotspot/hotsniper/gainestown_4_core_l3_cache';
const AMBIENT = 318.15;

export default async function* (folder: string): AsyncIterable<Row> {
  const data = path.join(folder, 'data');
  const thermal = { floorplan: `${CHIP}.flp`, config: `${CHIP}.hotspot_config` };
  const [rise, power]: Miss[][] = [[], []];
  for (const parent of FOLDERS)
    for (const name of fs.readdirSync(path.join(data, parent)).sort()) {
      const file = path.join(parent, name);
      const peaks = valuesIn(openSource(file, data), 'PeriodicThermal.log').map((row) =>
        Math.max(...row),
      );
      if (peaks.length === 0) continue;
      const run = await runAt(file, data);
      // The logs lack the first interval, in which the clocks were still those of the start.
      const [first, ...rest] = run.schedule.lines;
      const lines = [{ ...first, frequencies: rest[0].frequencies }, ...rest];
      const { models, controllers } = platformOf(run, { ...run, schedule: { lines } });
      const metrics = await metricsOf({ models: { ...models, thermal }, controllers }, data);
      const logged = Math.max(...peaks) + 273.15;
      rise.push({ name, error: (metrics['thermal.peak'] - AMBIENT) / (logged - AMBIENT) - 1 });
      power.push({ name, error: metrics['power.mean'] / (run.watts ?? NaN) - 1 });
    }
  yield* meanAndWorst("HotSniper's peak over the ambient", rise, 0.12, 0.12);
  yield* meanAndWorst('its power, with heat', power, 0.02, 0.02);
}
