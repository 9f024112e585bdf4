import path from 'node:path';
import { TaskGraphFile } from '@wattloom/contracts';
import { periodOf } from '@wattloom/fpga-mpsoc-fifo';
import { importers, importFile, openSource } from '@wattloom/importers';
import { metricsOf, near, type Row } from '../rows.js';
import { fieldsIn } from '../tables.js';

export default async function* (folder: string): AsyncIterable<Row> {
  const [, ...rows] = fieldsIn(path.join(folder, 'reference/sdf3/periods.csv'));
  for (const [name, variant, expected] of rows) {
    const file = `data/sdf3/sdf3-testbench/${name}.xml`;
    const fifo = variant.endsWith('bounded') ? 'one-iteration' : 'unbounded';
    const concurrent = variant === 'as_is';
    const { data } = await importFile(importers, {
      source: openSource(file, folder),
      kind: TaskGraphFile,
    });
    const subject = `SDF3 ${name}, ${concurrent ? 'concurrent' : fifo}`;
    yield near(
      `${subject}: analysis`,
      periodOf(data, { fifo, concurrent }),
      Number(expected),
      0,
      '',
    );
    if (concurrent) continue;
    const metrics = await metricsOf(
      { models: { 'fpga-mpsoc-fifo': { graph: file, cores: '1 MHz', fifo, iterations: 100 } } },
      folder,
    );
    yield near(
      `${subject}: simulation`,
      metrics['dataflow.period'],
      Number(expected) * 1e-6,
      0.005,
      's',
    );
    if (fifo === 'unbounded') continue;
    const graph = { graph: file, cores: '1 MHz', fifo, iterations: 20 };
    const mesh = { fidelity: 'fast', frequency: '100 GHz' };
    const onMesh = await metricsOf(
      { models: { 'fpga-mpsoc-fifo': graph, 'noc-mesh': mesh } },
      folder,
    );
    yield near(
      `${subject}: on a fast mesh`,
      onMesh['dataflow.period'],
      Number(expected) * 1e-6,
      0.005,
      's',
    );
  }
}
