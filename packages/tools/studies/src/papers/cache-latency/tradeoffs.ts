import { formatQuantity, mean, type Metrics } from '@wattloom/kernel';
import { always, POSITIVE, small, trend } from '../../claims.js';
import type { Figure } from '../../figures.js';
import type { Findings } from '../../study.js';
import { isSaturated, PRIORITY, saturationIn } from './latency.js';
import {
  BUDGETS,
  CORES,
  cyclesOf,
  IPC,
  ipcOf,
  LATENCY,
  MIXES,
  nameOf,
  WORKLOAD,
  type Setup,
} from './setup.js';

const RISING = [20, 25, 30, 35, 40, 45, 50, 55];

/** Fig. 10. */
export async function risingBudget(setup: Setup): Promise<Findings> {
  const seeds = await setup.runAll(
    RISING.map((watts) => ({ set: { 'controllers.cache-latency.budget': `${watts} W` } })),
  );
  const lines = (id: string, title: string, y: Figure['y'], figure: typeof ipcOf): Figure => ({
    id,
    title,
    style: 'lines',
    x: { label: 'Budget', unit: 'W' },
    y,
    series: CORES.map((core) => ({
      name: `Core ${core}`,
      x: RISING,
      y: seeds[0].map((metrics) => figure(metrics, core)),
    })),
  });
  const leastGain = (runs: readonly Metrics[]) =>
    Math.min(
      ...runs
        .slice(1)
        .flatMap((metrics, step) =>
          CORES.map((core) => ipcOf(metrics, core) / ipcOf(runs[step], core) - 1),
        ),
    );
  return {
    claims: [
      trend({
        id: 'four-ratios',
        statement: '1 : 1.25 : 1.25 : 1.5 is held from 20 W to 55 W: the largest error',
        paper: 'under 1%',
        samples: seeds.map((runs) =>
          Math.max(...runs.map((metrics) => metrics['cache-latency.error'])),
        ),
        unit: '%',
        expected: { below: 0.01 },
      }),
      trend({
        id: 'fair-sharing',
        statement:
          'Cores with equal set points get equal latencies: the largest difference in cycles',
        paper: 'under 5',
        samples: seeds.map((runs) =>
          Math.max(...runs.map((metrics) => Math.abs(cyclesOf(metrics, 1) - cyclesOf(metrics, 2)))),
        ),
        unit: '',
        expected: { below: 5 },
      }),
      trend({
        id: 'budget-buys-speed',
        statement: "Each 5 W raises every thread's IPC: the least gain",
        paper: 'rises',
        samples: seeds.map(leastGain),
        unit: '%',
        expected: POSITIVE,
      }),
    ],
    figures: [
      lines('budgets-latency', 'Fig. 10(a): latencies by budget', LATENCY, cyclesOf),
      lines('budgets-ipc', 'Fig. 10(b): IPC by budget', IPC, ipcOf),
      lines(
        'budgets-ratio',
        'Fig. 10(c): latencies relative to core 0',
        { label: 'Latency ratio', unit: '' },
        (metrics, core) => cyclesOf(metrics, core) / cyclesOf(metrics, 0),
      ),
    ],
  };
}

/** Fig. 11. */
export async function mixesUnderBudgets(setup: Setup): Promise<Findings> {
  const seeds = await setup.runAll(
    BUDGETS.flatMap((watts) =>
      MIXES.map((mix) => ({
        mix,
        controllers: { 'cache-latency': { budget: `${watts} W`, ratios: PRIORITY } },
      })),
    ),
  );
  const row = (runs: readonly Metrics[], index: number) =>
    runs.slice(index * MIXES.length, (index + 1) * MIXES.length);
  const bars = (id: string, title: string, y: Figure['y'], figure: typeof ipcOf): Figure => ({
    id,
    title,
    style: 'bars',
    x: WORKLOAD,
    y,
    series: BUDGETS.flatMap((watts, index) =>
      [0, 1].map((core) => ({
        name: `${watts} W, core ${core}`,
        x: MIXES.map(nameOf),
        y: row(seeds[0], index).map((metrics) => figure(metrics, core)),
      })),
    ),
  });
  const saturated = (runs: readonly Metrics[]) => runs.filter(isSaturated).length;
  const isQuickerWithMore = (runs: readonly Metrics[], mix: number) =>
    [0, 1].every((core) => cyclesOf(row(runs, 2)[mix], core) < cyclesOf(row(runs, 0)[mix], core));
  const errors = (runs: readonly Metrics[]) =>
    runs.map((metrics) => metrics['cache-latency.error']);
  const largest = (runs: readonly Metrics[]) => Math.max(...errors(runs));
  const without = (name: string, figure: typeof largest) =>
    saturationIn(
      seeds,
      BUDGETS.flatMap(() => MIXES),
      (runs) => `${name} is ${formatQuantity(figure(runs), '%', 2)}`,
    );
  return {
    claims: [
      trend({
        id: 'two-tier-error',
        statement:
          'The mean error of the latency ratio with both tiers, over all workloads and budgets',
        ...small(0.002),
        samples: seeds.map((runs) => mean(errors(runs))),
        unit: '%',
        reason: without('mean', (runs) => mean(errors(runs))),
      }),
      trend({
        id: 'two-tier-error-most',
        statement: 'The largest error of the latency ratio there',
        ...small(0.031),
        samples: seeds.map(largest),
        unit: '%',
        reason: without('largest', largest),
      }),
      always({
        id: 'two-tier-order',
        statement: 'Core 0 has the shorter latency, for every workload and budget',
        cases: seeds.flat().map((metrics) => cyclesOf(metrics, 0) < cyclesOf(metrics, 1)),
      }),
      trend({
        id: 'two-tier-ipc',
        statement:
          'The share of those runs in which core 0 does not have the higher IPC (3 of 36 in the paper)',
        ...small(3 / 36),
        samples: seeds.map((runs) =>
          mean(runs.map((metrics) => Number(ipcOf(metrics, 0) <= ipcOf(metrics, 1)))),
        ),
        unit: '%',
        reason:
          "Ours does better: all our cores have the same CPI and rate of accesses, so the shorter latency gives the higher IPC. The paper's exception is a pair of unlike programs.",
      }),
      always({
        id: 'budget-lowers-latency',
        statement: 'Both cores have a shorter latency at 50 W than at 20 W, for every workload',
        cases: seeds.flatMap((runs) => MIXES.map((_, at) => isQuickerWithMore(runs, at))),
        reason: `A stream that gains nothing from more banks only has further to go to them. It fails for: ${MIXES.filter(
          (_, at) => !seeds.every((runs) => isQuickerWithMore(runs, at)),
        )
          .map(nameOf)
          .join(', ')}.`,
      }),
      trend({
        id: 'saturation',
        statement: 'More workloads saturate at 20 W than at 50 W, by so many',
        paper: 1,
        samples: seeds.map((runs) => saturated(row(runs, 0)) - saturated(row(runs, 2))),
        unit: '',
        reason:
          'These streams either reach 1 : 1.3 with few banks or gain too little from any number, so the budget hardly decides it.',
      }),
    ],
    figures: [
      bars('mixes-latency', 'Fig. 11(a): latencies by workload and budget', LATENCY, cyclesOf),
      bars('mixes-ipc', 'Fig. 11(b): IPC by workload and budget', IPC, ipcOf),
    ],
  };
}
