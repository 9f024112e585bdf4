import { actuator, inputKind, mean, token, type Time, type Token } from '@wattloom/kernel';
import type { Level } from './level.js';

/** Cycles that vary from firing to firing: log-normal, and correlated in time. */
export interface VaryingCycles {
  /** The mean cycles of a firing, before `pattern` is applied. */
  readonly mean: number;
  /** The standard deviation, as a share of the mean. */
  readonly spread: number;
  /** After this many firings, the correlation has fallen to 1/e. */
  readonly correlation: number;
  /** Factors on the cycles. Each lasts for `hold` firings, and the list repeats. */
  readonly pattern: readonly number[];
  /** How many firings each factor of `pattern` lasts. */
  readonly hold: number;
}

/** The cycles of one firing of a task: a constant, a list that repeats, or a random process. */
export type Cycles = number | readonly number[] | VaryingCycles;

/** An actor of a dataflow graph. One execution of it is a firing. */
export interface Task {
  /** Its name in the graph. */
  readonly name: string;
  /** The core cycles that one firing takes. */
  readonly cycles: Cycles;
  /** Whether it must stay on its core. */
  readonly pinned?: boolean;
}

/** A FIFO between two tasks, which are named by their index. */
export interface Channel {
  /** The task that writes. */
  readonly from: number;
  /** The task that reads. */
  readonly to: number;
  /** The tokens that one firing of `from` writes. In a cyclo-static graph, their mean. */
  readonly produce: number;
  /** The tokens that one firing of `to` reads. In a cyclo-static graph, their mean. */
  readonly consume: number;
  /** In a cyclo-static graph, the tokens that each firing writes. The list repeats. */
  readonly produces?: readonly number[];
  /** In a cyclo-static graph, the tokens that each firing reads. The list repeats. */
  readonly consumes?: readonly number[];
  /** The bytes of one token, if known. */
  readonly bytes?: number;
  /** Tokens at the start. */
  readonly tokens: number;
  /**
   * Its capacity in tokens, if it is a buffer in shared memory. Such a buffer does not move with a
   * task.
   */
  readonly buffer?: number;
}

/** A synchronous or cyclo-static dataflow graph. A task DAG is one whose rates are all 1, and which has no cycle. */
export interface TaskGraph {
  /** The name that the graph has in metrics. */
  readonly name: string;
  /** Its tasks. Channels refer to them by their index here. */
  readonly tasks: readonly Task[];
  /** The FIFOs between the tasks. */
  readonly channels: readonly Channel[];
}

/** For an option that names a task graph: `input(TaskGraphFile)`. */
export const TaskGraphFile = inputKind<TaskGraph>('task graph');

/** For an option that names a file of packets' arrival times. They are in seconds, and in order. */
export const ArrivalsFile = inputKind<readonly number[]>('list of arrivals');

/** @internal */
export const MAX_TASKS = 100_000;

/**
 * A channel's rates, from a number or a cyclo-static list at each end.
 * @internal
 */
export function ratesOf(
  produce: number | readonly number[],
  consume: number | readonly number[],
): Pick<Channel, 'produce' | 'consume' | 'produces' | 'consumes'> {
  return {
    ...(typeof produce === 'number' ? { produce } : { produce: mean(produce), produces: produce }),
    ...(typeof consume === 'number' ? { consume } : { consume: mean(consume), consumes: consume }),
  };
}

/** The mean cycles of one firing. */
export function meanCycles(cycles: Cycles): number {
  if (typeof cycles === 'number') return cycles;
  return 'mean' in cycles ? cycles.mean * mean(cycles.pattern) : mean(cycles);
}

/** The tasks that one core of a pipeline runs for each packet. */
export interface PipelineNode {
  /** The names of the tasks. */
  readonly tasks: readonly string[];
  /** Their cycles together, for one packet. */
  readonly cycles: number;
}

/**
 * The nodes of each stage of a packet pipeline. The nodes of one stage work on a packet in
 * parallel. Counted stage by stage, node i is thread i.
 */
export type Stages = readonly (readonly PipelineNode[])[];

/** A running dataflow graph. Task i is thread i of `Threads`. */
export interface Tasks {
  /** The graph that runs. */
  readonly graph: TaskGraph;
  /** How often each task fires in one iteration. */
  readonly repetitions: readonly number[];
  /** A task's finished firings since time 0, and their cycles. */
  progress(task: number): { readonly firings: number; readonly cycles: number };
  /** How long a swap would now stop the slower of two cores. */
  swapTime(first: number, second: number): Time;
  /** A busy core's dynamic power in watts at a level, if the model's option `table` gives it. */
  measuredWatts(level: Level): number | undefined;
  /** The stages, where the graph is a packet pipeline. */
  readonly stages: Stages | undefined;
  /** In a pipeline, the core of each node. Node i keeps its core when the number of cores changes. */
  readonly seats?: readonly number[];
  /** Whether it always has input, so that only the chip limits its throughput. */
  readonly isSaturated?: boolean;
  /**
   * The seconds that an iteration would take with task i on `cores[i]`. It assumes mean cycles and
   * the present clocks, and ignores a mesh.
   */
  periodOn?(cores: readonly number[]): number;
}

/** List it under `needs`. The plugin fpga-mpsoc-fifo provides it. */
export const Tasks = token<Tasks>('Tasks', 'fpga-mpsoc-fifo');

/** Takes `tokens` of a channel from one core to another, and calls `arrived` when they are there. */
export type Carrier = (
  message: {
    readonly channel: Channel;
    readonly tokens: number;
    readonly from: number;
    readonly to: number;
  },
  arrived: () => void,
) => void;

/**
 * Lets a network model carry a dataflow graph's tokens between cores. Without one, they take no
 * time.
 */
export interface TokenPort {
  /** From now on, `carrier` moves the tokens. Only one plugin may call this. */
  carryBy(carrier: Carrier): void;
}

/** List it under `needs`. The plugin fpga-mpsoc-fifo provides it. */
export const TokenPort: Token<TokenPort> = {
  ...token<TokenPort>('TokenPort', 'fpga-mpsoc-fifo'),
  writes: { carryBy: () => true },
};

/** Changes how many cores a packet pipeline runs on, and gates the rest. */
export interface Staging {
  /** The stages that the pipeline would have on this many cores. It changes nothing. */
  stagesOn(cores: number): Stages;
  /** Switches to this many cores, once the packets that are in the pipeline have left it. */
  use(cores: number): void;
}

/** List it under `drives`. The plugin fpga-mpsoc-fifo provides it. */
export const Staging = actuator<Staging>('Staging', 'fpga-mpsoc-fifo', 30);
