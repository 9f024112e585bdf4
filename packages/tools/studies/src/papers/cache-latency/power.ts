import { mean } from '@wattloom/kernel';
import { POSITIVE, trend } from '../../claims.js';
import type { Series } from '../../figures.js';
import { deviation } from '../../statistics.js';
import type { Findings } from '../../study.js';
import { between, BUDGETS, MIXES, nameOf, TIME, WORKLOAD, type Setup } from './setup.js';

const PERIOD = 2;

/** Fig. 4, with 50 periods between the steps in place of 500. */
export async function budgetStep(setup: Setup): Promise<Findings> {
  const budget = [
    { budget: '60 W' },
    { at: '40 ms', budget: '40 W' },
    { at: '140 ms', budget: '60 W' },
  ];
  const under = (name: string, options: object) =>
    setup.watch(
      { duration: '200 ms', controllers: { [name]: { budget, ...options } } },
      'cache.power',
    );
  const pi = await under('cache-shared', {});
  const [small, large] = [
    await under('cache-ad-hoc', { step: 3 }),
    await under('cache-ad-hoc', { step: 25 }),
  ];
  const settling = ([power]: Series[]) => {
    const periods = Array.from({ length: 50 }, (_, index) =>
      mean(between(power, 40 + index * PERIOD, 40 + (index + 1) * PERIOD)),
    );
    return periods.findLastIndex((watts) => Math.abs(watts / 40 - 1) > 0.02) + 1;
  };
  const swing = ([power]: Series[]) => deviation(between(power, 110, 140));
  return {
    claims: [
      trend({
        id: 'ad-hoc-slow',
        statement:
          'After a step from 60 W to 40 W, Ad hoc with 3 banks settles later than the PI loop, by so many periods',
        paper: 'later',
        samples: pi.map((run, seed) => settling(small[seed]) - settling(run)),
        unit: '',
        expected: POSITIVE,
      }),
      trend({
        id: 'ad-hoc-swings',
        statement:
          'Ad hoc with 25 banks oscillates: its standard deviation, less that of the PI loop',
        paper: 'large oscillations',
        samples: pi.map((run, seed) => swing(large[seed]) - swing(run)),
        unit: 'W',
        expected: { above: 0.02 * 40 },
      }),
    ],
    figures: [
      {
        id: 'budget-step',
        title: 'Fig. 4: the budget falls from 60 W to 40 W and rises again',
        style: 'lines',
        x: TIME,
        y: { label: 'Cache power', unit: 'W' },
        series: Object.entries({ PI: pi, 'Ad hoc, 3 banks': small, 'Ad hoc, 25 banks': large }).map(
          ([name, [[power]]]) => ({ ...power, name }),
        ),
      },
    ],
  };
}

/** Fig. 5. */
export async function accuracy(setup: Setup): Promise<Findings> {
  const seeds = await setup.runAll(
    BUDGETS.flatMap((watts) =>
      MIXES.map((mix) => ({
        mix,
        controllers: { 'cache-shared': { budget: `${watts} W`, start: 'all' } },
      })),
    ),
  );
  const worst = (figure: (metrics: (typeof seeds)[0][0]) => number) =>
    seeds.map((runs) => Math.max(...runs.map(figure)));
  return {
    claims: [
      trend({
        id: 'power-accuracy',
        statement: 'Mean power is on budgets of 20, 35 and 50 W: the largest error',
        paper: 'precisely',
        samples: worst((metrics) => Math.abs(metrics['cache.budget.use'] - 1)),
        unit: '%',
        expected: { below: 0.02 },
      }),
      trend({
        id: 'power-deviation',
        statement: 'The largest standard deviation of power at those budgets',
        paper: 'under 2%',
        samples: worst((metrics) => metrics['cache.budget.deviation']),
        unit: '%',
        expected: { below: 0.02 },
      }),
    ],
    figures: [
      {
        id: 'power-accuracy',
        title: 'Fig. 5: mean power by workload and budget',
        style: 'bars',
        x: WORKLOAD,
        y: { label: 'Cache power', unit: 'W' },
        series: BUDGETS.map((watts, row) => ({
          name: `${watts} W`,
          x: MIXES.map(nameOf),
          y: MIXES.map(
            (_, column) => watts * seeds[0][row * MIXES.length + column]['cache.budget.use'],
          ),
        })),
      },
    ],
  };
}
