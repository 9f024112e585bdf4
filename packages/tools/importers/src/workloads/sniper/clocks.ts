import { hertz, type Notes } from '../../files/notes.js';
import { USUAL_CLOCK } from '../hotsniper/caches.js';
import { shownClock, totalOf, type Growth } from './work.js';

const isNear = (a: number, b: number) => Math.abs(a / b - 1) < 0.01;

/**
 * Follows the clock of each core: the one that is `given`, or that its cycles show, or that it last had,
 * which at first is the `configured` one.
 */
export function clockTracker(given: number | undefined, configured: readonly number[]) {
  const last = configured.map((clock) => clock || USUAL_CLOCK);
  let [low, high] = [Infinity, 0];
  let [isShown, differs, hasTransitions] = [false, false, false];
  const isKnown = () => given !== undefined || isShown || configured.some(Boolean);

  function clockIn(growth: Growth, core: number): number {
    const shown = shownClock(growth);
    hasTransitions ||= totalOf(growth, /dvfstransition/) > 0;
    if (shown === undefined) return given ?? last[core];
    const stated = given ?? configured[core];
    [low, high, isShown] = [Math.min(low, shown), Math.max(high, shown), true];
    differs ||= stated > 0 && !isNear(shown, stated);
    return given ?? (last[core] = isNear(shown, stated) ? stated : shown);
  }

  function explain({ assumed, warnings }: Notes): void {
    const range = isNear(low, high) ? hertz(high) : `${hertz(low)} to ${hertz(high)}`;
    if (given !== undefined && differs)
      warnings.push(`"frequency" is ${hertz(given)}, but the cores' cycles show ${range}.`);
    else if (differs)
      assumed.push(
        `The cores' cycles show ${range}, and not the clock of sim.cfg. Between two snapshots, each core has its mean clock.`,
      );
    else if (!isShown && hasTransitions)
      warnings.push(
        `The clock changed during the run, and these statistics do not say to what. Every cycle is counted at ${hertz(given ?? last[0])}${given ? '' : ', unless "frequency" gives the mean clock'}.`,
      );
    else if (!isKnown())
      assumed.push(
        `Without sim.cfg beside it, the clock is taken to be ${hertz(USUAL_CLOCK)}. Set "frequency" if it was not.`,
      );
    else if (!isShown)
      assumed.push('The clock did not change, since no core waited for a transition.');
  }
  return { clockIn, explain, isKnown };
}
