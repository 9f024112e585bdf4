import type { Metrics } from '@wattloom/kernel';
import { exact, mean, trend } from '../../claims.js';
import type { Lab } from '../../lab.js';
import type { Findings } from '../../study.js';
import { NAMES, stagesOf } from './pipelines.js';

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
  const moves = (id: string, statement: string, paper: number, of: (metrics: Metrics) => number) =>
    trend({
      id,
      statement,
      unit: '%',
      paper,
      samples: bySeed.map((runs) => mean(runs.map(of))),
      holds: (value) => value * paper > 0,
    });
  const bars = {
    'power after step one': change('step1', 'power'),
    'power after step two': change('step2', 'power'),
    'latency after step two': change('step2', 'latency'),
  };
  return {
    claims: [
      unchanged(
        'step-one-throughput',
        'The largest change of throughput in step one',
        change('step1', 'throughput'),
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
      moves('step-one-power', 'Power after step one', -0.105, change('step1', 'power')),
      moves('step-two-power', 'Power after step two', -0.241, change('step2', 'power')),
      moves('step-two-latency', 'Latency after step two', 0.245, change('step2', 'latency')),
    ],
    figures: [
      {
        id: 'steps',
        title: 'What steps one and two change (Figs. 7 to 9)',
        style: 'bars',
        x: { label: 'pipeline', unit: '' },
        y: { label: 'change from the first plan', unit: '%' },
        series: Object.entries(bars).map(([name, of]) => ({
          name,
          x: NAMES,
          y: bySeed[0].map(of),
        })),
      },
    ],
  };
}
