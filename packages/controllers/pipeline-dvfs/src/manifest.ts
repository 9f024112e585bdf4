import {
  budgetOption,
  CoreSpeeds,
  PowerMeter,
  PowerRating,
  Tasks,
  type Dvfs,
} from '@wattloom/contracts';
import {
  duration,
  optional,
  withWarmup,
  z,
  type PluginContext,
  type Services,
} from '@wattloom/kernel';
import type { Plan } from './plan.js';
import { witnesses } from './shortfall.js';

export const needs = {
  tasks: Tasks,
  power: PowerMeter,
  rating: PowerRating,
  speeds: optional(CoreSpeeds),
  ...witnesses,
};

export const options = z.object({
  budget: budgetOption
    .optional()
    .describe(
      "A budget for the nodes' net power (busy less idle): watts, a share of their net power at the top level, or a schedule. Without it, the controller keeps the whole chip's budget",
    ),
  period: duration('1 ms').describe(
    "How often it checks whether the budget, the nodes' cores or the chip's other power have changed",
  ),
});

export const metrics = withWarmup('own', {
  'plan.throughput': { unit: '1/s', description: 'Packets a second that the last plan allows' },
  'plan.latency': {
    unit: 's',
    description: "The last plan's latency for one packet, without queueing",
  },
  'plan.power': {
    unit: 'W',
    description:
      "The last plan's power with every node busy. It is net power if the controller has its own `budget`, and otherwise includes idle power",
  },
  'plan.*.throughput': {
    unit: '1/s',
    description:
      'The throughput of an earlier plan: `first` has every node at its top level, and `step1` and `step2` follow those steps of pipeline-dvfs',
  },
  'plan.*.latency': {
    unit: 's',
    description: 'The latency of the plan `first`, `step1` or `step2`',
  },
  'plan.*.power': { unit: 'W', description: 'The power of the plan `first`, `step1` or `step2`' },
});

export const signals = {
  'plan.power': { unit: 'W', description: "The plan's power with every node busy" },
  'plan.budget': {
    unit: 'W',
    description:
      "The watts that the plan may use: the controller's own `budget`, or else the chip's less the power of its other parts",
  },
};

export type Context = PluginContext & Services<typeof needs> & { readonly dvfs: Dvfs };

export const figuresOf = (
  prefix: string,
  { period, latency, watts }: Plan,
): Record<string, number> => ({
  [`${prefix}.throughput`]: 1 / period,
  [`${prefix}.latency`]: latency,
  [`${prefix}.power`]: watts,
});
