import { createHash } from 'node:crypto';
import {
  isRunError,
  log2,
  Simulation,
  toSeconds,
  type Metrics,
  type RunError,
} from '@wattloom/kernel';
import { listenTo, type Prepared } from '@wattloom/runner';

/** What one run showed. */
export interface Observed {
  /** Stands for every sample, warning and metric. */
  readonly digest: string;
  readonly metrics: Metrics;
  readonly failure?: RunError;
  /** The integral of the chip's power signal, where there is one. */
  readonly joules?: number;
  /** The plugin's events, and the seconds that they took to compute. */
  readonly decisions: number;
  readonly seconds: number;
}

/** A `watched` run has its metrics read as it goes, which must change nothing. */
export function observe(
  { platform }: Prepared,
  plugin: string,
  clock: () => number,
  watched: boolean,
): Observed {
  const hash = createHash('sha256');
  const signals: string[] = [];
  let joules: number | undefined;
  let [decisions, seconds, until] = [0, 0, 0];
  try {
    const simulation = new Simulation(platform, {
      beforeStart: (starting) =>
        listenTo(starting, (event) => {
          hash.update(JSON.stringify(event));
          if (event.type === 'signal') signals.push(event.name);
          if (event.type !== 'sample' || signals[event.signal] !== 'power.chip') return;
          [joules, until] = [
            (joules ?? 0) + event.values[0] * toSeconds(event.time - until),
            event.time,
          ];
        }),
    });
    for (let events = 1, started = clock(); simulation.step(); events++, started = clock()) {
      if (watched && Number.isInteger(log2(events))) simulation.result();
      if (simulation.lastActor === plugin)
        [decisions, seconds] = [decisions + 1, seconds + clock() - started];
    }
    const { metrics } = simulation.result();
    return {
      digest: hash.update(JSON.stringify(metrics)).digest('hex'),
      metrics,
      joules,
      decisions,
      seconds,
    };
  } catch (error) {
    if (!isRunError(error)) throw error;
    return { digest: '', metrics: {}, failure: error, decisions, seconds };
  }
}
