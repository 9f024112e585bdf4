import path from 'node:path';
import { metricsOf, near, type Row } from '../rows.js';
import { recordsIn } from '../tables.js';

const table = (folder: string, name: string) =>
  recordsIn(path.join(folder, 'reference/booksim2', name));

export default async function* (folder: string): AsyncIterable<Row> {
  const run = (pattern: string, rate: number, fidelity: string) => {
    const traffic = { pattern, rate, packetFlits: 5, warmup: '5 us' };
    const mesh = { width: 8, height: 8, virtualChannels: 4, bufferFlits: 5, fidelity, traffic };
    return metricsOf({ duration: '20 us', models: { 'noc-mesh': mesh } }, folder);
  };
  for (const curve of table(folder, 'saturation.csv')) {
    const { traffic } = curve;
    for (const point of table(folder, 'latency.csv').filter((row) => row.traffic === traffic)) {
      const rate = Number(point.offered_flits_node_cycle);
      for (const [fidelity, reach, tolerance] of [
        ['flits', 0.8, 0.03],
        ['fast', 0.5, 0.1],
      ] as const) {
        if (rate > reach * Number(curve.saturation_3x_lo)) continue;
        yield near(
          `${traffic} at ${rate}, ${fidelity}: latency in cycles`,
          (await run(traffic, rate, fidelity))['noc.latency.cycles'],
          Number(point.packet_latency_mean),
          tolerance,
          '',
        );
      }
    }
    yield near(
      `${traffic} at 1: throughput`,
      (await run(traffic, 1, 'flits'))['noc.throughput'],
      Number(curve['accepted_mean_at_offered_1.0']),
      0.05,
      '',
    );
  }
}
