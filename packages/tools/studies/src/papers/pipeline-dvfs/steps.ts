import { mean, type Metrics } from '@wattloom/kernel';
import { exact, extra, trend } from '../../claims.js';
import { seriesOf } from '../../figures.js';
import type { Lab } from '../../lab.js';
import type { Findings } from '../../study.js';
import { least, most, NAMES, stagesOf } from './pipelines.js';

/** Sections IV-C and IV-D. The budget is so low that steps one and two run to their ends. */
export async function firstSteps(lab: Lab): Promise<Findings> {
  const bySeed: Metrics[][] = [];
  for (const seed of lab.seeds) {
    const setOf = (name: string) => ({
      'models.fpga-mpsoc-fifo.pipeline': stagesOf(name, seed),
      'controllers.pipeline-dvfs.budget': '38.3%',
    });
    bySeed.push(
      await lab.runAll(NAMES.map((name) => ({ platform: 'opteron.yaml', set: setOf(name) }))),
    );
  }
  const change = (step: string, figure: string) => (metrics: Metrics) =>
    metrics[`plan.${step}.${figure}`] / metrics[`plan.first.${figure}`] - 1;
  const unchanged = (id: string, statement: string, of: (metrics: Metrics) => number) =>
    exact({
      id,
      statement,
      unit: '%',
      paper: 0,
      measured: Math.max(...bySeed.flat().map((metrics) => Math.abs(of(metrics)))),
      within: 1e-12,
    });
  const moves = (
    id: string,
    statement: string,
    paper: number,
    of: (metrics: Metrics) => number,
    over = mean,
  ) =>
    trend({
      id,
      statement,
      unit: '%',
      paper,
      samples: bySeed.map((runs) => over(runs.map(of))),
    });
  const bars = {
    'power after step one': change('step1', 'power'),
    'power after step two': change('step2', 'power'),
    'latency after step two': change('step2', 'latency'),
  };
  return {
    claims: [
      extra(
        'true by construction',
        unchanged(
          'step-one-throughput',
          'The largest change of throughput in step one',
          change('step1', 'throughput'),
        ),
      ),
      unchanged(
        'step-one-latency',
        'The largest change of latency in step one',
        change('step1', 'latency'),
      ),
      unchanged(
        'step-two-throughput',
        'The largest change of throughput in step two',
        change('step2', 'throughput'),
      ),
      moves(
        'step-one-power',
        'The mean change of power after step one',
        -0.105,
        change('step1', 'power'),
      ),
      moves(
        'step-one-power-most',
        'The largest change of power after step one',
        -0.231,
        change('step1', 'power'),
        least,
      ),
      moves(
        'step-two-power',
        'The mean change of power after step two',
        -0.241,
        change('step2', 'power'),
      ),
      moves(
        'step-two-power-most',
        'The largest change of power after step two',
        -0.345,
        change('step2', 'power'),
        least,
      ),
      moves(
        'step-two-latency',
        'The mean change of latency after step two',
        0.245,
        change('step2', 'latency'),
      ),
      moves(
        'step-two-latency-most',
        'The largest change of latency after step two',
        0.299,
        change('step2', 'latency'),
        most,
      ),
    ],
    figures: [
      {
        id: 'steps',
        title: 'What steps one and two change (Figs. 7 to 9)',
        style: 'bars',
        x: { label: 'pipeline', unit: '' },
        y: { label: 'change from the first plan', unit: '%' },
        series: Object.entries(bars).map(([name, of]) =>
          seriesOf(
            name,
            NAMES,
            NAMES.map((_, at) => bySeed.map((runs) => of(runs[at]))),
          ),
        ),
      },
    ],
  };
}
