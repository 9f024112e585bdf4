import { mean, trend } from '../../claims.js';
import type { Lab, Trial } from '../../lab.js';
import type { Findings, Study } from '../../study.js';
import { convergence } from './convergence.js';

/** In seconds. The paper's best, 1 to 5 million ticks at 50 MHz, is 20 to 100 ms. */
const INTERVALS = [0.001, 0.005, 0.02, 0.1, 0.5, 2];

/** Macroblocks a second over the whole run, for each seed. */
async function throughputs(lab: Lab, trial: Trial): Promise<number[]> {
  const set = { ...trial.set, ...(lab.full && { duration: '12 s' }) };
  const runs = await lab.runAll(lab.seeds.map((seed) => ({ ...trial, seed, set })));
  return runs.map((metrics) => metrics['dataflow.iterations'] / metrics.time);
}

async function sweep(lab: Lab, platform: string, controller: string, set: Trial['set'] = {}) {
  const rates = [];
  for (const interval of INTERVALS)
    rates.push(
      await throughputs(lab, {
        platform,
        controller,
        set: { ...set, [`controllers.${controller}.period`]: `${interval} s` },
      }),
    );
  return { rates, best: rates.reduce((a, b) => (mean(b) > mean(a) ? b : a)) };
}

const ratios = (top: readonly number[], bottom: readonly number[]) =>
  top.map((value, seed) => value / bottom[seed]);
const gains = (top: readonly number[], bottom: readonly number[]) =>
  ratios(top, bottom).map((ratio) => ratio - 1);

/** Sections VI-D and VI-E. Each controller is judged at its best interval, as in the paper. */
async function varyingWork(lab: Lab): Promise<Findings> {
  const regulated = (efficiency: string) =>
    sweep(lab, 'dvfs-board.yaml', 'optimal-dvfs', { 'models.dvfs.efficiency': efficiency });
  const swapping = await sweep(lab, 'board.yaml', 'thread-swap');
  const thrifty = await sweep(lab, 'board.yaml', 'thread-swap', {
    'controllers.thread-swap.payback': '20 ms',
  });
  const imitating = await sweep(lab, 'dvfs-board.yaml', 'dvfs-tm');
  const [ideal, at90, at80] = [
    await regulated('100%'),
    await regulated('90%'),
    await regulated('80%'),
  ];
  const fixed = await throughputs(lab, { platform: 'board.yaml', controller: 'static-mapping' });
  const allFast = await throughputs(lab, {
    platform: 'board.yaml',
    controller: 'static-mapping',
    set: { 'models.fpga-mpsoc-fifo.cores': '50 MHz' },
  });
  const { best, rates } = swapping;
  const [above, below] = [(value: number) => value > 0, (value: number) => value < 0];
  const share = { unit: '%' };
  const claims = [
    trend({
      id: 'over-static',
      statement: 'Throughput over that of the bad first mapping',
      unit: '',
      paper: 3.03,
      samples: ratios(best, fixed),
      holds: (ratio) => ratio > 1,
    }),
    trend({
      id: 'against-all-fast',
      statement: 'Throughput against eight cores at 50 MHz',
      ...share,
      paper: -0.33,
      samples: gains(best, allFast),
      holds: below,
    }),
    trend({
      id: 'against-ideal-dvfs',
      statement: 'Throughput against Optimal DVFS with ideal regulators',
      ...share,
      paper: -0.08,
      samples: gains(best, ideal.best),
      holds: below,
    }),
    trend({
      id: 'dvfs-tm',
      statement: "DVFS-TM's throughput against the same",
      ...share,
      paper: -0.045,
      samples: gains(imitating.best, ideal.best),
      holds: below,
    }),
    trend({
      id: 'against-dvfs-80',
      statement: 'Throughput against Optimal DVFS with regulators of 80%',
      ...share,
      paper: 0.09,
      samples: gains(best, at80.best),
      holds: above,
    }),
    trend({
      id: 'against-dvfs-90',
      note: 'With four levels, a tenth less power costs a long task a whole level.',
      statement: 'The same at 90%',
      ...share,
      paper: 'within 2%',
      samples: gains(best, at90.best),
      holds: (gain) => Math.abs(gain) <= 0.02,
    }),
    trend({
      id: 'short-interval',
      note: "The cost of a swap and ME's variation are assumed. With ours, a short interval adds few swaps.",
      statement: 'Throughput at an interval of 1 ms against the best interval',
      ...share,
      paper: 'lower',
      samples: gains(rates[0], best),
      holds: below,
    }),
    trend({
      id: 'long-interval',
      statement: 'The same at 2 s',
      ...share,
      paper: 'lower',
      samples: gains(rates[rates.length - 1], best),
      holds: below,
    }),
  ];
  const curves = {
    'thread swapping': swapping,
    'with a payback of 20 ms': thrifty,
    'DVFS-TM': imitating,
    'Optimal DVFS': ideal,
    'Optimal DVFS, 90%': at90,
    'Optimal DVFS, 80%': at80,
  };
  const series = Object.entries(curves).map(([name, curve]) => ({
    name,
    x: INTERVALS.map((seconds) => `${seconds * 1000} ms`),
    y: curve.rates.map(mean),
  }));
  const { signals } = await lab.watch({ platform: 'board.yaml' }, ['thread.core']);
  return {
    claims,
    figures: [
      {
        id: 'placement',
        title: 'The core of each task (Fig. 7)',
        style: 'lines',
        x: { label: 'time', unit: 's' },
        y: { label: 'core', unit: '' },
        series: signals['thread.core'],
      },
      {
        id: 'intervals',
        title: 'Throughput by control interval (Fig. 8)',
        style: 'bars',
        x: { label: 'control interval', unit: '' },
        y: { label: 'macroblocks', unit: '1/s' },
        series,
      },
    ],
  };
}

export default {
  paper:
    'Ravishankar, Ananthanarayanan, Garg and Kennings, "Analysis and Evaluation of Greedy Thread Swapping Based Dynamic Power Management for MPSoC Platforms"',
  workloads:
    "the paper's video encoder, with its published cycles for six tasks and synthetic ones for the Source and ME",
  async run(lab) {
    const parts = [await convergence(lab), await varyingWork(lab)];
    return {
      claims: parts.flatMap(({ claims }) => claims),
      figures: parts.flatMap(({ figures }) => figures),
    };
  },
} satisfies Study;
