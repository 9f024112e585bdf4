import { definePlugin, duration, share, z } from '@wattloom/kernel';
import { ratiosAt, ratiosOption } from './groups.js';
import { monitor } from './monitors.js';
import { Partitioner, partitionOptions } from './partitioner.js';
import {
  drives,
  gainOptions,
  needs,
  piRule,
  powerMetrics,
  powerOptions,
  powerSignals,
  PowerTier,
  type Context,
  type PowerRule,
} from './power-tier.js';

const manifest = { needs, drives, metrics: powerMetrics, signals: powerSignals };
const period = duration('200 µs').describe(
  'How often it divides the banks among the groups that have work',
);

function shareAll(context: Context, options: z.output<typeof powerOptions>, rule: PowerRule): void {
  const cores = Array.from({ length: context.cache.cores }, (_, core) => core);
  const apply = () => context.banks.allocate([{ cores, banks: power.banks }]);
  const power = new PowerTier(context, options, rule, apply);
  apply();
}

export const cacheShared = definePlugin({
  ...manifest,
  name: 'cache-shared',
  problem: ['budget'],
  description: "All cores share the cache's banks. The power loop holds a budget, if there is one",
  options: z.object({ ...powerOptions.shape, ...gainOptions.shape }),
  start: (context, settings) => shareAll(context, settings, piRule(settings, context.cache)),
});

export const cacheAdHoc = definePlugin({
  ...manifest,
  name: 'cache-ad-hoc',
  problem: ['budget'],
  description:
    'Gates a fixed number of shared banks when over the budget, and wakes as many when under it',
  options: z.object({
    ...powerOptions.shape,
    step: z
      .int()
      .min(1)
      .default(3)
      .describe('The banks to gate or wake in one power period. The paper tries 3 and 25'),
  }),
  start: (context, settings) =>
    shareAll(context, settings, (banks, error) => banks + Math.sign(error) * settings.step),
});

export const cacheStatic = definePlugin({
  ...manifest,
  name: 'cache-static',
  problem: ['budget', 'groups'],
  description:
    "Partitions the cache's banks evenly. The power loop holds a budget, if there is one",
  options: z.object({
    ...powerOptions.shape,
    ...partitionOptions.shape,
    period,
    ...gainOptions.shape,
  }),
  start(context, settings) {
    const power = new PowerTier(context, settings, piRule(settings, context.cache));
    const partitioner = new Partitioner(context, settings, power);
    const weights = partitioner.members.map(() => 1);
    context.sim.every(settings.period, 0).subscribe(() => partitioner.divide(weights));
  },
});

export const cachePriority = definePlugin({
  ...manifest,
  name: 'cache-priority',
  problem: ['budget', 'groups', 'ratios'],
  description:
    'Moves a fixed part of the cache between groups, to hold their miss ratios in proportion',
  options: z.object({
    ratios: ratiosOption.describe(
      "The groups' miss ratios relative to each other, or a schedule of those. A group with null is left out. Defaults to equal ones",
    ),
    step: share('10%', { zero: false }).describe(
      'The part of the powered banks that moves in a power period',
    ),
    tolerance: share('10%').describe('Miss ratios this close to their proportion move nothing'),
    ...powerOptions.shape,
    ...partitionOptions.shape,
    period,
    ...gainOptions.shape,
  }),
  start(context, settings) {
    const { sim, cache } = context;
    const sinceLast = monitor(cache);
    const power = new PowerTier(context, settings, piRule(settings, cache), () => shift());
    const partitioner = new Partitioner(context, settings, power);
    partitioner.groups.checkRatios(settings.ratios);
    const weights = partitioner.members.map(() => 1);

    function shift(): void {
      const targets = ratiosAt(settings.ratios, sim.now) ?? weights.map(() => 1);
      const loads = partitioner.members
        .map(sinceLast().missRatio)
        .map((ratio, group) => ratio / (targets[group] ?? NaN));
      const working = partitioner.refresh();
      const each = power.banks / working.length;
      partitioner
        .sharesOf(working, weights)
        .forEach((banks, index) => (weights[working[index]] = banks / each));
      const spare = (group: number) => weights[group] - partitioner.minBanks / each;
      const ranked = working
        .filter((group) => loads[group] >= 0)
        .sort((a, b) => loads[a] - loads[b]);
      const [giver, taker] = [ranked.find((group) => spare(group) > 1e-9), ranked.at(-1)];
      if (giver === undefined || taker === undefined) return;
      if (loads[taker] <= loads[giver] * (1 + settings.tolerance)) return;
      const moved = Math.min(settings.step * working.length, spare(giver));
      weights[giver] -= moved;
      weights[taker] += moved;
    }

    sim.every(settings.period, 0).subscribe(() => partitioner.divide(weights));
  },
});
