import { fairSpeedup } from '@wattloom/contracts';
import { Simulation, type Metrics } from '@wattloom/kernel';
import type { Prepared } from './prepare.js';
import type { Outcome } from './run.js';

/** The metric that `compare` adds: the harmonic mean of the applications' speeds relative to full speed. */
export const FAIR_SPEEDUP = 'speedup.fair';

/** Adds that metric to outcomes of this platform's models. The run at full speed is made once. */
export function fairSpeedupOf({ platform }: Prepared): (outcome: Outcome) => Outcome {
  const members = platform.members.filter(({ plugin }) => plugin.role === 'model');
  let fullSpeed: Metrics | undefined;
  return (outcome) => {
    const { metrics, units } = outcome;
    if (!Object.keys(metrics).some((name) => name.startsWith('app.'))) return outcome;
    fullSpeed ??= new Simulation({ ...platform, members }, { profiling: true }).run().metrics;
    const speedup = fairSpeedup(metrics, fullSpeed);
    if (speedup === undefined) return outcome;
    return {
      ...outcome,
      metrics: { ...metrics, [FAIR_SPEEDUP]: speedup },
      units: { ...units, [FAIR_SPEEDUP]: '' },
    };
  };
}
