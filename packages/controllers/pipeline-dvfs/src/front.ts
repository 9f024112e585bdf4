import { InputError } from '@wattloom/kernel';
import { completed, extend, NOTHING, ROUNDING, type PartialPlan } from './partial-plans.js';
import { optionsOf, type Pipeline, type Plan } from './plan.js';

const MOST_PLANS = 200_000;

/**
 * Every plan that no other beats in period, latency and power at once, by period and then latency.
 * Their number can grow fast with the stages. A `resolution` such as 0.001 drops a plan where one
 * of less latency draws at most that share more, for each stage.
 */
export function frontOf(pipeline: Pipeline, resolution = ROUNDING): Plan[] {
  const options = pipeline.map(optionsOf);
  const shortest = Math.max(...options.map(([first]) => first.time));
  const periods = [...new Set(options.flat().map(({ time }) => time))]
    .filter((time) => time >= shortest)
    .sort((a, b) => a - b);
  const front: Plan[] = [];
  let faster: readonly PartialPlan[] = [];
  for (const period of periods) {
    const plans = options.reduce(
      (sofar: readonly PartialPlan[], stage) => {
        if (sofar.length + front.length > MOST_PLANS)
          throw new InputError(
            `this front has more than ${MOST_PLANS} plans. Give a coarser resolution, such as 0.001.`,
          );
        return extend(
          sofar,
          stage.filter(({ time }) => time <= period),
          resolution,
        );
      },
      [NOTHING],
    );
    let rival = -1;
    for (const partial of plans) {
      while (
        rival + 1 < faster.length &&
        faster[rival + 1].latency <= partial.latency * (1 + ROUNDING)
      )
        rival++;
      if (rival < 0 || faster[rival].watts > partial.watts * (1 + ROUNDING))
        front.push(completed(partial));
    }
    faster = plans;
  }
  return front;
}
