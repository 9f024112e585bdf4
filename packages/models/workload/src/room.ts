import { MAX_THREADS } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';

const MAX_STEPS = 5e6;

/** Counts what a workload is about to hold, so that one that is too large is refused before it is built. */
export class Room {
  /** How many phases have had their length drawn at random. */
  draws = 0;
  private threads = 0;
  private steps = 0;

  addThreads(count: number): void {
    if ((this.threads += count) > MAX_THREADS)
      throw new InputError(`this makes ${this.threads} threads, and the limit is ${MAX_THREADS}.`);
  }

  addSteps(count: number): void {
    if ((this.steps += count) > MAX_STEPS)
      throw new InputError(
        `with its loops written out, this makes more than ${MAX_STEPS / 1e6} million steps. The application's own "repeat" has no limit.`,
      );
  }
}
