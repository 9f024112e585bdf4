import { actuator, InputError, inputKind, token, topic, type Time } from '@wattloom/kernel';
import type { Threads } from './threads.js';
import type { Application, Arrival, Workload } from './workload.js';

/** One row of a table of jobs. */
export interface JobRow {
  /** When the job arrives, in seconds. */
  readonly time: number;
  /** The name of its application in the workload's `jobs.mix`. */
  readonly app?: string;
  /** The seconds after its arrival by which it should finish. */
  readonly deadline?: number;
  /** A job with a higher priority goes first in the queue. */
  readonly priority?: number;
}

/** For an option that names a table of jobs: `input(JobTableFile)`. */
export const JobTableFile = inputKind<readonly JobRow[]>('table of jobs');

/** A job as the operating system knows it. It changes in place. */
export interface JobInfo extends Arrival {
  /** Jobs are numbered from 0 in order of arrival. */
  readonly id: number;
  /** The name of its application. */
  readonly name: string;
  /** The number of its threads. */
  readonly size: number;
  /** When it started, or `undefined` while it is in the queue. */
  readonly started: Time | undefined;
  /** Once it has started, its threads by their index in `Threads.all`. */
  readonly threads: readonly number[];
}

/**
 * The waiting and the running jobs of an open system, in which jobs arrive over time (the
 * workload's option `jobs`).
 */
export interface Jobs {
  /** The names of the applications in `jobs.mix`. A job's `kind` is an index into this list. */
  readonly kinds: readonly string[];
  /** The jobs that wait to start: by priority, and then in order of arrival. */
  readonly queue: readonly JobInfo[];
  /** The jobs that have started and not finished, in order of their start. */
  readonly running: readonly JobInfo[];
  /** Whether a thread that is started or resumed on a gated core wakes it. */
  readonly wakes: boolean;
  /**
   * The cores that hold no thread. If `wakes` is true, gated cores are listed too, after the
   * others.
   */
  freeCores(): number[];
  /** How many more jobs of a kind can start before one finishes. */
  freeSlots(kind: number): number;
}

/** List it under `needs`. The plugin core-model provides it. */
export const Jobs = token<Jobs>('Jobs', 'core-model');

/** Chooses where threads run when they wake, in place of the first idle core. */
export interface Steering {
  /** Returns the core for an unpinned thread that has just woken. It must not call any actuator. */
  place(thread: number): number;
  /** Whether a core that falls idle takes a thread that waits on another. */
  balances(): boolean;
}

/**
 * Decides when and where jobs start, and suspends and resumes threads. Threads are named by their
 * index in `Threads.all`.
 *
 * ```ts
 * definePlugin({
 *   name: 'last-cores-first',
 *   needs: { jobs: Jobs, cores: Cores },
 *   drives: { admission: Admission },
 *   start({ jobs, cores, admission }) {
 *     admission.govern(() =>
 *       startInOrder(jobs, admission, cores.count, (count, free) => free.slice(-count)),
 *     );
 *   },
 * });
 * ```
 */
export interface Admission {
  /**
   * Takes over the queue: from now on, a job waits until you `start` it. `decide` is called
   * whenever a job has arrived or a core may have become free.
   */
  govern(decide?: () => void): void;
  /**
   * Starts the waiting job with this `id`. `cores` names a core for each of its threads, and
   * defaults to the least loaded cores.
   */
  start(job: number, cores?: readonly number[]): void;
  /** Takes a thread off its core, which is then free. It keeps any locks that it holds. */
  suspend(thread: number): void;
  /**
   * Lets a suspended thread run on `core`, which defaults to its last core if that is free, and
   * otherwise to the least loaded. On any other than its last core, it pays for a migration.
   */
  resume(thread: number, core?: number): void;
  /** Lets `steering` choose the core of each thread that wakes. */
  steer(steering: Steering): void;
}

/** List it under `drives`. The plugin core-model provides it. */
export const Admission = actuator<Admission>('Admission', 'core-model');

/**
 * Published when a job's threads are about to run. They may reuse the indices of a finished job's
 * threads, so reset what you keep for those.
 */
export const JobStarted = topic<JobInfo>('job.started');
/** Published when a job's last thread has ended. */
export const JobFinished = topic<JobInfo>('job.finished');

/**
 * Starts jobs from the head of the queue while there are enough free cores. `cores` is the chip's
 * number of cores, and `choose` picks `count` of the `free` ones for each job. A job with more
 * threads than the chip has cores waits for all cores, and shares them.
 */
export function startInOrder(
  jobs: Jobs,
  admission: Pick<Admission, 'start'>,
  cores: number,
  choose = (count: number, free: readonly number[]): readonly number[] => free.slice(0, count),
): void {
  for (let job = jobs.queue.at(0); job && jobs.freeSlots(job.kind) > 0; job = jobs.queue.at(0)) {
    const [free, count] = [jobs.freeCores(), Math.min(job.size, cores)];
    if (free.length < count) return;
    const chosen = choose(count, free);
    admission.start(
      job.id,
      Array.from({ length: job.size }, (_, rank) => chosen[rank % count]),
    );
  }
}

/**
 * The application behind each of `Threads.apps`. Without `threads`, each of the mix comes once.
 * @internal
 */
export function applicationsOf(workload?: Workload, threads?: Threads): readonly Application[] {
  const { apps = [], jobs } = workload ?? {};
  if (!jobs) return apps;
  return [...apps, ...(threads?.slots?.map((kind) => jobs.mix[kind]) ?? jobs.mix)];
}

/**
 * Throws an `InputError` if jobs arrive during the run. Call it in `start` if your controller plans
 * once for a fixed set of threads.
 */
export function refuseJobs(workload: Workload | undefined): void {
  if (workload?.jobs)
    throw new InputError(
      'it plans once for a fixed set of threads, so it cannot run jobs that arrive. List the workload under "apps".',
    );
}
