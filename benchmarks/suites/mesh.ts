import { Network } from '@wattloom/contracts';
import { MILLISECOND, simulate, Simulation, use } from '@wattloom/kernel';
import { nocMesh } from '@wattloom/noc-mesh';
import { powerModel } from '@wattloom/power-model';
import { medianCpuSeconds, type Figure } from '../measure.js';

/** Cycles in a CPU second by offered rate, as stated with BookSim2's reference curves. */
const BOOKSIM = [
  [0.1, 20_000],
  [0.3, 6400],
];
const CYCLES = 20_000;
const OFFERS = 200;

export default async function* (): AsyncIterable<Figure> {
  for (const [rate, value] of BOOKSIM) {
    const platform = { duration: `${CYCLES} ns`, models: [use(nocMesh, { traffic: { rate } })] };
    yield {
      name: `An 8 x 8 mesh flit by flit, at rate ${rate}`,
      measured: CYCLES / (await medianCpuSeconds(() => simulate(platform))),
      unit: 'cycles/s',
      baseline: { name: 'BookSim2, stated', value },
      target: { atLeast: 5 },
    };
  }
  const flows = Array.from({ length: 64 * 64 }, (_, pair) => ({
    from: pair >> 6,
    to: pair & 63,
    packetsPerSecond: 1e5,
    flits: 5,
  }));
  const seconds = await medianCpuSeconds(() => {
    const simulation = new Simulation({
      duration: '1 s',
      models: [use(nocMesh, { fidelity: 'fast' }), use(powerModel)],
    });
    for (let offer = 1; offer <= OFFERS; offer++) {
      simulation.get(Network).offer('benchmark', flows);
      simulation.runUntil(offer * MILLISECOND);
    }
  });
  yield {
    name: 'An offer of 64 x 64 flows to the fast mesh',
    measured: seconds / OFFERS,
    unit: 's',
    target: { atMost: 1e-3 },
  };
}
