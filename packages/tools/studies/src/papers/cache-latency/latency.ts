import type { Metrics } from '@wattloom/kernel';
import { mean, trend } from '../../claims.js';
import type { Figure, Series } from '../../figures.js';
import type { Findings } from '../../study.js';
import {
  between,
  cyclesOf,
  IPC,
  ipcOf,
  LATENCY,
  MIXES,
  nameOf,
  TIME,
  WORKLOAD,
  type Setup,
} from './setup.js';

/** Core 0 has the higher priority. Cores 2 and 3 keep 64 banks each. */
export const PRIORITY = [1, 1.3, null, null];

/** Core 0's latency over another's, period by period. */
function ratioOf(cores: readonly Series[], other: (seconds: number) => number): Series {
  const [{ x, y }] = cores;
  return {
    name: 'Measured',
    x,
    y: y.map((latency, index) => latency / cores[other(Number(x[index]))].y[index]),
  };
}

const runFigure = (id: string, title: string, ratio: Series): Figure => ({
  id,
  title,
  style: 'lines',
  x: TIME,
  y: { label: 'Latency ratio', unit: '' },
  series: [ratio],
});

/** Figs. 6 and 7. A period is 0.2 ms, so the changes come at the paper's sampling points. */
export async function tracking(setup: Setup): Promise<Findings> {
  const pair = (ratio: number) => [ratio, 1, null, null];
  const steps = [
    { ratios: pair(0.8) },
    { at: '20 ms', ratios: pair(1.2) },
    { at: '60 ms', ratios: pair(0.8) },
  ];
  const partners = [{ ratios: pair(1.2) }, { at: '40 ms', ratios: [1.2, null, 1, null] }];
  const under = (ratios: object) => ({
    duration: '80 ms',
    controllers: { 'cache-latency': { ratios } },
  });
  const stepped = (await setup.watch(under(steps), 'cache.latency')).map((cores) =>
    ratioOf(cores, () => 1),
  );
  const streams = [
    { pattern: 'gaining', cores: [0, 1] },
    { pattern: 'gaining', size: '8 MiB', cores: [2, 3] },
  ];
  const switched = (
    await setup.watch(
      { ...under(partners), set: { 'models.s-nuca.streams': streams } },
      'cache.latency',
    )
  ).map((cores) => ratioOf(cores, (seconds) => (seconds <= 0.04 ? 1 : 2)));
  const errorBefore = (ratio: Series, end: number, target: number) =>
    Math.abs(mean(between(ratio, end - 10, end)) / target - 1);
  const tracked = { paper: 'tracked', unit: '%', holds: (error: number) => error < 0.03 };
  return {
    claims: [
      trend({
        ...tracked,
        id: 'set-points',
        statement:
          'Set points of 0.8, 1.2 and 0.8 are tracked: the largest error in the last 50 periods of each',
        samples: stepped.map((ratio) =>
          Math.max(
            errorBefore(ratio, 20, 0.8),
            errorBefore(ratio, 60, 1.2),
            errorBefore(ratio, 80, 0.8),
          ),
        ),
      }),
      trend({
        ...tracked,
        id: 'workload-change',
        statement:
          'The ratio returns to 1.2 when the other workload changes: the error in the last 50 periods',
        samples: switched.map((ratio) => errorBefore(ratio, 80, 1.2)),
      }),
    ],
    figures: [
      runFigure('set-points', 'Fig. 6: the set point goes from 0.8 to 1.2 and back', stepped[0]),
      runFigure(
        'workload-change',
        'Fig. 7: the loop is reconnected to another workload',
        switched[0],
      ),
    ],
  };
}

export const isSaturated = (metrics: Metrics): boolean => metrics['cache-latency.saturated'] > 0;

/** Figs. 8 and 9. */
export async function differentiation(setup: Setup): Promise<Findings> {
  const policies = {
    'cache-static': {},
    'cache-priority': { ratios: PRIORITY },
    'cache-latency': { ratios: PRIORITY },
  };
  const results: Metrics[][][] = [];
  for (const [name, options] of Object.entries(policies))
    results.push(
      await setup.runAll(MIXES.map((mix) => ({ mix, controllers: { [name]: options } }))),
    );
  const [even, priority, controlled] = results;
  const led = (runs: readonly Metrics[]) =>
    mean(runs.map((metrics) => Number(cyclesOf(metrics, 1) > 1.01 * cyclesOf(metrics, 0))));
  const miss = (runs: readonly Metrics[]) =>
    mean(runs.map((metrics) => Math.abs(cyclesOf(metrics, 1) / cyclesOf(metrics, 0) / 1.3 - 1)));
  const bars = (id: string, title: string, y: Figure['y'], figure: typeof ipcOf): Figure => ({
    id,
    title,
    style: 'bars',
    x: WORKLOAD,
    y,
    series: Object.keys(policies).flatMap((name, policy) =>
      [0, 1].map((core) => ({
        name: `${name}, core ${core}`,
        x: MIXES.map(nameOf),
        y: results[policy][0].map((metrics) => figure(metrics, core)),
      })),
    ),
  });
  return {
    claims: [
      trend({
        id: 'ratio-accuracy',
        statement:
          'Other workloads hold 1 : 1.3 too: the largest error where the loop is not saturated',
        paper: 'approximately',
        samples: controlled.map((runs) =>
          Math.max(
            ...runs
              .filter((metrics) => !isSaturated(metrics))
              .map((metrics) => metrics['cache-latency.error']),
          ),
        ),
        unit: '%',
        holds: (error) => error < 0.03,
      }),
      trend({
        id: 'against-static',
        statement:
          'Core 0 has the shorter latency, by over 1%, in more workloads than under Static: the gain in their share',
        paper: 7 / 12,
        samples: controlled.map((runs, seed) => led(runs) - led(even[seed])),
        unit: '%',
        holds: (gain) => gain > 0,
      }),
      trend({
        id: 'against-priority',
        statement:
          'Priority, which holds miss ratios, is further from 1 : 1.3 in latency: the difference in mean error',
        paper: 'further',
        samples: controlled.map((runs, seed) => miss(priority[seed]) - miss(runs)),
        unit: '%',
        holds: (gap) => gap > 0,
      }),
    ],
    figures: [
      {
        id: 'ratio-accuracy',
        title: 'Fig. 8: the latency ratio over its set point',
        style: 'bars',
        x: WORKLOAD,
        y: { label: 'Accuracy', unit: '%' },
        series: [
          {
            name: 'cache-latency',
            x: MIXES.map(nameOf),
            y: controlled[0].map((metrics) => 1 + metrics['cache-latency.group.1.error']),
          },
        ],
      },
      bars('policies-latency', 'Fig. 9(a): latencies under three policies', LATENCY, cyclesOf),
      bars('policies-ipc', 'Fig. 9(b): IPC under three policies', IPC, ipcOf),
    ],
  };
}
