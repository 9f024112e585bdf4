import { DEFAULT_PACKAGE, gridFloorplan, HeatSolver, modesOf, networkOf } from '@wattloom/thermal';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { alternate, cpuSeconds, medianCpuSeconds, type Figure } from '../measure.js';

const HOTSPOT = { name: "HotSpot's stated time", value: 12.1 };

const network = (width: number) =>
  networkOf(gridFloorplan(width * width, width, 0.016 / width), DEFAULT_PACKAGE);

export default async function* (): AsyncIterable<Figure> {
  const watts = Float64Array.from({ length: 64 }, (_, block) => 1 + (block % 3));
  const steps = (solver: HeatSolver) => {
    for (let step = 0; step < 1000; step++) solver.advance(watts, 1e-3);
  };
  const cold = await cpuSeconds(() => steps(new HeatSolver(modesOf(network(8)), 318.15)));
  const solver = new HeatSolver(modesOf(network(8)), 318.15);
  yield {
    name: '1,000 thermal steps on 8 x 8',
    measured: await medianCpuSeconds(() => steps(solver)),
    unit: 's',
    baseline: HOTSPOT,
    target: { atMost: 0.01 },
  };
  yield {
    name: 'the same with set-up, in a new process',
    measured: cold,
    unit: 's',
    baseline: HOTSPOT,
    target: { atMost: 0.066 },
  };
  const small = network(8);
  const general = () =>
    new EigenvalueDecomposition(new Matrix(small.conductances.map((row) => [...row])), {
      assumeSymmetric: true,
    });
  const [ours, theirs] = await alternate([
    () => cpuSeconds(() => modesOf(small)),
    () => cpuSeconds(general),
  ]);
  yield {
    name: 'modes of 8 x 8',
    measured: ours,
    unit: 's',
    baseline: { name: 'ml-matrix', value: theirs },
    target: { atMost: 0.5 },
  };
}
