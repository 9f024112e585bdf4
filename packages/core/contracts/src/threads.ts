import { actuator, token, topic, type Metrics, type Time } from '@wattloom/kernel';
import type { Workload } from './workload.js';

/** A thread is `pending` before its application arrives, `ready` while it waits for its turn, and `suspended` while a controller holds it back. */
export const THREAD_STATES = [
  'pending',
  'ready',
  'running',
  'blocked',
  'finished',
  'suspended',
] as const;
export type ThreadState = (typeof THREAD_STATES)[number];

/** A thread as the operating system knows it. It changes in place. */
export interface ThreadInfo {
  readonly name: string;
  /** Its application's index in `Threads.apps`. */
  readonly app: number;
  readonly state: ThreadState;
  /** Absent before it arrives, while it is suspended and after it finishes. */
  readonly core: number | undefined;
  readonly pinned: boolean;
  /** In a slot, the number of the job that it belongs to, or last did. */
  readonly job?: number;
}

export interface Threads {
  /** The names of the applications. */
  readonly apps: readonly string[];
  /**
   * In an open system the last applications are slots, whose threads one job after another reuses.
   * This gives each slot's application by its index in the mix.
   */
  readonly slots?: readonly number[];
  readonly all: readonly ThreadInfo[];
  /** The thread that a core runs, or else one that is blocked on it. */
  on(core: number): ThreadInfo | undefined;
  /** When the first of a core's threads ends a sleep of fixed length, or infinity. */
  nextTimer?(core: number): Time;
}

export const Threads = token<Threads>('Threads', 'core-model');

/** What a threading library can tell of waiting. Threads are named by their index in `Threads.all`. */
export interface SyncSensor {
  /** Whether it has work to run. One that spins has none. */
  isActive(thread: number): boolean;
  /** Its instructions so far, without those of busy waits. */
  instructions(thread: number): number;
}

export const SyncSensor = token<SyncSensor>('SyncSensor', 'core-model');

/** A thread that has just become active, or has just ceased to be. */
export const ActivityChanged = topic<number>('thread.activity-changed');

/** A thread whose state, core or phase may just have changed. Drive the chip in a later event. */
export const ThreadChanged = topic<number>('thread.changed');

/** A thread at the end of a wait for others. At a barrier that is every thread, the last one too. */
export const StallEnded = topic<number>('thread.stall-ended');

/** Moves threads, which are named by their index in `Threads.all`. A move costs time. */
export interface Placement {
  move(thread: number, core: number): void;
  /** Gives two threads each other's core. */
  swap(first: number, second: number): void;
  /** Makes several moves at once, so that threads can take each other's cores. */
  moveAll?(moves: readonly (readonly [thread: number, core: number])[]): void;
  /** Chooses the core of a thread that has yet to arrive. */
  reserve?(thread: number, core: number): void;
}

export const Placement = actuator<Placement>('Placement', 'core-model', 20);

/** The names of the applications that a run has metrics of. */
export const appsIn = (metrics: Metrics): string[] => [
  ...new Set(
    Object.keys(metrics).flatMap((name) => /^app\.(.*)\.(time|finished)$/s.exec(name)?.[1] ?? []),
  ),
];

/** The seconds from an application's arrival to its end or the run's, or 0 if it never arrived. */
export const appTime = (metrics: Metrics, app: string): number =>
  metrics[`app.${app}.time`] ?? metrics[`app.${app}.elapsed`] ?? 0;

/** An application's instructions a second in a run, from its arrival to its end or the run's. */
export function appSpeed(metrics: Metrics, app: string): number | undefined {
  const time = appTime(metrics, app);
  return time > 0 ? metrics[`app.${app}.instructions`] / time : undefined;
}

/**
 * The harmonic mean of the applications' speeds relative to a run at full speed (Ma, Li, Chen and
 * Wang, section 4.1). Where every application finishes, that is N / Σ (time / full-speed time).
 */
export function fairSpeedup(metrics: Metrics, fullSpeed: Metrics): number | undefined {
  const slowdowns = appsIn(metrics).flatMap((app) => {
    const [full, actual] = [appSpeed(fullSpeed, app), appSpeed(metrics, app)];
    return full && actual !== undefined ? [full / actual] : [];
  });
  return slowdowns.length > 0 ? slowdowns.length / slowdowns.reduce((a, b) => a + b) : undefined;
}

/** The threads that have anything to run, by their index in `Threads.all`. Task i of a communication graph is the i-th. */
export function workingThreads({ apps }: Workload, { all }: Threads): number[] {
  return apps
    .flatMap((app) => app.threads)
    .flatMap(({ steps }, thread) =>
      steps.length > 0 && all[thread].state !== 'finished' ? thread : [],
    );
}
