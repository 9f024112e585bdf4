import { formatQuantity, type RunError } from '@wattloom/kernel';
import type { Observed } from './observe.js';

export interface Finding {
  readonly check: 'runs' | 'requests' | 'declarations' | 'determinism' | 'energy' | 'decision time';
  readonly passed: boolean;
  readonly detail: string;
}

const ROUNDING = 1e-9;

/** Actuators refuse what does not exist with a `RangeError`, and the kernel what a manifest lacks by name. */
function kindOf({ message, cause }: RunError): Finding['check'] {
  if (message.includes('is not in its manifest')) return 'declarations';
  const isRange =
    typeof cause === 'object' && cause !== null && 'name' in cause && cause.name === 'RangeError';
  return isRange || /is (pinned|gated)/.test(message) ? 'requests' : 'runs';
}

function energyOf({ metrics, joules }: Observed): Finding[] {
  const { energy } = metrics;
  if (energy === undefined) return [];
  const parts = Object.entries(metrics).filter(([name]) => name.startsWith('energy.'));
  const sums = {
    'the components': parts.length > 0 ? parts.reduce((sum, [, part]) => sum + part, 0) : undefined,
    'the power signal': joules,
  };
  const wrong = Object.entries(sums).find(
    ([, sum]) => sum !== undefined && Math.abs(sum - energy) > ROUNDING * energy,
  );
  const total = formatQuantity(energy, 'J', 9);
  return [
    {
      check: 'energy',
      passed: !wrong,
      detail: wrong
        ? `the chip drew ${total}, but ${wrong[0]} add up to ${formatQuantity(wrong[1] ?? 0, 'J', 9)}`
        : `${total} add up`,
    },
  ];
}

function determinismOf(first: Observed, second: Observed): Finding {
  if (first.doubt) return { check: 'determinism', passed: false, detail: first.doubt };
  const metric = Object.keys(first.metrics).find(
    (name) => first.metrics[name] !== second.metrics[name],
  );
  const difference = metric
    ? `${metric} is ${first.metrics[metric]}, then ${second.metrics[metric]}`
    : 'their signals differ';
  const passed = first.digest === second.digest;
  return {
    check: 'determinism',
    passed,
    detail: passed
      ? 'two runs are the same'
      : `in two runs of one seed, ${difference}. Use the context's random, and keep state inside start`,
  };
}

/** Judges two runs of one platform. The second is timed, since the first warms the compiler up. */
export function inspect(first: Observed, second: Observed, longest: number): Finding[] {
  const failure = first.failure ?? second.failure;
  if (failure) return [{ check: kindOf(failure), passed: false, detail: failure.message }];
  const each = second.seconds / Math.max(1, second.decisions);
  return [
    {
      check: 'runs',
      passed: true,
      detail: `for ${formatQuantity(first.metrics.time, 's')}, with legal requests and declared signals`,
    },
    determinismOf(first, second),
    ...energyOf(first),
    {
      check: 'decision time',
      passed: each <= longest,
      detail: `${formatQuantity(each, 's', 2)} on average over ${second.decisions} events`,
    },
  ];
}
