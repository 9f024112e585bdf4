import {
  Cores,
  counterWindow,
  Dvfs,
  paceOf,
  Jobs,
  PowerMeter,
  PowerRating,
  switchingRate,
  Threads,
  type Level,
} from '@wattloom/contracts';
import {
  definePlugin,
  duration,
  InputError,
  optional,
  ProfilingOracle,
  quantity,
  toSeconds,
  z,
} from '@wattloom/kernel';
import { ChipLoop } from './chip-loop.js';
import { PowerEstimator } from './estimator.js';
import { shareQuota } from './grouping.js';
import { Partitioner } from './partitioner.js';
import { worthOf } from './worth.js';

/** The meter reads as if the limiter had not halted the cores, so the load is scaled up to match. This bounds that scale. */
const MOST_THROTTLED = 0.99;

const options = z.object({
  period: duration('1 ms').describe('The control period'),
  subintervals: z
    .int()
    .min(1)
    .max(1000)
    .default(10)
    .describe('How often in a period the modulator may change a level'),
  gain: quantity('W')
    .optional()
    .describe(
      "The watts that the loop expects a core to add as its frequency goes from 0 to the highest (the paper's a). A higher value makes the loop slower. Defaults to an estimate from the cores' rated power",
    ),
  weights: z
    .record(z.string(), z.number().positive())
    .default({})
    .describe('Priorities of applications by name. The others have 1'),
  efficiency: z
    .enum(['per-core', 'per-application'])
    .default('per-core')
    .describe(
      "An application's efficiency is the sum of its cores' (section 2), or its speed over its whole power (section 4.1.2, read literally)",
    ),
  penaltyRatio: z
    .number()
    .min(0)
    .default(33)
    .describe('How many L2 hits an L2 miss costs. The default is 400 cycles over 12'),
  forgetting: z
    .number()
    .positive()
    .max(1)
    .default(0.95)
    .describe(
      "The forgetting factor of the power estimator's least-squares fit: each period, older readings are weighted by it",
    ),
});

/** One loop on the sum of the paces needs power to rise with them. */
function checkOrder({ domains }: Dvfs): void {
  const rises = (from: Level, to: Level) =>
    paceOf(to) > paceOf(from) && switchingRate(to) >= switchingRate(from);
  if (
    domains.some(({ levels }) =>
      levels.slice(1).some((level, below) => level.configuration && !rises(levels[below], level)),
    )
  )
    throw new InputError(
      'it needs levels whose power rises with their speed, so set combinations: efficient in dvfs.',
    );
}

const variant = (name: string, description: string, byCriticality: boolean) =>
  definePlugin({
    name,
    description,
    options,
    problem: ['weights'],
    needs: {
      power: PowerMeter,
      rating: PowerRating,
      cores: Cores,
      threads: Threads,
      oracle: ProfilingOracle,
      jobs: optional(Jobs),
    },
    drives: { dvfs: Dvfs },
    metrics: {
      'freqpar.estimator.error': {
        unit: '%',
        warmup: 'own',
        description: "The mean error of the estimator's forecast of the chip's power",
      },
    },
    signals: {
      'freqpar.quota': {
        unit: '',
        description: "The sum of the cores' frequencies, where the highest is 1",
      },
      'freqpar.estimate': {
        unit: 'W',
        shape: 'mean',
        per: 'core',
        description: "Each core's estimated power",
      },
    },
    ignores: () => [
      !byCriticality && {
        options: ['penaltyRatio'],
        since: 'it shares evenly within an application',
      },
    ],
    start(context, settings) {
      const { power, rating, cores, threads, dvfs, signal, report } = context;
      const { period, subintervals, penaltyRatio, efficiency } = settings;
      checkOrder(dvfs);
      const worth = worthOf(context, settings.weights, period);
      const loop = new ChipLoop(cores.count, dvfs, threads, rating, settings.gain);
      const idle = dvfs.domains.reduce(
        (sum, domain) => sum + domain.cores.length * rating.idle(domain.cores[0], domain.levels[0]),
        rating.uncore,
      );
      const estimator = new PowerEstimator(loop.gain, idle, cores.count, settings.forgetting);
      const [quotaSignal, estimateSignal] = [
        signal('freqpar.quota'),
        signal('freqpar.estimate', cores.count),
      ];
      const [cycles, coreWatts, targets] = [0, 1, 2].map(() => new Float64Array(cores.count));
      const partitioner = new Partitioner(worth.length, loop.lows, loop.highs);
      const sinceLast = counterWindow(cores);
      const queued = new Uint8Array(worth.length);
      // Utilisation times normalised frequency is the busy cycles over those of a period at the peak.
      const peakCycles = loop.peak * toSeconds(period);
      let [errors, forecasts] = [0, -1];

      const first = loop.begin(power.budget);
      if (first) loop.actuate(first, period, subintervals);
      quotaSignal.set(loop.quota);

      power.every(period).subscribe((reading) => {
        const counts = sinceLast();
        const load =
          loop.busyCycles(counts, cycles) /
          peakCycles /
          (1 - Math.min(MOST_THROTTLED, reading.throttled ?? 0));
        if (reading.watts > 0 && ++forecasts > 0)
          errors += Math.abs(estimator.chipWatts(load) / reading.watts - 1);
        estimator.update(load, reading.watts);
        queued.fill(0);
        for (const { app, state } of threads.all) if (state === 'ready') queued[app] = 1;
        for (let core = 0; core < cores.count; core++)
          coreWatts[core] = estimator.coreWatts(cycles[core] / peakCycles);
        loop.update(reading);
        shareQuota(
          loop,
          partitioner,
          { counts, coreWatts, worth, penaltyRatio, byCriticality, queued, efficiency },
          targets,
        );
        estimateSignal.setAll(coreWatts);
        quotaSignal.set(loop.quota);
        loop.actuate(targets, period, subintervals);
      });
      context.sim.afterWarmup(() => ([forecasts, errors] = [0, 0]));
      report(() => ({ 'freqpar.estimator.error': forecasts > 0 ? errors / forecasts : undefined }));
    },
  });

export const freqpar = variant(
  'freqpar',
  'Caps power with one feedback loop, and shares its frequency quota by efficiency and criticality',
  true,
);

export const even = variant(
  'even',
  "FreqPar, with an application's quota shared evenly among its cores",
  false,
);
