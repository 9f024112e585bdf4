import { mean, type Metrics } from '@wattloom/kernel';
import { always, POSITIVE, trend } from '../../claims.js';
import { percent } from '../../claim-text.js';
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
  type Mix,
  type Run,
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
  const unlike: Run = {
    mix: ['gaining', 'gaining-early'],
    cores: [
      [0, 1],
      [2, 3],
    ],
  };
  const switched = (await setup.watch({ ...under(partners), ...unlike }, 'cache.latency')).map(
    (cores) => ratioOf(cores, (seconds) => (seconds <= 0.04 ? 1 : 2)),
  );
  const errorBefore = (ratio: Series, end: number, target: number) =>
    Math.abs(mean(between(ratio, end - 10, end)) / target - 1);
  const tracked = { paper: 'tracked', unit: '%', expected: { below: 0.03 } };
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

/** Says which runs saturate, and what is left without them. Each seed has runs of `mixes`. */
export function saturationIn(
  seeds: readonly (readonly Metrics[])[],
  mixes: readonly Mix[],
  rest: (runs: readonly Metrics[]) => string,
): string {
  const names = new Set(
    seeds.flatMap((runs) => mixes.filter((_, at) => isSaturated(runs[at])).map(nameOf)),
  );
  const all = seeds.flat();
  const free = all.filter((metrics) => !isSaturated(metrics));
  return `The loop saturates in ${all.length - free.length} of ${all.length} runs (${[...names].join(', ')}): it runs out of banks to move before those streams reach 1 : 1.3. The paper chose a set point for each workload. Without those runs, the ${rest(free)}.`;
}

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
  const inverted = (runs: readonly Metrics[]) =>
    mean(runs.map((metrics) => Number(cyclesOf(metrics, 1) < cyclesOf(metrics, 0))));
  const errorOf = (metrics: Metrics) => metrics['cache-latency.error'];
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
        statement: 'Other workloads hold 1 : 1.3 too: the largest error',
        paper: 'approximately',
        samples: controlled.map((runs) => Math.max(...runs.map(errorOf))),
        unit: '%',
        expected: { below: 0.03 },
        reason: saturationIn(
          controlled,
          MIXES,
          (runs) => `largest error is ${percent(Math.max(...runs.map(errorOf)))}`,
        ),
      }),
      trend({
        id: 'against-static',
        statement:
          'The share of workloads in which core 1 has the shorter latency: under Static, less under control',
        paper: 7 / 12,
        samples: controlled.map((runs, seed) => inverted(even[seed]) - inverted(runs)),
        unit: '%',
        reason:
          'Our cores are alike, and most of our workloads run one stream on all of them. Under Static their latencies are then equal, where in the paper either core can be ahead.',
      }),
      always({
        id: 'ipc-order',
        statement: 'Where all cores run one program, core 0 has the higher IPC',
        cases: controlled.flatMap((runs) =>
          runs
            .filter((_, at) => MIXES[at][0] === MIXES[at][1])
            .map((metrics) => ipcOf(metrics, 0) > ipcOf(metrics, 1)),
        ),
      }),
      trend({
        id: 'against-priority',
        statement:
          'Priority, which holds miss ratios, is further from 1 : 1.3 in latency: the difference in mean error',
        paper: 'further',
        samples: controlled.map((runs, seed) => miss(priority[seed]) - miss(runs)),
        unit: '%',
        expected: POSITIVE,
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
