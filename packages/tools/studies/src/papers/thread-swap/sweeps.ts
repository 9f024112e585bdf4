import { videoEncoder } from '@wattloom/fpga-mpsoc-fifo';
import { mean } from '@wattloom/kernel';
import type { Lab, Trial } from '../../lab.js';

/** In seconds. The paper's best, 1 to 5 million ticks at 50 MHz, is 20 to 100 ms. */
export const INTERVALS = [0.001, 0.005, 0.02, 0.1, 0.5, 2];

type Changes = NonNullable<Trial['set']>;

/** Macroblocks a second over the whole run, for each seed. */
async function throughputs(lab: Lab, seeds: readonly number[], trial: Trial): Promise<number[]> {
  const set = { ...trial.set, ...(lab.full && { duration: '12 s' }) };
  const runs = await lab.runAll(seeds.map((seed) => ({ ...trial, seed, set })));
  return runs.map((metrics) => metrics['dataflow.iterations'] / metrics.time);
}

export interface Sweep {
  /** By interval and seed. */
  readonly rates: readonly (readonly number[])[];
  /** Those of the interval with the highest mean. */
  readonly best: readonly number[];
}

export const bestOf = (rates: Sweep['rates']) =>
  rates.reduce((a, b) => (mean(b) > mean(a) ? b : a));

export async function sweep(
  lab: Lab,
  { platform, controller, set }: Trial & { controller: string },
  intervals = INTERVALS,
  seeds = lab.seeds,
): Promise<Sweep> {
  const rates = [];
  for (const interval of intervals) {
    const own = { ...set, [`controllers.${controller}.period`]: `${interval} s` };
    rates.push(await throughputs(lab, seeds, { platform, controller, set: own }));
  }
  return { rates, best: bestOf(rates) };
}

/** Every policy of sections VI-D and VI-E, with these changes to the board. */
export async function fieldOf(
  lab: Lab,
  set: Changes = {},
  intervals = INTERVALS,
  seeds = lab.seeds,
) {
  const swept = (platform: string, controller: string, more: Changes = {}) =>
    sweep(lab, { platform, controller, set: { ...set, ...more } }, intervals, seeds);
  const regulated = (efficiency: string) =>
    swept('dvfs-board.yaml', 'optimal-dvfs', { 'models.dvfs.efficiency': efficiency });
  const unmoved = (more: Changes = {}) =>
    throughputs(lab, seeds, {
      platform: 'board.yaml',
      controller: 'static-mapping',
      set: { ...set, ...more },
    });
  return {
    swapping: await swept('board.yaml', 'thread-swap'),
    imitating: await swept('dvfs-board.yaml', 'dvfs-tm'),
    ideal: await regulated('100%'),
    at90: await regulated('90%'),
    at80: await regulated('80%'),
    fixed: await unmoved(),
    allFast: await unmoved({ 'models.fpga-mpsoc-fifo.cores': '50 MHz' }),
  };
}

export type Field = Awaited<ReturnType<typeof fieldOf>>;

/** The encoder with so many times the cycles that we assume for ME. */
export function withEstimator(factor: number): Changes {
  const { cycles } = videoEncoder('IIIIIPPPPPPPPPPPPPPP', 99).tasks.filter(
    ({ name }) => name === 'ME',
  )[0];
  if (typeof cycles !== 'object' || !('mean' in cycles))
    throw new TypeError("ME's cycles are not a random process");
  const scaled = { ...cycles, mean: factor * cycles.mean, spread: `${100 * cycles.spread}%` };
  return { 'models.fpga-mpsoc-fifo.tasks': [{ name: 'ME', cycles: scaled }] };
}
