import { actuator, InputError, inputKind, token, topic, type Time } from '@wattloom/kernel';
import type { Threads } from './threads.js';
import type { Application, Arrival, Workload } from './workload.js';

/** One row of a table of jobs. Times are in seconds, and a deadline counts from the arrival. */
export interface JobRow {
  readonly time: number;
  /** The name of an application of the mix. */
  readonly app?: string;
  readonly deadline?: number;
  readonly priority?: number;
}

export const JobTableFile = inputKind<readonly JobRow[]>('table of jobs');

/** A job as the operating system knows it. It changes in place. */
export interface JobInfo extends Arrival {
  /** Jobs are numbered from 0 in order of arrival. */
  readonly id: number;
  /** That of its application. */
  readonly name: string;
  /** How many threads it has to run. */
  readonly size: number;
  /** Absent while it is in the queue. */
  readonly started: Time | undefined;
  /** Once it has started, its threads by their index in `Threads.all`. */
  readonly threads: readonly number[];
}

export interface Jobs {
  /** The names of the applications of the mix. A closed system has none. */
  readonly kinds: readonly string[];
  /** Those that have yet to start: by priority, and then in order of arrival. */
  readonly queue: readonly JobInfo[];
  /** Those that have started and not finished, in order of their start. */
  readonly running: readonly JobInfo[];
  /** Whether a thread that is started or resumed on a gated core wakes it. */
  readonly wakes: boolean;
  /** The cores that hold no thread. Gated ones come last, and only if a job `wakes` them. */
  freeCores(): number[];
  /** How many more jobs of a kind can start before one finishes. */
  freeSlots(kind: number): number;
}

export const Jobs = token<Jobs>('Jobs', 'core-model');

/** Chooses where threads run when they wake, in place of the first idle core. */
export interface Steering {
  /** The core for an unpinned thread that gets work after having none. It must not drive the chip. */
  place(thread: number): number;
  /** Whether a core that falls idle takes a thread that waits on another. */
  balances(): boolean;
}

/** Decides which jobs and threads may run. Threads are named by their index in `Threads.all`. */
export interface Admission {
  /**
   * From now on, a job waits until it is started. `decide` is called whenever a job has arrived or
   * a core may have become free.
   */
  govern(decide?: () => void): void;
  /** Starts a job of the queue with one core for each thread, or else on the least loaded cores. */
  start(job: number, cores?: readonly number[]): void;
  /** Takes a thread off its core, which is then free. It keeps any locks that it holds. */
  suspend(thread: number): void;
  /** Puts it on this core, or else on the least loaded. Another core than its last costs a migration. */
  resume(thread: number, core?: number): void;
  steer(steering: Steering): void;
}

export const Admission = actuator<Admission>('Admission', 'core-model');

/** A job whose threads are about to run. They are new threads, whatever their slot held before. */
export const JobStarted = topic<JobInfo>('job.started');
export const JobFinished = topic<JobInfo>('job.finished');

/**
 * Starts jobs from the head of the queue for as long as each thread has a free core, on those that
 * `choose` picks. A job with more threads than the chip has `cores` waits for all, and shares them.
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

/** The application behind each of `Threads.apps`. Without `threads`, each of the mix comes once. */
export function applicationsOf(workload?: Workload, threads?: Threads): readonly Application[] {
  const { apps = [], jobs } = workload ?? {};
  if (!jobs) return apps;
  return [...apps, ...(threads?.slots?.map((kind) => jobs.mix[kind]) ?? jobs.mix)];
}

/** For the start of a controller that plans for threads that are all known beforehand. */
export function refuseJobs(workload: Workload | undefined): void {
  if (workload?.jobs)
    throw new InputError(
      'it plans once for a fixed set of threads, so it cannot run jobs that arrive. List the workload under "apps".',
    );
}
