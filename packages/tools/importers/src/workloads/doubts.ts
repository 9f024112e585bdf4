import { totalCpi } from '@wattloom/contracts';
import { formatQuantity, type Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { hertz } from '../files/notes.js';
import type { Work } from './timeline.js';

const SLOWEST_CLOCK = 1e7;
const FASTEST_CLOCK = 1e10;
/** A derived clock that is this factor outside that range is refused. */
const ABSURD = 100;
/** No core retires more instructions in a cycle. */
const WIDEST = 16;
/** Counters are noisy in the odd interval. This share of a run's work is more than noise. */
const NOTABLE = 0.05;

export const isClock = (clock: number): boolean => clock >= SLOWEST_CLOCK && clock <= FASTEST_CLOCK;

/**
 * Warnings of a run that no chip could have made, which points to a unit or a counter that is misread.
 * An absurd clock is refused where it is derived, and not where it `isStated`.
 */
export function doubtsOf(
  source: Source,
  intervals: readonly { readonly work: readonly (Omit<Work, 'busy'> | undefined)[] }[],
  { isStated = false } = {},
): string[] {
  const odd = { clock: 0, width: 0 };
  let [instructions, clock, ipc] = [0, 0, 0];
  for (const { work } of intervals)
    for (const each of work) {
      if (!each) continue;
      const { phase, frequency } = each;
      instructions += phase.instructions;
      // A table need not give its clock.
      if (frequency > 0 && !isClock(frequency)) {
        odd.clock += phase.instructions;
        clock = frequency;
      }
      const cpi = totalCpi(phase.cpi) + phase.memoryTime * (frequency || 0);
      if (cpi * WIDEST < 1) {
        odd.width += phase.instructions;
        ipc = 1 / cpi;
      }
    }
  if (
    odd.clock > instructions / 2 &&
    (clock * ABSURD < SLOWEST_CLOCK || clock > ABSURD * FASTEST_CLOCK) &&
    !isStated
  )
    throw faultIn(
      source,
      undefined,
      `its cycles and times make a clock of ${hertz(clock)}, which no core has. Check their units.`,
    );
  const doubts = [];
  if (odd.clock > NOTABLE * instructions)
    doubts.push(
      `It ran at ${hertz(clock)}, which is no usual clock of a core. Check the units of its times and frequencies.`,
    );
  if (odd.width > NOTABLE * instructions)
    doubts.push(
      `It runs ${formatQuantity(ipc, '', 3)} instructions in a cycle, which no core does. Check its counts of both.`,
    );
  return doubts;
}
