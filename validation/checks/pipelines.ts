import { messageOf } from '@wattloom/kernel';
import { metricsOf, near, type Row } from '../rows.js';

const E3S = 'data/tgff/e3s/networking-cords.tgff';
const GRAPHS = [
  ...[0, 1, 2, 3].map((graph) => ({ path: E3S, graph })),
  ...[
    'tgff/e3s/telecom-cords.tgff',
    'tgff/tichdiji44/simple.tgff',
    'stg/sina33/fft.stg',
    'stg/sina33/sparse.stg',
    'dot/dslab/daggen-100-0.25-0.9-0.5-2.dot',
  ].map((file) => ({ path: `data/${file}` })),
];

function platform(graph: object, count: number) {
  const models = {
    'fpga-mpsoc-fifo': { graph, pipeline: true, packets: { count } },
    dvfs: {},
    'power-model': {},
  };
  return { models, controllers: { 'pipeline-dvfs': { budget: '75%' } } };
}

export default async function* (folder: string): AsyncIterable<Row> {
  for (const graph of GRAPHS) {
    const name = `${graph.path.split('/').at(-1)}${'graph' in graph ? ` ${graph.graph}` : ''}`;
    const [saturated, alone] = [
      await metricsOf(platform(graph, 500), folder),
      await metricsOf(platform(graph, 1), folder),
    ];
    yield near(
      `${name}: throughput against the plan`,
      saturated['packets.throughput'],
      saturated['plan.throughput'],
      0.01,
      '1/s',
    );
    yield near(
      `${name}: latency against the plan`,
      alone['packets.latency.mean'],
      alone['plan.latency'],
      0.01,
      's',
    );
  }
  const refusal = await metricsOf(
    platform({ path: 'data/dot/simgrid/dag_with_cycle.dot' }, 1),
    folder,
  ).then(() => 'it ran', messageOf);
  const cycle = /(\w+ → )+\w+/.exec(refusal)?.[0] ?? refusal;
  yield {
    subject: 'dag_with_cycle.dot is refused',
    expected: 'a cycle of 1 to 6',
    measured: cycle,
    holds: [...new Set(cycle.split(' → '))].sort().join('') === '123456',
  };
}
