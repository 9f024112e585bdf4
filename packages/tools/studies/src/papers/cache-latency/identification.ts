import { mean } from '@wattloom/kernel';
import { around, extra, small, trend } from '../../claims.js';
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
  const slow = await setup.runAll([
    { duration: '320 ms', controllers: { 'cache-identify': { period: '8 ms' } } },
  ]);
  const power = await setup.runAll(KINDS.map((kind) => identify('power')([kind, kind])));
  const averaged = (seeds: typeof latency, name: string) =>
    seeds.map((runs) => mean(runs.map((metrics) => metrics[`cache-identify.${name}`])));
  const third = averaged(latency, 'rmse.3.3');
  const among = (isCounted: (mix: Mix) => boolean) =>
    latency.map((runs) => runs.filter((_, at) => isCounted(PAIRS[at])));
  const [hot, gaining] = [
    among((mix) => mix.includes('hot-set')),
    among((mix) => mix.every((name) => name === 'gaining')),
  ];
  const figure = (seeds: typeof latency, name: string) => mean(averaged(seeds, name)).toFixed(2);
  const orders = [0, 1, 2, 3];
  return {
    claims: [
      trend({
        id: 'model-a1',
        statement: "The latency model's a1, identified under white noise",
        paper: 0.595,
        samples: averaged(latency, 'a1'),
        unit: '',
        reason: `Three of our four streams gain nothing from a bank, so their latency has little memory. Two streams that do gain have an a1 of ${figure(gaining, 'a1')}.`,
      }),
      trend({
        id: 'model-b1',
        statement:
          "The latency model's b1: how much a core's latency falls in the period after it gets more banks",
        paper: 0.954,
        samples: averaged(latency, 'b1'),
        unit: '',
        reason: `More banks lie further from the core, so a stream that already fits gets slower: the pairs with our small working set have a b1 of ${figure(hot, 'b1')}. Even two streams that gain have ${figure(gaining, 'b1')}, since a new bank takes many periods to fill. With periods of 8 ms they have ${figure(slow, 'b1')}.`,
      }),
      trend({
        id: 'model-fit',
        statement:
          "The share of the latency ratio's variance that the model leaves unexplained (1 − R²)",
        ...small(0.13),
        samples: averaged(latency, 'explained').map((share) => 1 - share),
        unit: '%',
        reason: `In the pairs with our small working set, each resize causes a burst of misses that a linear model does not follow. Their R² is ${figure(hot, 'explained')}.`,
      }),
      trend({
        id: 'model-order',
        statement: 'How much more a first-order model errs than a third-order one',
        ...small(0.19),
        samples: averaged(latency, 'rmse.1.1').map((rmse, seed) => rmse / third[seed] - 1),
        unit: '%',
        reason: 'Our streams have no phases, so a longer history explains little more.',
      }),
      extra(
        'true by construction',
        trend({
          id: 'model-c',
          statement: 'The power of one bank, c, as identified',
          paper: 0.24,
          samples: averaged(power, 'c'),
          unit: 'W',
          expected: around(0.24, 0.012),
          note: "The banks' leakage is set to this figure, so it tests the fit and not the paper.",
        }),
      ),
    ],
    figures: [
      {
        id: 'model-orders',
        title: 'Table II: the error of the latency model by its orders',
        style: 'bars',
        x: { label: 'n1', unit: '' },
        y: { label: 'RMSE', unit: '' },
        series: [1, 2, 3].map((n2) => ({
          name: `n2 = ${n2}`,
          x: orders.map(String),
          y: orders.map((n1) => mean(averaged(latency, `rmse.${n1}.${n2}`))),
        })),
      },
    ],
  };
}
