import { timeoutProvider } from 'rxjs/internal/scheduler/timeoutProvider';

/**
 * Runs `work`, and hands `report` every error that a subscriber throws or leaves unhandled.
 *
 * RxJS catches such an error and throws it again from a timer, when the run would be long over.
 * It gets that timer from one replaceable provider, whatever operators built the stream, so for
 * the length of this synchronous call the timer fires at once.
 */
export function catchingSubscriberErrors<T>(report: (error: unknown) => void, work: () => T): T {
  const outer = timeoutProvider.delegate;
  timeoutProvider.delegate = {
    setTimeout(rethrow) {
      try {
        rethrow();
      } catch (error) {
        report(error);
      }
      return 0;
    },
    clearTimeout: () => undefined,
  };
  try {
    return work();
  } finally {
    timeoutProvider.delegate = outer;
  }
}
