import { fitsBudget } from '@wattloom/contracts';
import {
  assemble,
  checkBudget,
  firstPlan,
  leastWatts,
  optionsOf,
  stretched,
  type Pipeline,
  type Plan,
  type StagePlan,
} from './plan.js';

/** The plan at the start and after each step. A step that is not needed leaves it as it was. */
export interface Steps<P = Plan> {
  readonly first: P;
  readonly stepOne: P;
  readonly stepTwo: P;
  readonly stepThree: P;
}

/** Step one: each node slows down as far as its stage's time allows. */
export const stepOne = (pipeline: Pipeline, { stages }: Plan): Plan =>
  assemble(pipeline.map((nodes, stage) => stretched(nodes, stages[stage].time)));

/** Lengthens the stage that saves most (equation 9) by its next ΔT (equation 10), if any stays within `limit`. */
function lengthen(
  options: readonly (readonly StagePlan[])[],
  { stages }: Plan,
  limit: number,
): Plan | undefined {
  let best: { stage: number; next: StagePlan; saved: number } | undefined;
  stages.forEach(({ time, watts }, stage) => {
    const next = options[stage].find((option) => option.time > time);
    if (next && next.time <= limit && (!best || watts - next.watts > best.saved))
      best = { stage, next, saved: watts - next.watts };
  });
  return best && assemble(stages.with(best.stage, best.next));
}

function fill(options: readonly (readonly StagePlan[])[], start: Plan, budget: number): Plan {
  let plan = start;
  while (!fitsBudget(plan.watts, budget)) {
    const next = lengthen(options, plan, start.period);
    if (!next) break;
    plan = next;
  }
  return plan;
}

/** Step two: stages other than the bottleneck lengthen, until the budget is met or none can. */
export const stepTwo = (pipeline: Pipeline, plan: Plan, budget = 0): Plan =>
  fill(pipeline.map(optionsOf), plan, budget);

/** Algorithm 1 on discrete levels. Step three lengthens the period, and then step two follows again. */
export function planThreeStep(pipeline: Pipeline, budget: number): Steps {
  checkBudget(leastWatts(pipeline), budget);
  const options = pipeline.map(optionsOf);
  const first = firstPlan(pipeline);
  const one = fitsBudget(first.watts, budget) ? first : stepOne(pipeline, first);
  const two = fill(options, one, budget);
  let three = two;
  while (!fitsBudget(three.watts, budget)) {
    const longer = lengthen(options, three, Infinity);
    if (!longer) break;
    three = fill(options, longer, budget);
  }
  return { first, stepOne: one, stepTwo: two, stepThree: three };
}
