import { definePlugin, duration, withWarmup, z } from '@wattloom/kernel';
import { ratiosAt, ratiosOption } from './groups.js';
import { LatencyTier } from './latency-tier.js';
import { LATENCY_GAINS } from './loops.js';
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
} from './power-tier.js';
import { Tracking } from './tracking.js';

const options = z.object({
  ratios: ratiosOption.describe(
    "The groups' latencies relative to each other, or a schedule of those. A group with null keeps an even share. Defaults to equal latencies",
  ),
  ...powerOptions.shape,
  ...partitionOptions.shape,
  period: duration('200 µs').describe("The latency loops' period. The paper's is a million cycles"),
  kp: z
    .number()
    .positive()
    .max(1e3)
    .default(LATENCY_GAINS.gain)
    .describe("The gain of the latency loops' PI controller (Kp of Eq. 4)"),
  ki: z
    .number()
    .min(0)
    .max(1)
    .default(LATENCY_GAINS.zero)
    .describe("The zero of the latency loops' PI controller (Ki of Eq. 4)"),
  ...gainOptions.shape,
  slack: z
    .number()
    .min(0)
    .default(1)
    .describe('A group keeps its banks while they are within this many of its share'),
});

const named = (groups: readonly string[]) =>
  groups.length > 8 ? `${groups.length} groups` : `group ${groups.join(', ')}`;

export const cacheLatency = definePlugin({
  name: 'cache-latency',
  description:
    "Caps a cache's power by gating banks, and holds latency ratios by partitioning the rest",
  options,
  problem: ['budget', 'groups', 'ratios'],
  needs,
  drives,
  metrics: withWarmup('own', {
    ...powerMetrics,
    'cache-latency.error': {
      unit: '%',
      description: "The largest absolute error of any group's latency ratio",
    },
    'cache-latency.saturated': {
      unit: '',
      description: 'Loops that were saturated in over a tenth of their periods',
    },
    'cache-latency.group.*.error': {
      unit: '%',
      description: "How far a group's mean latency ratio is from its set point, after the warm-up",
    },
    'cache-latency.group.*.saturation': {
      unit: '%',
      description:
        'The share of the periods after the warm-up in which the loop of a group wanted to take banks from one that was at `minBanks`',
    },
  }),
  signals: {
    ...powerSignals,
    'cache-latency.ratio': {
      unit: '',
      shape: 'mean',
      per: 'group',
      description: "Each group's latency divided by that of the group with the lowest set point",
    },
    'cache-latency.target': {
      unit: '',
      per: 'group',
      description: "The set point of each group's latency ratio",
    },
  },
  start(context, settings) {
    const { sim, cache, signal, report, warn, onEnd } = context;
    const power = new PowerTier(context, settings, piRule(settings, cache));
    const partitioner = new Partitioner(context, settings, power);
    const { labels } = partitioner.groups;
    partitioner.groups.checkRatios(settings.ratios);
    const tier = new LatencyTier(partitioner, { gain: settings.kp, zero: settings.ki });
    const tracking = new Tracking(labels);
    const [ratios, targets] = ['ratio', 'target'].map((name) =>
      signal(`cache-latency.${name}`, labels),
    );
    const equal = labels.map(() => 1);
    const sinceLast = monitor(cache);

    // The first period is empty. It comes after every controller has started, and so after a mapper.
    sim.every(settings.period, 0).subscribe((now) => {
      const latencies = partitioner.members.map(sinceLast().latency);
      const working = partitioner.refresh();
      const setPoints = ratiosAt(settings.ratios, now) ?? equal;
      const { shares, loops } = tier.update(working, power.banks, latencies, setPoints);
      partitioner.apply(working, shares, settings.slack);
      if (now > Math.max(settings.warmUp * settings.powerPeriod, sim.warmup)) tracking.add(loops);
      if (loops.length === 0 || !ratios.heard) return;
      for (const { group, ratio, target } of [
        { group: loops[0].reference, ratio: 1, target: 1 },
        ...loops,
      ]) {
        ratios.set(ratio, group);
        targets.set(target, group);
      }
    });
    report(() => tracking.metrics());
    onEnd(() => {
      const [stuck, missed] = [tracking.saturated(), tracking.missed()];
      if (stuck.length > 0)
        warn(
          `the latency loop saturated for ${named(stuck)}: no partition that it tried reached the set point.`,
        );
      if (missed.length > 0)
        warn(
          `the latency ratio of ${named(missed)} is over 3% off its set point, although banks were left to move. The loop oscillates where moving one bank flushes many, as under "mapping: modulo".`,
        );
    });
  },
});
