import { Cache, CacheBanks } from '@wattloom/contracts';
import { definePlugin, duration, InputError, withWarmup, z } from '@wattloom/kernel';
import { fitModel, fitPower, rmseByOrder, whiteNoise } from './identification.js';
import { apportion, boundedShares } from './modulator.js';
import { monitor } from './monitors.js';

const MIN_PERIODS = 16;

const options = z.object({
  loop: z
    .enum(['latency', 'power'])
    .default('latency')
    .describe('The control loop whose model is fitted'),
  period: duration('200 µs').describe('How long each input is held'),
  spread: z
    .number()
    .gt(1)
    .max(64)
    .default(2)
    .describe(
      'The ratio of banks varies from 1/spread to spread, or their number from all/spread to all',
    ),
});

export const cacheIdentify = definePlugin({
  name: 'cache-identify',
  description:
    "Drives the cache's banks with white noise, and fits the models that cache-latency is tuned on",
  options,
  needs: { cache: Cache },
  drives: { banks: CacheBanks },
  metrics: withWarmup('own', {
    'cache-identify.a1': {
      unit: '',
      description:
        "The weight of the last latency ratio (core 0's over core 1's) in the next one: a1 of Eq. 2",
    },
    'cache-identify.b1': {
      unit: '',
      description:
        "The weight of the ratio of banks (core 1's over core 0's) in the next latency ratio: b1 of Eq. 2",
    },
    'cache-identify.explained': { unit: '%', description: 'The R² of the model with a1 and b1' },
    'cache-identify.rmse.*': {
      unit: '',
      description: 'The RMS error of the model of Eq. 1, by its orders n1.n2',
    },
    'cache-identify.c': { unit: 'W', description: 'The power of one bank: c of Eq. 5' },
    'cache-identify.d': {
      unit: 'W',
      description: 'The power that does not depend on the number of banks: d of Eq. 5',
    },
  }),
  start({ sim, cache, banks, random, report, warn, onEnd }, { loop, period, spread }) {
    const cores = Array.from({ length: cache.cores }, (_, core) => core);
    if (loop === 'latency' && (cache.cores < 2 || cache.banks < 2 * cache.cores))
      throw new InputError('a latency ratio needs two cores, and two banks for each core.', [
        'loop',
      ]);
    const [inputs, outputs]: number[][] = [[], []];
    const sinceLast = monitor(cache);
    let applied = NaN;

    function excite(): number {
      const [noise] = whiteNoise(random, 1, 1 / spread, loop === 'power' ? 1 : spread);
      if (loop === 'power') {
        const count = Math.ceil(noise * cache.banks);
        banks.allocate([{ cores, banks: count }]);
        return count;
      }
      const weights = cores.map(
        (core) => [2 / (1 + noise), (2 * noise) / (1 + noise)].at(core) ?? 1,
      );
      const counts = apportion(
        boundedShares(
          cache.banks,
          weights,
          cores.map(() => 1),
        ),
      );
      banks.allocate(cores.map((core) => ({ cores: [core], banks: counts[core] })));
      return counts[1] / counts[0];
    }

    sim.every(period, 0).subscribe(() => {
      const { watts, latency } = sinceLast();
      const output = loop === 'power' ? watts : latency([0]) / latency([1]);
      const [before, next] = [applied, (applied = excite())];
      if (!Number.isFinite(output) || sim.now < sim.warmup) return;
      inputs.push(loop === 'power' ? before : next);
      outputs.push(output);
    });
    onEnd(() => {
      if (outputs.length < MIN_PERIODS)
        warn(
          `a fit needs ${MIN_PERIODS} periods with accesses, and this run had ${outputs.length}.`,
        );
    });
    report(() => {
      if (outputs.length < MIN_PERIODS) return {};
      if (loop === 'power') {
        const { slope, rest } = fitPower(inputs, outputs);
        return { 'cache-identify.c': slope, 'cache-identify.d': rest };
      }
      const { a, b, explained } = fitModel(inputs, outputs);
      const table = rmseByOrder(inputs, outputs).flatMap((row, index) =>
        row.map((rmse, n1) => [`cache-identify.rmse.${n1}.${index + 1}`, rmse]),
      );
      return {
        'cache-identify.a1': a[0],
        'cache-identify.b1': b[0],
        'cache-identify.explained': explained,
        ...Object.fromEntries(table),
      };
    });
  },
});
