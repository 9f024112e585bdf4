import { Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { variation } from '@wattloom/variation';
import { vpm2 } from '@wattloom/vpm2';
import { medianCpuSeconds, type Figure } from '../measure.js';

export default async function* (): AsyncIterable<Figure> {
  const tasks = Array.from({ length: 48 }, (_, task) => task);
  const edges = tasks.flatMap((from) =>
    tasks.map((to) => ({ from, to, weight: 1 + ((from * 7 + to * 13) % 10) })),
  );
  const graph = { name: 'all-to-all', data: { tasks: tasks.map(String), edges } };
  // Without a TDP no pass ends early, which is the most work.
  for (const tdp of ['30 W', undefined]) {
    const platform = {
      models: [use(variation, { technology: '16nm' }), use(nocMesh, { fidelity: 'fast' })],
      controllers: [use(vpm2, { graph, tdp })],
    };
    yield {
      name: `VPM2 maps 48 tasks that all communicate on 64 tiles, under ${tdp ?? 'no TDP'}`,
      measured: await medianCpuSeconds(() => new Simulation(platform)),
      unit: 's',
      target: { atMost: 1 },
    };
  }
}
