import { CoreGating } from '@wattloom/contracts';
import { actuatorsOf, toSeconds, type MetricSpec } from '@wattloom/kernel';
import type { Optimum } from '@wattloom/optimum';
import type { Rival } from './controllers.js';
import { FAIR_SPEEDUP, isFinished } from './fair-speedup.js';
import type { Prepared } from '../platform/prepare.js';
import type { Outcome } from '../runs/run.js';
import { yardstickOf } from './yardstick.js';

/**
 * The metrics that a comparison adds to those of the plugins.
 * @internal
 */
export const COMPARISON_METRICS: Readonly<Record<string, MetricSpec>> = {
  [FAIR_SPEEDUP]: {
    unit: '',
    description: "The harmonic mean of the applications' speeds over those at full speed",
  },
  'optimum.time': { unit: 's', description: 'No run that keeps the budget can end sooner' },
  'optimum.share': { unit: '%', description: "The optimum's time divided by the run's" },
  'optimum.speedup.fair': {
    unit: '',
    description: 'No run that keeps the budget has a higher fair speedup',
  },
  'optimum.speedup.share': {
    unit: '%',
    description: "The run's fair speedup divided by the optimum's",
  },
};

/** Which bounds to work out. */
export interface Bounds {
  /** Whether any rival can gate cores. All of them get the same bound. */
  readonly gating: boolean;
  readonly fairSpeedup: boolean;
}

/**
 * Whether a platform, or one of the rivals that could run on it, can gate cores.
 * @internal
 */
export const canGate = ({ platform }: Prepared, rivals: readonly Rival[]): boolean =>
  [...platform.members.flatMap(actuatorsOf), ...rivals.flatMap(({ actuators }) => actuators)].some(
    ({ id }) => id === CoreGating.id,
  );

const CUT_SHORT = 'the duration cut the run short, so it has no share of the optimum.';
const BURSTY =
  'it beat the optimum with bursts above the budget that are shorter than a window. With "enforce: true" the optimum allows such bursts.';

const fairest = new WeakMap<Optimum, number | undefined>();

export interface Bounded extends Outcome {
  /** What the optimum leaves out, so that it may be beyond any controller's reach. */
  readonly ignores?: readonly string[];
}

/** Adds the optimum's metrics to an outcome of this platform, or a warning that says why there is none. */
export async function againstOptimum(
  prepared: Prepared,
  outcome: Outcome,
  { gating, fairSpeedup }: Bounds,
): Promise<Bounded> {
  const yardstick = yardstickOf(prepared);
  const optimum = await yardstick.optimum(gating);
  const warned = (text: string) => ({ ...outcome, warnings: [...outcome.warnings, text] });
  if ('reason' in optimum) return warned(`there is no optimum, since ${optimum.reason}.`);
  // The bound on time, less the warm-up, holds for the measured part. The one on fair speedup does not.
  const warmup = toSeconds(prepared.platform.warmup ?? 0);
  const time = optimum.time - warmup;
  if (warmup > 0 && time <= 0)
    return warned('there is no optimum, since the best run could end within the warm-up.');
  fairSpeedup &&= warmup === 0;
  if (fairSpeedup && !fairest.has(optimum))
    fairest.set(optimum, optimum.fairSpeedup(yardstick.profile()));
  const { metrics, units } = outcome;
  const [isWhole, speedup] = [isFinished(metrics), fairSpeedup ? fairest.get(optimum) : undefined];
  const figures = Object.entries({
    'optimum.time': time,
    'optimum.share': isWhole ? time / metrics.time : NaN,
    'optimum.speedup.fair': speedup ?? NaN,
    'optimum.speedup.share': isWhole ? metrics[FAIR_SPEEDUP] / (speedup ?? NaN) : NaN,
  }).filter(([, value]) => Number.isFinite(value));
  const own = figures.map(([name]) => [name, COMPARISON_METRICS[name].unit]);
  const isBursty = isWhole && metrics.time < time && metrics['budget.worst'] <= 1;
  const remark = isBursty ? BURSTY : !isWhole && CUT_SHORT;
  return {
    ...(remark ? warned(remark) : outcome),
    metrics: { ...metrics, ...Object.fromEntries(figures) },
    units: { ...units, ...Object.fromEntries(own) },
    ignores: optimum.ignores,
  };
}
