import { appTime, SyncSensor, Threads, Workload } from '@wattloom/contracts';
import {
  isRunError,
  Simulation,
  toSeconds,
  type CheckedPlatform,
  type Metrics,
  type SimulationOptions,
} from '@wattloom/kernel';

/** Progress is read at times that grow by this share, from a millionth of the duration on. */
const STEP = { growth: 1 / 512, least: 1e-6 };
const MOST_READINGS = 2 ** 21;

export type Watch = SimulationOptions['watchProfile'];

/** A time that the simulation is to be run to. */
type Stop = [simulation: Simulation, time: number];

function inProfilingRun(error: unknown): unknown {
  if (isRunError(error)) error.message = `in a profiling run, ${error.message}`;
  return error;
}

/** A run of a platform's models with no controller and no budget. */
export class FullSpeed {
  metrics: Metrics = {};
  private readonly starts = new Map<string, number>();
  private readonly times: number[] = [];
  /** Each application's instructions at those times. Only a run that can be cut short needs them. */
  private readonly progress = new Map<string, number[]>();

  private constructor(
    private readonly platform: CheckedPlatform,
    private readonly isFollowed = true,
    private readonly watchProfile?: Watch,
  ) {}

  /** With `isFollowed`, it notes each application's progress over time, which `timeFor` needs. */
  static of(platform: CheckedPlatform, isFollowed = true, watch?: Watch): FullSpeed {
    const run = new FullSpeed(platform, isFollowed, watch);
    try {
      for (const [simulation, time] of run.stops()) simulation.runUntil(time);
    } catch (error) {
      throw inProfilingRun(error);
    }
    return run;
  }

  /** The same, for models that call `sim.await`. */
  static async awaiting(platform: CheckedPlatform): Promise<FullSpeed> {
    const run = new FullSpeed(platform);
    try {
      for (const [simulation, time] of run.stops()) await simulation.runUntilAsync(time);
    } catch (error) {
      throw inProfilingRun(error);
    }
    return run;
  }

  /** The seconds, from its start, that an application took for its first `instructions`. */
  timeFor(app: string, instructions: number): number {
    const [time, all] = [appTime(this.metrics, app), this.metrics[`app.${app}.instructions`]];
    const done = this.progress.get(app);
    if (!done || instructions >= all * (1 - 1e-12)) return (time * instructions) / all;
    const { times } = this;
    const after = done.findIndex((count) => count >= instructions);
    if (after < 1) return 0;
    const start = this.starts.get(app) ?? 0;
    const [from, to] = [Math.max(start, times[after - 1]), Math.min(start + time, times[after])];
    const share = (instructions - done[after - 1]) / (done[after] - done[after - 1]);
    return from + share * (to - from) - start;
  }

  private *stops(): Generator<Stop> {
    const { platform, watchProfile } = this;
    const members = platform.members.filter(({ plugin }) => plugin.role === 'model');
    const simulation = new Simulation({ ...platform, members }, { profiling: true, watchProfile });
    const cut = platform.duration ?? platform.warmup;
    if (cut && this.isFollowed) yield* this.follow(simulation, cut);
    yield [simulation, Infinity];
    this.metrics = simulation.result().metrics;
  }

  private *follow(simulation: Simulation, duration: number): Generator<Stop> {
    const [threads, sync] = [simulation.find(Threads), simulation.find(SyncSensor)];
    if (!threads || !sync) return;
    for (const { name, arrival, offset = 0 } of simulation.find(Workload)?.apps ?? [])
      this.starts.set(name, toSeconds(arrival + offset));
    const curves = threads.apps.map((): number[] => []);
    const growth = Math.max(STEP.growth, (10 * threads.all.length) / MOST_READINGS);
    for (
      let time = 0;
      !simulation.ended;
      time += Math.ceil(growth * time + STEP.least * duration)
    ) {
      yield [simulation, time];
      const reading = this.times.push(toSeconds(simulation.now)) - 1;
      for (const curve of curves) curve.push(0);
      threads.all.forEach(({ app }, thread) => (curves[app][reading] += sync.instructions(thread)));
    }
    threads.apps.forEach((name, app) => this.progress.set(name, curves[app]));
  }
}
