import { isInputError, mean, type Metrics } from '@wattloom/kernel';
import type { Lab, Trial } from '../../lab.js';
import { graphOf, SHAPES } from './graphs.js';

/** Section V-B: the gain over the baselines that keep the TDP, and over Top-Left-Corner alone. */
export const CASES = [
  { technology: '16nm', tasks: 24, gain: 0.52, overCorner: 0.27 },
  { technology: '16nm', tasks: 32, gain: 0.34, overCorner: 0.16 },
  { technology: '16nm', tasks: 48, gain: 0.16, overCorner: 0.1 },
  { technology: '7nm', tasks: 24, gain: 0.49, overCorner: 0.29 },
  { technology: '7nm', tasks: 32, gain: 0.35, overCorner: 0.22 },
  { technology: '7nm', tasks: 48, gain: 0.1, overCorner: 0.07 },
];
export const CONTROLLERS = ['vpm2', 'lowest-power-first', 'top-left-corner', 'fastest-first'];
export const [VPM2, LOWEST, CORNER, FASTEST] = CONTROLLERS.keys();
export const shapes = Object.keys(SHAPES);

export type Case = (typeof CASES)[number];
/** By die, shape and controller. */
export type Runs = Metrics[][][];

export function trialOf(
  { technology, tasks }: Case,
  seed: number,
  shape: string,
  options = {},
): Trial {
  const graph = { name: shape, data: graphOf(shape, tasks) };
  return {
    platform: `${technology}.yaml`,
    seed,
    set: { 'models.noc-mesh.application.graph': graph, 'controllers.vpm2': options },
  };
}

export const isUnmappable = (error: unknown): boolean =>
  isInputError(error) && error.message.includes('no mapping fits');

async function dieOf(lab: Lab, seed: number, controllers: readonly string[], options: object) {
  const cases: Metrics[][][] = [];
  for (const each of CASES) {
    const graphs = [];
    for (const shape of shapes) {
      const trial = trialOf(each, seed, shape, options);
      graphs.push(await lab.runAll(controllers.map((controller) => ({ ...trial, controller }))));
    }
    cases.push(graphs);
  }
  return cases;
}

/**
 * The runs of each case. Each seed is a die, and one on which VPM2 finds no mapping in some case has
 * no gain, so it is left out of all. The baselines get the options that state the problem, such as K.
 */
export async function runsOf(
  lab: Lab,
  seeds: readonly number[],
  controllers = CONTROLLERS,
  options = {},
): Promise<{ all: Runs[]; mapped: number[] }> {
  const dies = new Map<number, Metrics[][][]>();
  for (const seed of seeds) {
    try {
      dies.set(seed, await dieOf(lab, seed, controllers, options));
    } catch (error) {
      if (!isUnmappable(error)) throw error;
    }
  }
  return {
    all: CASES.map((_, at) => [...dies.values()].map((die) => die[at])),
    mapped: [...dies.keys()],
  };
}

/** How much longer a baseline's delay is than VPM2's. One that breaks the TDP still counts. */
export const gainOver = (runs: readonly Metrics[], baseline: number): number =>
  runs[baseline]['mapping.delay'] / runs[VPM2]['mapping.delay'] - 1;

/** For each die, the mean of that over the shapes and these baselines. */
export const gains = (runs: Runs, baselines: readonly number[]): number[] =>
  runs.map((die) => mean(die.flatMap((each) => baselines.map((which) => gainOver(each, which)))));
