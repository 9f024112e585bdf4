import { mean, trend } from '../../claims.js';
import type { Findings } from '../../study.js';
import type { Mix, Setup } from './setup.js';

/** The four behaviours of section III-A, in the ten pairs of Table I. */
const KINDS = ['oversized', 'streaming', 'gaining', 'hot-set'] as const;
const PAIRS = KINDS.flatMap((first, index) =>
  KINDS.slice(index).map((second): Mix => [first, second]),
);

export async function identification(setup: Setup): Promise<Findings> {
  const identify = (loop: string) => (mix: Mix) => ({
    mix,
    duration: '30 ms',
    controllers: { 'cache-identify': { loop } },
  });
  const latency = await setup.runAll(PAIRS.map(identify('latency')));
  const power = await setup.runAll(KINDS.map((kind) => identify('power')([kind, kind])));
  const averaged = (seeds: typeof latency, name: string) =>
    seeds.map((runs) => mean(runs.map((metrics) => metrics[`cache-identify.${name}`])));
  const third = averaged(latency, 'rmse.3.3');
  const orders = [0, 1, 2, 3];
  return {
    claims: [
      trend({
        id: 'model-b1',
        statement:
          'Under white noise, banks moved to one core lower its latency ratio in the next period: b1',
        paper: 0.954,
        samples: averaged(latency, 'b1'),
        unit: '',
        holds: (b1) => b1 > 0,
        note: 'A new bank is empty and takes many periods to fill, so at first it adds misses. Three of the four streams never gain from one. The loops work on the slower response.',
      }),
      trend({
        id: 'model-order',
        statement: 'A first-order model errs little more than a third-order one',
        paper: 0.19,
        samples: averaged(latency, 'rmse.1.1').map((rmse, seed) => rmse / third[seed] - 1),
        unit: '%',
        holds: (excess) => excess < 0.5,
      }),
      trend({
        id: 'model-c',
        statement: 'Power is linear in the banks, with slope c',
        paper: 0.24,
        samples: averaged(power, 'c'),
        unit: 'W',
        holds: (slope) => Math.abs(slope / 0.24 - 1) < 0.05,
        note: "The banks' leakage is set to this figure, so it tests the fit and not the paper.",
      }),
    ],
    figures: [
      {
        id: 'model-orders',
        title: 'Table II: the error of the latency model by its orders',
        style: 'lines',
        x: { label: 'n1', unit: '' },
        y: { label: 'RMSE', unit: '' },
        series: [1, 2, 3].map((n2) => ({
          name: `n2 = ${n2}`,
          x: orders,
          y: orders.map((n1) => mean(averaged(latency, `rmse.${n1}.${n2}`))),
        })),
      },
    ],
  };
}
