import {
  ActivityChanged,
  CoreChanged,
  emptyCounters,
  StallEnded,
  ThreadChanged,
  type Application,
  type Configuration,
  type Counters,
  type Level,
  type Variation,
  type Workload,
} from '@wattloom/contracts';
import { InputError, type Bus, type Clock, type Publisher } from '@wattloom/kernel';
import { AppRun, type Work } from './app-run.js';
import { configurationsOf } from './configurations.js';
import { Core } from './core.js';
import { JobQueue, sizeOf, slotsOf } from './job-queue.js';
import { designsOf, type Options } from './options.js';
import { Progress } from './progress.js';
import { Scheduler } from './scheduler.js';
import { ThreadRun } from './thread-run.js';

/** The cores, and the applications that arrive on them. */
export class Chip {
  readonly cores: readonly Core[];
  readonly threads: ThreadRun[] = [];
  /** The applications of the workload, and then the latest job of each slot. */
  readonly runs: AppRun[];
  /** The workload's own applications, without the slots of jobs. */
  readonly fixed: readonly AppRun[];
  /** The kind of each slot. */
  readonly slots: readonly number[];
  readonly names: readonly string[];
  readonly jobs: JobQueue;
  readonly scheduler: Scheduler;
  readonly configurations: readonly Configuration[] | undefined;
  /** Called whenever a thread changes its state, its core or its phase. */
  threadChanged: (thread: ThreadRun) => void = () => undefined;
  private readonly changes: Publisher<number>;
  private appFinished: () => void = () => undefined;
  private readonly runOf: (app: Work, threads: readonly ThreadRun[], end: () => void) => AppRun;
  /** The instructions of jobs whose slots have been reused. */
  private readonly earlier = { retired: 0, spun: 0 };

  constructor(
    { apps, jobs }: Workload,
    options: Options,
    private readonly sim: Clock,
    bus: Bus,
    variation: Variation | undefined,
  ) {
    const designs = designsOf(
      options,
      apps.reduce(
        (sum, app) => sum + app.threads.length,
        Math.max(0, ...(jobs?.mix.map(sizeOf) ?? [])),
      ),
    );
    this.configurations = configurationsOf(options);
    const { frequency, voltage } = options;
    const levelOf = (core: number) => ({
      frequency: frequency * (variation?.core(core).speed(voltage) ?? 1),
      voltage,
      efficiency: 1,
      ...(this.configurations && { configuration: this.configurations.at(-1) }),
    });
    const phaseEnded = (thread: ThreadRun) => this.runs[thread.app].resume(thread);
    this.changes = bus.publisher(CoreChanged);
    const die = {
      sim,
      progress: new Progress(designs.length),
      changes: this.changes,
      phaseEnded,
    };
    this.cores = designs.map((design, index) => new Core(index, design, levelOf(index), die));
    const [activities, stalls] = [bus.publisher(ActivityChanged), bus.publisher(StallEnded)];
    const changes = bus.publisher(ThreadChanged);
    this.scheduler = new Scheduler(
      this.cores,
      sim,
      options,
      (thread) => {
        const active = (thread.state === 'running' || thread.state === 'ready') && !thread.spinning;
        if (active !== thread.active) {
          thread.active = active;
          activities.publish(thread.index);
        }
        this.threadChanged(thread);
        changes.publish(thread.index);
      },
      () => this.jobs.reconsider(),
    );
    this.runOf = (app, threads, end) =>
      new AppRun(app, threads, sim, this.scheduler, options.synchronisation, stalls, end);
    this.slots = jobs ? slotsOf(jobs, designs.length) : [];
    const slotted = this.slots.flatMap((kind, slot) =>
      jobs
        ? { ...jobs.mix[kind], name: `${jobs.mix[kind].name}#${slot - this.slots.indexOf(kind)}` }
        : [],
    );
    this.runs = [...apps, ...slotted].map((app, index) =>
      this.runOf(app, this.createThreads(app, index), () => this.appFinished()),
    );
    this.fixed = this.runs.slice(0, apps.length);
    this.names = this.runs.map(({ app }) => app.name);
    this.jobs = new JobQueue(jobs, this, options.wake, sim, bus);
  }

  /** Starts the applications at their arrival times, and keeps the run going until they end. */
  start(): void {
    const { sim, fixed: runs } = this;
    let unfinished = runs.length;
    this.jobs.open();
    if (unfinished === 0) return;
    const release = sim.hold(() => `${unfinished} applications have not finished`);
    this.appFinished = () => {
      if (--unfinished === 0) release();
    };
    const waves = new Map(runs.map(({ app }) => [app.arrival, [] as AppRun[]]));
    for (const run of runs) waves.get(run.app.arrival)?.push(run);
    for (const [arrival, wave] of waves) {
      if (arrival === 0) this.arrive(wave);
      else sim.at(arrival, () => this.arrive(wave));
    }
  }

  /** As `Silicon.setLevels`. Listeners come last, so that a level which one of them sets is kept. */
  setLevels(cores: Int32Array, levels: readonly Level[], count: number): void {
    const { now } = this.sim;
    for (let at = 0; at < count; at++) this.cores[cores[at]].reclock(levels[at], now);
    this.changes.publishAll(cores, count);
  }

  /** Gives a slot to a job. */
  renew(slot: number, app: Work, job: number, finished: () => void): AppRun {
    const { threads } = this.runs[slot];
    threads.forEach((thread, rank) => {
      this.earlier.retired += thread.retired;
      this.earlier.spun += thread.spun;
      thread.renew(app.threads[rank].steps, job);
    });
    return (this.runs[slot] = this.runOf(app, threads, finished));
  }

  /** The instructions of all work so far, or of all busy waits. */
  instructions(of: 'retired' | 'spun' = 'retired'): number {
    const ofRun = ({ threads }: AppRun) => threads.reduce((sum, each) => sum + this[of](each), 0);
    return this.runs.reduce((sum, run) => sum + ofRun(run), this.earlier[of]);
  }

  read(into = emptyCounters(this.cores.length)): Counters {
    const { now } = this.sim;
    for (const core of this.cores) core.read(now, into);
    return into;
  }

  /** The instructions of its work that a thread has run until now. */
  retired(thread: ThreadRun): number {
    return thread.retired + (thread.spinning ? 0 : this.unbooked(thread));
  }

  /** The instructions that it has spent in busy waits. */
  spun(thread: ThreadRun): number {
    return thread.spun + (thread.spinning ? this.unbooked(thread) : 0);
  }

  /** Its instructions from now to its next barrier or wait, or else to its end. */
  ahead(thread: ThreadRun): number {
    return (
      this.runs[thread.app].toNextMeeting(thread) - (thread.active ? this.unbooked(thread) : 0)
    );
  }

  private unbooked(thread: ThreadRun): number {
    const core = thread.core === undefined ? undefined : this.cores[thread.core];
    return core?.thread === thread ? core.unbooked() : 0;
  }

  private createThreads({ name, threads, cores }: Application, app: number): ThreadRun[] {
    const missing = cores?.find((core) => core >= this.cores.length);
    if (missing !== undefined) {
      throw new InputError(
        `${name} is pinned to core ${missing}, but the cores are 0 to ${this.cores.length - 1}.`,
        ['cores'],
      );
    }
    return threads.map(({ steps }, rank) => {
      const thread = new ThreadRun(
        this.threads.length,
        `${name}/${rank}`,
        app,
        steps,
        cores?.[rank],
      );
      this.threads.push(thread);
      return thread;
    });
  }

  private arrive(wave: readonly AppRun[]): void {
    const threads = wave.flatMap((run) => run.threads);
    // An imported run has an empty thread for each core that it left idle. Where there is room,
    // those are placed too, so that the others get the cores that they were recorded on.
    const present = this.threads.filter(({ core }) => core !== undefined).length;
    const placed =
      present + threads.length <= this.cores.length
        ? threads
        : threads.filter(({ steps }) => steps.length > 0);
    if (this.cores.every(({ mode }) => mode === 'gated'))
      for (const { index } of this.cores.slice(0, placed.filter(({ pinned }) => !pinned).length))
        this.scheduler.wake(index);
    for (const thread of placed) if (thread.pinned) this.scheduler.admit(thread);
    for (const thread of placed) if (!thread.pinned) this.scheduler.admit(thread);
    for (const run of wave) {
      const { offset = 0 } = run.app;
      if (offset === 0) run.start();
      else {
        for (const thread of run.threads) this.scheduler.suspend(thread, 'blocked');
        this.sim.after(offset, () => run.start());
      }
    }
  }
}
