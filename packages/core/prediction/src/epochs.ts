import {
  duration,
  formatTime,
  InputError,
  share,
  toSeconds,
  withWarmup,
  z,
  type MetricSpec,
  type PluginContext,
  type Time,
} from '@wattloom/kernel';
import type { Observable } from 'rxjs';
import type { Chip, Clocked, Counts, Work } from './chip.js';
import { Forecaster, type CoreForecast } from './forecaster.js';
import { Throttle } from './throttle.js';
import { safeOnWaking } from './waking.js';

/**
 * The options of the control loop.
 * @internal
 */
export const loopOptions = z.object({
  period: duration('1 ms').describe('The length of an epoch: the time between two decisions'),
  decisionTime: duration(undefined, { zero: true })
    .optional()
    .describe(
      "How long every core stalls for a decision. Defaults to the paper's figure for 16 cores, scaled with their number",
    ),
  powerCoefficients: z
    .array(z.array(z.number()).length(3))
    .optional()
    .describe(
      "For each level, β0, β1 and β2 of a core's watts = β0 + β1 / CPI + β2 / CPI², in place of trained ones",
    ),
  feedback: z
    .boolean()
    .default(true)
    .describe("Whether the chip's meter corrects the power predictor's bias"),
  overshoot: share('3.75%').describe(
    'Power above the budget by more than this share counts towards throttling',
  ),
  patience: z
    .int()
    .min(0)
    .default(3)
    .describe(
      'Throttling starts after more than this many overshooting epochs in a row, or after this many separate overshoots in twelve epochs',
    ),
});

/** The metrics that the control loop reports, for a controller's manifest. */
export const EPOCH_METRICS: Readonly<Record<string, MetricSpec>> = withWarmup('own', {
  'predictor.cpi.error': {
    unit: '%',
    description:
      "The mean error of a core's predicted CPI for the next epoch, at the level that it got",
  },
  'predictor.power.error': {
    unit: '%',
    description: "The mean error of the chip's predicted power for the next epoch",
  },
  'predictor.throttled': {
    unit: '',
    description: 'Epochs that were planned below the budget after a lasting or recurring overshoot',
  },
});

/** What the cores of one domain would do in the next epoch. */
export interface DomainForecast {
  readonly cores: readonly CoreForecast[];
  /** Of all of them, at each level. */
  readonly watts: readonly number[];
}

/** A policy that chooses levels from the predictions. */
export interface Planner {
  /** Its default `decisionTime` on 16 cores. */
  readonly decisionTime: Time;
  /** Whether it gets the true speed and power of each core's phase. */
  readonly exact?: boolean;
  /** A level for each domain. `budget` is what is left for the cores. */
  plan(domains: readonly DomainForecast[], budget: number): readonly number[];
}

const LEAST_RUNNING = 0.01;

/**
 * What the loop learns from.
 * @internal
 */
export interface Evidence<Phase> {
  /** The work that the predictors are trained on. */
  readonly phases: readonly Phase[];
  /** Gives the counts since it was last called. */
  readonly counted: () => Counts;
  /** Each thread whose wait for others has just ended. */
  readonly stallEnded: Observable<number>;
}

function decisionTimeOf(
  { cores, warn }: PluginContext & Chip,
  options: z.output<typeof loopOptions>,
  planner: Planner,
): Time {
  const { period, decisionTime } = options;
  if (decisionTime !== undefined && decisionTime >= period)
    throw new InputError(`a decision must take less than the period of ${formatTime(period)}.`, [
      'decisionTime',
    ]);
  const usual = Math.round((planner.decisionTime * cores.count) / 16);
  const time = decisionTime ?? Math.min(usual, Math.floor(period / 2));
  if (decisionTime === undefined && usual > period / 10)
    warn(
      `decisions stall the ${cores.count} cores for ${formatTime(time)} of each ${formatTime(period)}. Set decisionTime or a longer period.`,
    );
  return time;
}

/** Runs a planner at time 0 and after each epoch, with TPEq's predictors and its throttling. */
export function runEpochs<Level extends Clocked, Phase extends Work>(
  context: PluginContext & Chip<Level, Phase>,
  { phases, counted, stallEnded }: Evidence<Phase>,
  options: z.output<typeof loopOptions>,
  planner: Planner,
): void {
  const { sim, power, rating, threads, dvfs, report } = context;
  if (phases.length === 0)
    throw new InputError('these workloads hold no instructions to train on.', ['training']);
  const decisionTime = decisionTimeOf(context, options, planner);
  const forecaster = new Forecaster(context, {
    phases,
    counted,
    betas: options.powerCoefficients,
    exact: planner.exact ?? false,
    feedback: options.feedback,
  });
  const stalls = new Int32Array(threads.all.length);
  const stalled = new Set<number>();
  stallEnded.subscribe((thread) => stalled.add(thread));
  const tally = { epochs: 0, errors: 0, throttled: 0 };
  const throttle = new Throttle(options);
  let [expected, aimedAt] = [0, power.budget];

  function decide(budget: number): () => void {
    stalls.forEach((epochs, thread) => (stalls[thread] = stalled.has(thread) ? epochs + 1 : 0));
    stalled.clear();
    const forecasts = forecaster.forecast(stalls);
    const priced = throttle.priced(forecasts);
    const domains = dvfs.domains.map(({ cores, levels }) => ({
      cores: cores.map((core) => priced[core]),
      watts: levels.map((_, level) =>
        cores.reduce((sum, core) => sum + priced[core].watts[level], 0),
      ),
    }));
    const overhead = forecaster.overhead();
    const room = budget - throttle.cut - overhead;
    const levels = safeOnWaking(domains, planner.plan(domains, room), room);
    expected = forecasts.reduce((sum, { waiting, watts }, core) => {
      const domain = dvfs.domainOf(core);
      // A sleeping thread's watts are a reserve in case it wakes. It is expected to draw idle power.
      const asleep = waiting && threads.on(core)?.state === 'blocked';
      return (
        sum +
        (asleep
          ? rating.idle(core, dvfs.domains[domain].levels[levels[domain]])
          : watts[levels[domain]])
      );
    }, overhead);
    aimedAt = budget;
    return () => levels.forEach((level, domain) => dvfs.set(domain, level));
  }

  decide(power.budget)();
  power.every(options.period).subscribe(({ watts, budget, throttled = 0 }) => {
    // The meter includes what a limiter withheld, as if the cores had run on as they did.
    const running = Math.max(LEAST_RUNNING, 1 - throttled);
    const [period, usable] = [options.period, options.period - decisionTime].map(toSeconds);
    forecaster.observe(watts, usable * running, period * running);
    // The first plan was made on the data sheet, and not by the predictor.
    if (tally.epochs++ > 0 && watts > 0) tally.errors += Math.abs(expected / watts - 1);
    throttle.observe(watts, aimedAt, expected);
    if (throttle.active) tally.throttled++;
    const apply = decide(budget);
    if (decisionTime === 0) return apply();
    dvfs.pause(decisionTime);
    sim.after(decisionTime, apply);
  });
  const { cpiErrors } = forecaster;
  sim.afterWarmup(() => {
    Object.assign(cpiErrors, { sum: 0, count: 0 });
    Object.assign(tally, { epochs: Math.min(tally.epochs, 1), errors: 0, throttled: 0 });
  });
  report(() => ({
    'predictor.cpi.error': cpiErrors.count > 0 ? cpiErrors.sum / cpiErrors.count : undefined,
    'predictor.power.error': tally.epochs > 1 ? tally.errors / (tally.epochs - 1) : undefined,
    'predictor.throttled': tally.throttled,
  }));
}
