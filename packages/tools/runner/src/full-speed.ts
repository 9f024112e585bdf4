import { SyncSensor, Threads, Workload } from '@wattloom/contracts';
import {
  isRunError,
  Simulation,
  toSeconds,
  type CheckedPlatform,
  type Metrics,
} from '@wattloom/kernel';

/** Progress is read at times that grow by this share, from a millionth of the duration on. */
const STEP = { growth: 1 / 512, least: 1e-6 };
const MOST_READINGS = 2 ** 21;

/** A run of a platform's models with no controller and no budget. */
export class FullSpeed {
  readonly metrics: Metrics;
  private readonly starts = new Map<string, number>();
  private readonly times: number[] = [];
  /** Each application's instructions at those times. Only a run that can be cut short needs them. */
  private readonly progress = new Map<string, number[]>();

  constructor(platform: CheckedPlatform) {
    const members = platform.members.filter(({ plugin }) => plugin.role === 'model');
    try {
      const simulation = new Simulation({ ...platform, members }, { profiling: true });
      const cut = platform.duration ?? platform.warmup;
      if (cut) this.follow(simulation, cut);
      this.metrics = simulation.run().metrics;
    } catch (error) {
      if (isRunError(error)) error.message = `in a profiling run, ${error.message}`;
      throw error;
    }
  }

  /** The seconds, from its start, that an application took for its first `instructions`. */
  timeFor(app: string, instructions: number): number {
    const [time, all] = ['time', 'instructions'].map((name) => this.metrics[`app.${app}.${name}`]);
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

  private follow(simulation: Simulation, duration: number): void {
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
      simulation.runUntil(time);
      const reading = this.times.push(toSeconds(simulation.now)) - 1;
      for (const curve of curves) curve.push(0);
      threads.all.forEach(({ app }, thread) => (curves[app][reading] += sync.instructions(thread)));
    }
    threads.apps.forEach((name, app) => this.progress.set(name, curves[app]));
  }
}
