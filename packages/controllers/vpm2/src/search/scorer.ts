import type { RouterLevel } from '@wattloom/contracts';
import { mean } from '@wattloom/kernel';
import { routersFor } from '../evaluation.js';
import {
  coreWatts,
  executionOf,
  ROUNDING,
  routerFrequencies,
  type CoreLevel,
  type Mapping,
  type Problem,
  type Supplies,
} from '../problem.js';
import { EMPTY, type Layout } from './layout.js';

/** Judges layouts at one pair of supplies, each at the fastest router clock that its limits allow. */
export class Scorer {
  /** Of the layout that was scored last. */
  delay = 0;
  frequency = 0;
  /** By how much it is over its limits even at the slowest clock, in the power of a mean core. */
  excess = 0;
  private readonly cores: CoreLevel;
  private readonly routers: RouterLevel;
  private readonly frequencies: readonly number[];
  /** A task's weighted time on each tile. */
  readonly times: Float64Array;
  private readonly unit: number;

  constructor(
    private readonly problem: Problem,
    readonly supplies: Supplies,
  ) {
    const cores = (this.cores = problem.coreLevels[supplies.coreLevel]);
    this.routers = problem.routerLevels[supplies.routerLevel];
    this.frequencies = routerFrequencies(problem, supplies.routerLevel);
    this.times = Float64Array.from(
      cores.frequency,
      (frequency) => (problem.executionWeight * problem.taskCycles) / frequency,
    );
    const each = cores.frequency.map((_, tile) => coreWatts(cores, tile));
    this.unit = mean(each) || 1;
  }

  /** The delay that one unit of a layout's cost makes. */
  delayOfCost({ volume }: Layout, frequency: number): number {
    return volume > 0 ? this.problem.communicationWeight / volume / frequency : 0;
  }

  /** No layout is quicker than this: every edge one hop at the top clock, on the fastest cores. */
  bound(layout: Layout): number {
    const fastest = [...this.times.toSorted().subarray(0, layout.tileOf.length)];
    const execution = executionOf(this.problem, fastest);
    return layout.volume * this.delayOfCost(layout, this.frequencies[0]) + execution;
  }

  score(layout: Layout): void {
    const { problem, cores, frequencies, times } = this;
    const { leakage, joulesPerCycle, frequency: tops } = this.routers;
    const { taskOn, uses } = layout;
    const density = problem.density * (1 + ROUNDING);
    const slowest = frequencies[frequencies.length - 1];
    let fixed = 0;
    let densest = 0;
    let on = 0;
    let limit = Infinity;
    let excess = 0;
    let total = 0;
    let longest = 0;
    for (let tile = 0; tile < taskOn.length; tile++) {
      const task = taskOn[tile];
      if (task === EMPTY && uses[tile] === 0) continue;
      let watts = leakage[tile];
      if (task !== EMPTY) {
        watts += coreWatts(cores, tile, problem.activities?.[task]);
        total += times[tile];
        if (times[tile] > longest) longest = times[tile];
      }
      on++;
      fixed += watts;
      if (watts > densest) densest = watts;
      if (tops[tile] < limit) limit = tops[tile];
      const over = watts + joulesPerCycle * slowest - density;
      if (over > 0) excess += over;
    }
    const tdp = problem.tdp * (1 + ROUNDING);
    excess += Math.max(0, fixed + on * joulesPerCycle * slowest - tdp);
    if (joulesPerCycle > 0)
      limit = Math.min(limit, Math.min((tdp - fixed) / on, density - densest) / joulesPerCycle);
    let step = 0;
    while (step < frequencies.length - 1 && frequencies[step] > limit) step++;
    this.frequency = frequencies[step];
    this.excess = excess / this.unit;
    this.delay =
      layout.cost * this.delayOfCost(layout, this.frequency) +
      (problem.execution === 'worst' ? longest : total / layout.tileOf.length);
    layout.work += 2 * taskOn.length;
  }

  mappingOf(tileOf: Int32Array, routerFrequency: number): Mapping {
    const tiles = [...tileOf];
    return { ...this.supplies, tiles, routers: routersFor(this.problem, tiles), routerFrequency };
  }
}

/** The quickest feasible layout that a scorer has seen. */
export class Best {
  delay = Infinity;
  private tiles: Int32Array | undefined;
  private frequency = 0;

  constructor(readonly scorer: Scorer) {}

  /** Scores a layout, and keeps it if it is the best. */
  consider(layout: Layout): void {
    const { scorer } = this;
    scorer.score(layout);
    if (scorer.excess > 0 || scorer.delay >= this.delay * (1 - ROUNDING)) return;
    this.delay = scorer.delay;
    this.frequency = scorer.frequency;
    this.tiles = layout.tileOf.slice();
  }

  get mapping(): Mapping | undefined {
    return this.tiles && this.scorer.mappingOf(this.tiles, this.frequency);
  }
}
