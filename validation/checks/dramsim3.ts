// Runs the memory of each of DRAMsim3's .ini files under the traffic of each point of its curves.
import fs from 'node:fs';
import path from 'node:path';
import { meanAndWorst, metricsOf, type Miss, type Row } from '../rows.js';
import { recordsIn } from '../tables.js';

export default async function* (folder: string): AsyncIterable<Row> {
  const reference = path.join(folder, 'reference/dramsim3');
  for (const config of fs.readdirSync(reference).filter((file) => file.endsWith('.ini'))) {
    const memory = path.basename(config, '.ini');
    const [latency, saturation, power]: Miss[][] = [[], [], []];
    for (const point of recordsIn(path.join(reference, `${memory}.csv`))) {
      const { pattern, status, write_share: writes, offered_GBps: rate } = point;
      const traffic = { pattern, rate: `${rate} GB/s`, writes: Number(writes) };
      const metrics = await metricsOf({ models: { dram: { config, traffic } } }, reference);
      const miss = (metric: string, column: string, unit = 1) => ({
        name: `${pattern}, ${writes} writes, ${rate} GB/s`,
        error: metrics[metric] / (unit * Number(point[column])) - 1,
      });
      if (status === 'ok') latency.push(miss('dram.latency', 'read_latency_ns', 1e-9));
      if (status === 'saturated') saturation.push(miss('dram.bandwidth', 'accepted_GBps', 1e9));
      power.push(miss('dram.power', 'power_W'));
    }
    yield* meanAndWorst(`${memory}, latency to 80%`, latency, 0.06, 0.15);
    yield* meanAndWorst(`${memory}, saturation`, saturation, 0.05, 0.1);
    yield* meanAndWorst(`${memory}, power`, power, 0.02, 0.05);
  }
}
