import { fitsBudget, shortestPeriod } from '@wattloom/contracts';
import { completed, extend, NOTHING, ROUNDING, type PartialPlan } from './partial-plans.js';
import {
  assemble,
  BudgetTooLow,
  leastWatts,
  optionsOf,
  type Pipeline,
  type Plan,
  type StagePlan,
} from './plan.js';

type Options = readonly (readonly StagePlan[])[];

/** Each stage's best option if a watt is worth `price` seconds. */
function pricedPlan(options: Options, price: number): Plan {
  const cost = ({ time, watts }: StagePlan) => time + price * watts;
  return assemble(options.map((stage) => stage.reduce((a, b) => (cost(b) < cost(a) ? b : a))));
}

/** The least price at which that plan fits the budget, which solves the relaxed knapsack. */
function shadowPrice(options: Options, budget: number): number {
  const prices = options.flatMap((stage) =>
    stage.flatMap((slow, index) =>
      stage.slice(0, index).map((fast) => (slow.time - fast.time) / (fast.watts - slow.watts)),
    ),
  );
  let [low, high] = [0, 2 * prices.reduce((a, b) => Math.max(a, b), 0)];
  for (let round = 0; round < 80; round++) {
    const middle = (low + high) / 2;
    if (fitsBudget(pricedPlan(options, middle).watts, budget)) high = middle;
    else low = middle;
  }
  return high;
}

/** The sums over the stages after each one. */
function sumsAfter(values: readonly number[]): number[] {
  let sum = 0;
  return values
    .toReversed()
    .map((value) => (sum += value) - value)
    .reverse();
}

/** The least latency within a budget: a multiple-choice knapsack, by dynamic programming under the relaxed bound. */
function leastLatency(options: Options, budget: number): Plan {
  const price = shadowPrice(options, budget);
  const priced = pricedPlan(options, price);
  const costAfter = sumsAfter(priced.stages.map(({ time, watts }) => time + price * watts));
  const wattsAfter = sumsAfter(options.map((stage) => stage[stage.length - 1].watts));
  const bound = priced.latency - price * (budget - priced.watts);
  const margin = 1e-10 * (priced.latency + price * budget);
  // The optimum usually lies close to the bound, and a narrow search is far cheaper than a wide one.
  for (let part = 1 / 1024; part <= 1; part *= 2) {
    const limit = bound + part * (priced.latency - bound) + margin;
    const partials = options.reduce(
      (sofar: readonly PartialPlan[], stage, index) =>
        extend(
          sofar,
          stage,
          ROUNDING,
          ({ latency, watts }) =>
            fitsBudget(watts + wattsAfter[index], budget) &&
            latency + costAfter[index] + price * (watts - budget) <= limit,
        ),
      [NOTHING],
    );
    if (partials.length > 0 && partials[0].latency <= limit) return completed(partials[0]);
  }
  return priced;
}

/** The plan with the best throughput within a budget, and of those the one with the least latency. */
export function planExact(pipeline: Pipeline, budget: number): Plan {
  const period = shortestPeriod(pipeline.flat(), budget);
  if (period === undefined) throw new BudgetTooLow(budget, leastWatts(pipeline));
  const options = pipeline.map((nodes) => optionsOf(nodes).filter(({ time }) => time <= period));
  const fastest = assemble(options.map(([first]) => first));
  return fitsBudget(fastest.watts, budget) ? fastest : leastLatency(options, budget);
}
