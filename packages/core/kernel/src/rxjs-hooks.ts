import { animationFrameScheduler, asapScheduler, asyncScheduler, type SchedulerLike } from 'rxjs';
import { dateTimestampProvider } from 'rxjs/internal/scheduler/dateTimestampProvider';
import { timeoutProvider } from 'rxjs/internal/scheduler/timeoutProvider';

/** The schedulers that time operators fall back on, and that would wait in real time. */
const REAL: readonly SchedulerLike[] = [asyncScheduler, asapScheduler, animationFrameScheduler];

/**
 * Gives a function that does some synchronous work with RxJS bound to a run: time operators use
 * `scheduler`, and `report` gets every error that a subscriber throws or leaves unhandled.
 *
 * RxJS catches such an error and throws it again from a timer, when the run would be long over.
 * It gets that timer from one replaceable provider, whatever operators built the stream, so here
 * the timer fires at once.
 */
export function hookRxjs(
  scheduler: SchedulerLike,
  report: (error: unknown) => void,
): <T>(work: () => T) => T {
  const atOnce = {
    setTimeout(rethrow: () => void) {
      try {
        rethrow();
      } catch (error) {
        report(error);
      }
      return 0;
    },
    clearTimeout: () => undefined,
  };
  return (work) => {
    const [timeouts, dates] = [timeoutProvider.delegate, dateTimestampProvider.delegate];
    if (timeouts === atOnce) return work();
    const schedules = REAL.map(({ schedule }) => schedule);
    [timeoutProvider.delegate, dateTimestampProvider.delegate] = [atOnce, scheduler];
    for (const each of REAL) each.schedule = scheduler.schedule;
    try {
      return work();
    } finally {
      [timeoutProvider.delegate, dateTimestampProvider.delegate] = [timeouts, dates];
      REAL.forEach((each, at) => (each.schedule = schedules[at]));
    }
  };
}
