import { Dvfs, epochOptions, everyEpoch, PREDICTION_NEEDS } from '@wattloom/contracts';
import { EPOCH_METRICS, type DomainForecast } from '@wattloom/prediction';
import { definePlugin, MICROSECOND } from '@wattloom/kernel';
import { planMaxBips, planMaxBipsGreedily } from './knapsack.js';
import type { Forecast } from './steepest-drop.js';

/** A thread that waits counts for this share of its speed, so that it gets only power that nobody else can use. */
const WAITING = 1e-6;

const forecastOf = ({ cores, watts }: DomainForecast): Forecast => ({
  watts,
  instructions: watts.map((_, level) =>
    cores.reduce((sum, { rates, waiting }) => sum + rates[level] * (waiting ? WAITING : 1), 0),
  ),
});

export const maxbips = definePlugin({
  name: 'maxbips',
  description:
    "Caps power at the levels with the most instructions a second, found exactly on TPEq's predictors",
  options: epochOptions,
  needs: PREDICTION_NEEDS,
  drives: { dvfs: Dvfs },
  metrics: {
    ...EPOCH_METRICS,
    'maxbips.inexact': {
      unit: '',
      warmup: 'total',
      description: 'Epochs whose search was too large to prove its plan the best',
    },
  },
  start(context, options) {
    let inexact = 0;
    everyEpoch(context, options, {
      // Exact MaxBIPS is a bound for its objective and too slow for a real chip, so it is charged no time.
      decisionTime: 0,
      plan(domains, budget) {
        const { levels, exact } = planMaxBips(domains.map(forecastOf), budget);
        if (!exact) inexact++;
        return levels;
      },
    });
    context.report(() => ({ 'maxbips.inexact': inexact }));
  },
});

export const maxbipsHeuristic = definePlugin({
  name: 'maxbips-heuristic',
  description: 'MaxBIPS, solved greedily by instructions per watt',
  options: epochOptions,
  needs: PREDICTION_NEEDS,
  drives: { dvfs: Dvfs },
  metrics: EPOCH_METRICS,
  start(context, options) {
    everyEpoch(context, options, {
      decisionTime: 5.4 * MICROSECOND,
      plan: (domains, budget) => planMaxBipsGreedily(domains.map(forecastOf), budget),
    });
  },
});
