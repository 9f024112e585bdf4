import type { Metrics } from '@wattloom/kernel';

export const [SHARE, FAIR] = ['optimum.share', 'speedup.fair'];
/** Instructions a second. No run reports it, so `valueIn` works it out. */
export const RATE = 'instructions.rate';

/** The metrics that say whether an application finished. */
export const FINISHED = /^app\..*\.finished$/s;

/** One metric of a run, or NaN. */
export function valueIn(run: Metrics | undefined, metric: string): number {
  if (run && Object.hasOwn(run, metric)) return run[metric];
  return run && metric === RATE ? run.instructions / run.time : NaN;
}
