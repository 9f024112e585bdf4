import { mean, type Metrics } from '@wattloom/kernel';
import { ENFORCED, stretchOf } from '../../capping.js';
import type { Lab } from '../../lab.js';
import { trainingSet, type Kind, type WORKLOADS } from './workloads.js';

export const CS = 'criticality-stacks';
export const BARRIERS: readonly Kind[] = ['homogeneous', 'heterogeneous'];
export const NAMES: Readonly<Record<string, string>> = {
  tpeq: 'TPEq',
  'tpeq-w': 'TPEq-W',
  maxbips: 'MaxBIPS',
  [CS]: 'Criticality Stacks',
};

/** One workload and one seed, by controller. */
export interface Result {
  readonly name: string;
  readonly kind: Kind;
  readonly under: Readonly<Record<string, Metrics>>;
  /** The same with the budget enforced. */
  readonly enforced: Readonly<Record<string, Metrics>>;
  /** The chip's power less the budget, epoch by epoch. */
  readonly above: Readonly<Record<string, readonly number[]>>;
}

/** For each seed, a result for each workload. */
export type Results = readonly (readonly Result[])[];

async function resultOf(
  lab: Lab,
  platform: string,
  seed: number,
  { name, kind, app }: (typeof WORKLOADS)[number],
  controllers: readonly string[],
): Promise<Result> {
  const apps = [{ ...app, scale: app.scale * stretchOf(seed, name) * (lab.full ? 4 : 1) }];
  const [under, enforced]: Record<string, Metrics>[] = [{}, {}];
  const above: Record<string, number[]> = {};
  for (const controller of controllers) {
    const set = {
      'models.workload.apps': apps,
      controllers: { [controller]: { training: trainingSet(seed) } },
    };
    const { metrics, signals } = await lab.watch({ platform, seed, set }, ['power.chip']);
    under[controller] = metrics;
    above[controller] = signals['power.chip'][0].y.map((watts) => watts - metrics['power.budget']);
    if (controller in NAMES)
      enforced[controller] = await lab.run({ platform, seed, set: { ...set, ...ENFORCED } });
  }
  return { name, kind, under, enforced, above };
}

export async function resultsOf(
  lab: Lab,
  platform: string,
  workloads: typeof WORKLOADS,
  controllersFor: (kind: Kind) => readonly string[],
  seeds = lab.seeds,
): Promise<Results> {
  const results: Result[][] = [];
  for (const seed of seeds) {
    const row: Result[] = [];
    for (const workload of workloads)
      row.push(await resultOf(lab, platform, seed, workload, controllersFor(workload.kind)));
    results.push(row);
  }
  return results;
}

export const only = (results: Results, ...kinds: readonly Kind[]): Results =>
  results.map((row) => row.filter(({ kind }) => kinds.includes(kind)));

/** One value for each seed. */
export const samplesOf = (results: Results, value: (result: Result) => number, over = mean) =>
  results.map((row) => over(row.map(value)));

/** Each workload's name, and its values over the seeds. */
export const byWorkload = (results: Results, value: (result: Result) => number) =>
  results[0].map(({ name }, index) => ({ name, values: results.map((row) => value(row[index])) }));

export const gain =
  (rival: string, controller = 'tpeq', runs: 'under' | 'enforced' = 'under') =>
  (result: Result): number =>
    result[runs][rival].time / result[runs][controller].time - 1;
