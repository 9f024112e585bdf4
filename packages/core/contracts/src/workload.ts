import { inputKind, token, type Time } from '@wattloom/kernel';

/** Core cycles per instruction, by cause. They all shorten as the clock gets faster. */
export interface CpiStack {
  /** Limited by the core's width. */
  readonly base: number;
  /** Waiting for operands or for a free unit. */
  readonly dependency: number;
  readonly branch: number;
  /** Caches and TLBs that run on the core's clock. */
  readonly cache: number;
  readonly other: number;
}

export const CPI_PARTS = ['base', 'dependency', 'branch', 'cache', 'other'] as const;

export const cpiStack = (parts: Partial<CpiStack>): CpiStack => ({
  base: 0,
  dependency: 0,
  branch: 0,
  cache: 0,
  other: 0,
  ...parts,
});

export const totalCpi = (cpi: CpiStack): number =>
  cpi.base + cpi.dependency + cpi.branch + cpi.cache + cpi.other;

/** A stretch of uniform work. Each instruction takes `cpi / frequency + memoryTime`. */
export interface Phase {
  readonly kind: 'phase';
  readonly instructions: number;
  readonly cpi: CpiStack;
  /** Seconds per instruction that no clock shortens. */
  readonly memoryTime: number;
  /** Per instruction, including those that also miss in the L2. */
  readonly l1Misses: number;
  readonly l2Misses: number;
  /** The share of the core's capacitance that switches in each cycle. */
  readonly activity: number;
  /** Measured dynamic joules per instruction, divided by V². It replaces `activity`. */
  readonly switched?: number;
  /**
   * Where the voltage was not measured, the clock in hertz at which the energy was. `switched` then
   * holds plain joules, and the voltage is the one that the platform has for this clock.
   */
  readonly measuredAt?: number;
  /** Each unit's share of the measured dynamic energy, by names such as `FPU`. They add up to 1. */
  readonly units?: Readonly<Record<string, number>>;
  /** Further counted events per instruction, by name, which a calibrated power model can price. */
  readonly events?: Readonly<Record<string, number>>;
}

/** Counts one towards an event of this application. */
export interface Post {
  readonly kind: 'post';
  readonly event: number;
}

/** Blocks until an event has been posted `count` times. */
export interface Wait {
  readonly kind: 'wait';
  readonly event: number;
  readonly count: number;
}

/** Blocks for a fixed time. */
export interface Sleep {
  readonly kind: 'sleep';
  readonly time: Time;
}

/** Blocks until `count` threads have arrived. The barrier can then be used again. */
export interface Barrier {
  readonly kind: 'barrier';
  readonly name: string;
  readonly count: number;
}

/** Takes or gives back a lock. Threads get it in the order in which they asked. */
export interface Locking {
  readonly kind: 'lock' | 'unlock';
  readonly name: string;
}

/** Starts a thread of this application, or blocks until it has ended. One that is forked does not start by itself. */
export interface ForkJoin {
  readonly kind: 'fork' | 'join';
  readonly thread: number;
}

/** Adds an item to a queue, and blocks while it already holds `capacity`. */
export interface Put {
  readonly kind: 'put';
  readonly name: string;
  readonly capacity: number;
}

/** Removes an item from a queue, and blocks while it is empty. */
export interface Take {
  readonly kind: 'take';
  readonly name: string;
}

/** Runs one task of a pool after another, until none is left. */
export interface Serve {
  readonly kind: 'serve';
  readonly name: string;
}

export type Step = Phase | Post | Wait | Sleep | Barrier | Locking | ForkJoin | Put | Take | Serve;

/** Work that goes, in order, to whichever thread is free. */
export interface Pool {
  readonly name: string;
  readonly tasks: readonly Phase[];
}

export interface Thread {
  readonly steps: readonly Step[];
}

/** What a chip drew apart from its work, in the run that a program was measured in. */
export interface MeasuredPower {
  /** One idle core, by rising voltage. */
  readonly idle: readonly { readonly voltage: number; readonly watts: number }[];
  /** Watts of everything but the cores, where that was measured. */
  readonly uncore?: number;
  /** Each unit's share of an idle core's power. They add up to 1. */
  readonly idleUnits?: Readonly<Record<string, number>>;
  /** Seconds between two measurements of the units' power. */
  readonly interval?: number;
}

export const ORIGINS = ['recorded', 'imported', 'synthetic'] as const;
export type Origin = (typeof ORIGINS)[number];

export const MAX_THREADS = 65_536;

/** What a workload file holds. */
export interface Program {
  readonly name: string;
  readonly origin: Origin;
  /** How it was obtained, in a sentence. */
  readonly source: string;
  readonly threads: readonly Thread[];
  readonly pools?: readonly Pool[];
  readonly measured?: MeasuredPower;
  /** The bytes of the last cache that all its threads had together when `l2Misses` were counted. */
  readonly cacheSize?: number;
  /** What its source did not say and had to be assumed, in short sentences. */
  readonly assumed?: readonly string[];
  /** Why it may be wrong, such as locks that a recording could not follow. Every run repeats these. */
  readonly warnings?: readonly string[];
}

export const ProgramFile = inputKind<Program>('workload');

/** A program as one platform runs it. Its name is unique there. */
export interface Application extends Program {
  readonly arrival: Time;
  /** How long after its arrival its threads begin. That wait is not part of its own time. */
  readonly offset?: Time;
  /** How often it runs, which may be infinity. */
  readonly repeat: number;
  /** The core that each thread is pinned to. */
  readonly cores?: readonly number[];
  /** Whether a thread that waits for another keeps its core busy. By default it sleeps. */
  readonly spins?: boolean;
}

export interface Arrival {
  /** Its application's index in the mix. */
  readonly kind: number;
  readonly arrival: Time;
  /** When it should have finished, or infinity. */
  readonly deadline: Time;
  /** A higher one goes first. */
  readonly priority: number;
}

/** The jobs of an open system. They are the same under every controller. */
export interface JobStream {
  /** One example of each application of the mix. */
  readonly mix: readonly Application[];
  /** Of jobs, which may be infinity. */
  readonly count: number;
  /** How many jobs of one application can be under way at once, if the platform says. */
  readonly slots?: number;
  /** In order of time. */
  arrivals(): Iterator<Arrival, undefined>;
  /** What the job of this number runs. It has as many threads as its example. */
  draw(kind: number, job: number): Pick<Program, 'threads' | 'pools'>;
}

export interface Workload {
  readonly apps: readonly Application[];
  /** In an open system, the jobs that arrive besides. */
  readonly jobs?: JobStream;
}

export const Workload = token<Workload>('Workload', 'workload');

export const phasesOf = ({ steps }: Thread): Phase[] =>
  steps.filter((step) => step.kind === 'phase');

export const takesTime = ({ steps }: Thread): boolean =>
  steps.some(
    (step) =>
      (step.kind === 'phase' && step.instructions > 0) ||
      (step.kind === 'sleep' && step.time > 0) ||
      step.kind === 'serve',
  );

/** The phases of every thread, and the tasks of every pool. */
export const workOf = ({ threads, pools = [] }: Program): Phase[] => [
  ...threads.flatMap(phasesOf),
  ...pools.flatMap(({ tasks }) => tasks),
];

export function instructionsOf(program: Program): number {
  return workOf(program).reduce((sum, phase) => sum + phase.instructions, 0);
}

/** Seconds that one instruction of a phase takes. */
export function instructionTime(phase: Phase, frequency: number): number {
  return totalCpi(phase.cpi) / frequency + phase.memoryTime;
}
