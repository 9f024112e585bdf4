import { estimateMean, estimateRatio, type Estimate } from '@wattloom/ranking';
import type { Label } from '../file/axes.js';
import type { Sweep } from '../file/sweep-file.js';
import { keyOf, type Plan } from '../plan.js';
import type { Result } from '../runs/result.js';
import type { Store } from '../store.js';
import { paretoFront } from './pareto.js';
import { patternOf } from './patterns.js';

export interface MetricSummary {
  readonly metric: string;
  readonly unit: string;
  /** How many seeds gave it. */
  readonly seeds: number;
  readonly mean: Estimate;
  /** To the baseline, over the seeds that gave it in both. */
  readonly ratio?: Estimate;
}

/** One case, over its seeds. */
export interface CaseSummary {
  readonly index: number;
  readonly labels: readonly Label[];
  readonly metrics: readonly MetricSummary[];
  /** How many seeds have no result, and why the first has none. */
  readonly failed: number;
  readonly error?: string;
  /** Not known for a case that lacks one of the goals under any seed. */
  readonly pareto?: boolean;
}

export const NOT_RUN: Result = { error: 'it has not been run.' };

export const valueIn = (result: Result, metric: string): number | undefined =>
  'metrics' in result && Object.hasOwn(result.metrics, metric) ? result.metrics[metric] : undefined;

/** What a store holds of a sweep. It is read a case at a time, so its size does not matter. */
export class Results {
  readonly sweep: Sweep;
  private readonly patterns: readonly RegExp[];
  private onFront: ReadonlyMap<number, boolean> | undefined;

  constructor(
    readonly plan: Plan,
    private readonly store: Store,
  ) {
    this.sweep = plan.sweep;
    const { metrics = ['*'], goals } = plan.sweep;
    this.patterns = [...metrics, ...goals.map(({ metric }) => metric)].map(patternOf);
  }

  /** The results of a case, one for each seed. */
  of(index: number): Result[] {
    const recipe = this.plan.recipes[index];
    return this.sweep.seeds.map((seed) => this.store.get(keyOf(recipe, seed)) ?? NOT_RUN);
  }

  /** The unit of each metric that the table is to have of these results, in the table's order. */
  metricsIn(results: readonly Result[]): Map<string, string> {
    const units = new Map(
      results.flatMap((result) => ('units' in result ? Object.entries(result.units) : [])),
    );
    const all = [...units].sort(([a], [b]) => (a < b ? -1 : 1));
    return new Map(this.patterns.flatMap((pattern) => all.filter(([name]) => pattern.test(name))));
  }

  *summaries(): Generator<CaseSummary> {
    for (let index = 0; index < this.sweep.grid.size; index++) yield this.summaryOf(index);
  }

  summaryOf(index: number): CaseSummary {
    const { grid, baseline, confidence } = this.sweep;
    const results = this.of(index);
    const bases = baseline && this.of(grid.moved(index, baseline));
    const metrics = Array.from(this.metricsIn(results), ([metric, unit]) => {
      const values = results.flatMap((result) => valueIn(result, metric) ?? []);
      const pairs = (bases ?? []).flatMap((result, at) => {
        const [value, base] = [valueIn(results[at], metric), valueIn(result, metric)];
        return value === undefined || base === undefined ? [] : [{ value, base }];
      });
      const [own, others] = [pairs.map(({ value }) => value), pairs.map(({ base }) => base)];
      const ratio = pairs.length > 0 ? estimateRatio(own, others, confidence) : undefined;
      return { metric, unit, seeds: values.length, mean: estimateMean(values, confidence), ratio };
    });
    const errors = results.flatMap((result) => ('error' in result ? [result.error] : []));
    const pareto = (this.onFront ??= this.findFronts()).get(index);
    return {
      index,
      labels: grid.labelsOf(index),
      metrics,
      failed: errors.length,
      error: errors.at(0),
      pareto,
    };
  }

  private findFronts(): Map<number, boolean> {
    const { grid, goals, frontsPer, confidence } = this.sweep;
    const groups = new Map<string, { index: number; costs: number[] }[]>();
    const onFront = new Map<number, boolean>();
    for (let index = 0; goals.length > 0 && index < grid.size; index++) {
      const results = this.of(index);
      const costs = goals.map(({ metric, best }) => {
        const values = results.map((result) => valueIn(result, metric) ?? NaN);
        return estimateMean(values, confidence).value * (best === 'min' ? 1 : -1);
      });
      // A mean over the seeds that survived could be better than the truth.
      if (costs.some(Number.isNaN)) continue;
      const name = frontsPer.map((axis) => grid.positionOn(axis, index)).join();
      const group = groups.get(name) ?? [];
      groups.set(name, group);
      group.push({ index, costs });
      onFront.set(index, false);
    }
    for (const group of groups.values())
      for (const { index } of paretoFront(group)) onFront.set(index, true);
    return onFront;
  }
}
