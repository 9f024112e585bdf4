import { createHash } from 'node:crypto';
import {
  isRunError,
  log2,
  Simulation,
  toSeconds,
  type Metrics,
  type RunError,
} from '@wattloom/kernel';
import { listenTo, LooseEnds, profilesOf, type Prepared } from '@wattloom/runner';

/** What one run showed. */
export interface Observed {
  /** Stands for every sample, warning and metric. */
  readonly digest: string;
  readonly metrics: Metrics;
  readonly failure?: RunError;
  /** Why its results may depend on real time. */
  readonly doubt?: string;
  /** The integral of the chip's power signal, where there is one. */
  readonly joules?: number;
  /** The plugin's events, and the seconds that they took to compute. */
  readonly decisions: number;
  readonly seconds: number;
}

/** A `watched` run has its metrics read as it goes, which must change nothing. */
export async function observe(
  prepared: Prepared,
  plugin: string,
  clock: () => number,
  watched: boolean,
): Promise<Observed> {
  const { platform } = prepared;
  const hash = createHash('sha256');
  const signals: string[] = [];
  let joules: number | undefined;
  let [decisions, seconds, until] = [0, 0, 0];
  const looseEnds = new LooseEnds(
    platform.members.filter((member) => member.plugin.name === plugin),
  );
  try {
    const profiles = await profilesOf(prepared);
    const simulation = new Simulation(platform, {
      culprit: looseEnds.culprit,
      ...profiles,
      beforeStart(starting) {
        looseEnds.watch(starting);
        listenTo(starting, (event) => {
          hash.update(JSON.stringify(event));
          if (event.type === 'signal') signals.push(event.name);
          if (event.type !== 'sample' || signals[event.signal] !== 'power.chip') return;
          [joules, until] = [
            (joules ?? 0) + event.values[0] * toSeconds(event.time - until),
            event.time,
          ];
        });
      },
    });
    await simulation.runUntilAsync(-1);
    for (let events = 1, started = clock(); simulation.runEvent(); events++, started = clock()) {
      if (simulation.awaited) await simulation.runUntilAsync(-1);
      if (watched && Number.isInteger(log2(events))) simulation.result();
      if (simulation.lastActor === plugin)
        [decisions, seconds] = [decisions + 1, seconds + clock() - started];
    }
    await simulation.runUntilAsync(Infinity);
    const [doubt] = await looseEnds.finish();
    const { metrics } = simulation.result();
    return {
      digest: hash.update(JSON.stringify(metrics)).digest('hex'),
      doubt,
      metrics,
      joules,
      decisions,
      seconds,
    };
  } catch (error) {
    if (!isRunError(error)) throw error;
    return { digest: '', metrics: {}, failure: error, decisions, seconds };
  } finally {
    await looseEnds.close();
  }
}
