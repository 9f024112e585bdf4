import { totalCpi } from '@wattloom/contracts';
import type { Work } from './timeline.js';

/** The one clock at which a run's cycles would have taken as long as they did. */
export function clockOf(
  intervals: readonly { readonly work: readonly (Omit<Work, 'busy'> | undefined)[] }[],
): number {
  let [cycles, seconds] = [0, 0];
  for (const { work } of intervals)
    for (const each of work) {
      if (!each) continue;
      const own = each.phase.instructions * totalCpi(each.phase.cpi);
      cycles += own;
      seconds += own / each.frequency;
    }
  return cycles / seconds;
}
