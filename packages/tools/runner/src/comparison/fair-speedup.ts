import { appsIn, appTime } from '@wattloom/contracts';
import { sum, type Metrics } from '@wattloom/kernel';
import type { FullSpeed } from './full-speed.js';
import type { Prepared } from '../platform/prepare.js';
import type { Outcome } from '../runs/run.js';
import { yardstickOf } from './yardstick.js';

/**
 * The metric that `compare` adds: the harmonic mean of the applications' speeds relative to full speed.
 * @internal
 */
export const FAIR_SPEEDUP = 'speedup.fair';

/** Whether no application was cut off by the platform's duration. */
export const isFinished = (metrics: Metrics): boolean =>
  appsIn(metrics).every((app) => metrics[`app.${app}.finished`] === 1);

/** An application that was cut off, or began in the warm-up, is set against the time that the same instructions take at full speed. */
function fairSpeedupIn(metrics: Metrics, fullSpeed: FullSpeed): number | undefined {
  const slowdowns = appsIn(metrics).flatMap((app) => {
    const time = appTime(metrics, app);
    const [instructions, finished, before = 0] = ['instructions', 'finished', 'warmup'].map(
      (name) => metrics[`app.${app}.${name}`],
    );
    if (!(time > 0 && fullSpeed.metrics[`app.${app}.instructions`] > 0)) return [];
    const isWhole =
      before === 0 && finished === 1 && fullSpeed.metrics[`app.${app}.finished`] === 1;
    const usual = isWhole
      ? fullSpeed.metrics[`app.${app}.time`]
      : fullSpeed.timeFor(app, before + instructions) - fullSpeed.timeFor(app, before);
    return time / usual;
  });
  return slowdowns.length > 0 ? slowdowns.length / sum(slowdowns) : undefined;
}

/** Adds that metric to outcomes of this platform's models. The run at full speed is made once. */
export function fairSpeedupOf(prepared: Prepared): (outcome: Outcome) => Outcome {
  const yardstick = yardstickOf(prepared);
  return (outcome) => {
    const { metrics, units } = outcome;
    // Fair speedup leaves arriving jobs out, so it would reward a policy that starves them.
    if (appsIn(metrics).length === 0 || 'jobs.arrived' in metrics) return outcome;
    const speedup = fairSpeedupIn(metrics, yardstick.fullSpeed);
    if (speedup === undefined) return outcome;
    return {
      ...outcome,
      metrics: { ...metrics, [FAIR_SPEEDUP]: speedup },
      units: { ...units, [FAIR_SPEEDUP]: '' },
    };
  };
}
