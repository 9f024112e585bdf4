import { cheapestWithin, fitsBudget, type Choices } from '@wattloom/contracts';
import { formatQuantity, InputError, sum } from '@wattloom/kernel';

/** The nodes of each stage, with their time for one packet and their power at each level. */
export type Pipeline = readonly (readonly Choices[])[];

/** The levels of one stage's nodes, and what follows from them. */
export interface StagePlan {
  readonly levels: readonly number[];
  readonly time: number;
  readonly watts: number;
}

export interface Plan {
  readonly stages: readonly StagePlan[];
  /** The longest stage time, which is the inverse of the throughput (equation 1). */
  readonly period: number;
  /** The sum of the stage times (equation 2). */
  readonly latency: number;
  readonly watts: number;
}

export function stageAt(nodes: readonly Choices[], levels: readonly number[]): StagePlan {
  const time = Math.max(...nodes.map(({ seconds }, node) => seconds[levels[node]]));
  return {
    levels,
    time,
    watts: sum(nodes.map(({ watts }, node) => watts[levels[node]])),
  };
}

/** The stage at its least power within a time that its top levels can meet. */
export const stretched = (nodes: readonly Choices[], time: number): StagePlan =>
  stageAt(
    nodes,
    nodes.map((node) => cheapestWithin(node, time)),
  );

/** Every time that a stage can usefully take, from the shortest up. Each draws less than the one before. */
export function optionsOf(nodes: readonly Choices[]): StagePlan[] {
  const shortest = Math.max(...nodes.map(({ seconds }) => Math.min(...seconds)));
  const times = [...new Set(nodes.flatMap(({ seconds }) => seconds))]
    .filter((time) => time >= shortest)
    .sort((a, b) => a - b);
  return times
    .map((time) => stretched(nodes, time))
    .filter((option, index) => option.time === times[index]);
}

export function assemble(stages: readonly StagePlan[]): Plan {
  const times = stages.map(({ time }) => time);
  return {
    stages,
    period: Math.max(...times),
    latency: sum(times),
    watts: sum(stages.map(({ watts }) => watts)),
  };
}

/** The plan with these levels, stage by stage. */
export const planOf = (pipeline: Pipeline, levels: readonly (readonly number[])[]): Plan =>
  assemble(pipeline.map((nodes, stage) => stageAt(nodes, levels[stage])));

/** Every node at its top level. */
export const firstPlan = (pipeline: Pipeline): Plan =>
  planOf(
    pipeline,
    pipeline.map((nodes) => nodes.map(({ seconds }) => seconds.length - 1)),
  );

export const leastWatts = (pipeline: Pipeline): number =>
  assemble(pipeline.map((nodes) => stretched(nodes, Infinity))).watts;

/** Carries the least budget, so that a caller can put it in its own terms. */
export class BudgetTooLow extends InputError {
  constructor(
    budget: number,
    readonly least: number,
  ) {
    super(
      `a budget of ${formatQuantity(budget, 'W')} cannot be met. The lowest budget that can be met is ${formatQuantity(least, 'W', 6)}.`,
    );
  }
}

export function checkBudget(least: number, budget: number): void {
  if (!fitsBudget(least, budget)) throw new BudgetTooLow(budget, least);
}
