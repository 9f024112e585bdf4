import { actuator, token, topic, type Metrics, type Time } from '@wattloom/kernel';
import type { Workload } from './workload.js';

/** A thread is `pending` before its application arrives, and `ready` while it waits for its turn. */
export const THREAD_STATES = ['pending', 'ready', 'running', 'blocked', 'finished'] as const;
export type ThreadState = (typeof THREAD_STATES)[number];

/** A thread as the operating system knows it. It changes in place. */
export interface ThreadInfo {
  readonly name: string;
  /** Its application's index in `Threads.apps`. */
  readonly app: number;
  readonly state: ThreadState;
  /** Absent before it arrives and after it finishes. */
  readonly core: number | undefined;
  readonly pinned: boolean;
}

export interface Threads {
  /** The names of the applications. */
  readonly apps: readonly string[];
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

/** A thread at the end of a wait for others. At a barrier that is every thread, the last one too. */
export const StallEnded = topic<number>('thread.stall-ended');

/** Moves threads, which are named by their index in `Threads.all`. A move costs time. */
export interface Placement {
  move(thread: number, core: number): void;
  /** Gives two threads each other's core. */
  swap(first: number, second: number): void;
  /** Chooses the core of a thread that has yet to arrive. */
  reserve?(thread: number, core: number): void;
}

export const Placement = actuator<Placement>('Placement', 'core-model', 20);

/** An application's instructions a second in a run, from its arrival to its end or the run's. */
export function appSpeed(metrics: Metrics, app: string): number | undefined {
  const time = metrics[`app.${app}.time`];
  return time > 0 ? metrics[`app.${app}.instructions`] / time : undefined;
}

/**
 * The harmonic mean of the applications' speeds relative to a run at full speed (Ma, Li, Chen and
 * Wang, section 4.1). Where every application finishes, that is N / Σ (time / full-speed time).
 */
export function fairSpeedup(metrics: Metrics, fullSpeed: Metrics): number | undefined {
  const slowdowns = Object.keys(metrics).flatMap((name) => {
    const app = /^app\.(.*)\.time$/s.exec(name)?.[1];
    if (app === undefined) return [];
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
