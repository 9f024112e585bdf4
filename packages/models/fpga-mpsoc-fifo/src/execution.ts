import type { TaskGraph, ThreadInfo, ThreadState } from '@wattloom/contracts';
import { fromSeconds, NO_EVENT, topic, type Bus, type Clock } from '@wattloom/kernel';
import { linksOf } from './analysis/links.js';
import { repetitionVector } from './analysis/repetitions.js';
import type { Core, Firing } from './core.js';
import { Fifo } from './fifo.js';

/** A firing has taken its tokens from a channel. Each channel numbers its tokens from 0. */
export const Consumed = topic<{ readonly channel: number; readonly first: number }>(
  'dataflow.consumed',
);

/** How far one task has come. */
export class TaskRun implements ThreadInfo {
  readonly app = 0;
  firing: Firing | undefined;
  firings = 0;
  /** Of the finished firings. */
  cycles = 0;
  alarm = NO_EVENT;

  constructor(
    readonly index: number,
    readonly name: string,
    readonly pinned: boolean,
    public core: number,
    readonly inputs: readonly Fifo[],
    readonly outputs: readonly Fifo[],
    readonly nextCycles: () => number,
  ) {}

  get state(): ThreadState {
    return this.firing ? 'running' : 'blocked';
  }
}

export interface Setting {
  readonly sim: Clock;
  readonly bus: Bus;
  /** A function that gives the cycles of each firing of a task in turn. */
  cyclesOf(task: number): () => number;
  readonly cores: readonly Core[];
  /** Cycles of the reader's clock until it sees a token. */
  readonly crossing: number;
  /** A task without inputs has begun a firing. */
  began(firing: number): void;
  /** Every task has done its firings of one more iteration. */
  iterated(): void;
}

/** Self-timed execution: a task fires as soon as it has its tokens, room for its results, and its core. */
export class Execution {
  readonly tasks: readonly TaskRun[];
  readonly repetitions: readonly number[];
  /** The task on each core. */
  readonly hosts: (TaskRun | undefined)[];
  private readonly consumed;
  private allowed = 0;
  private iterations = 0;
  /** How many tasks have not finished the oldest open iteration. */
  private behind: number;

  constructor(
    readonly graph: TaskGraph,
    capacities: readonly number[],
    mapping: readonly number[],
    private readonly setting: Setting,
  ) {
    const fifos = graph.channels.map(
      (channel, index) => new Fifo(index, channel, capacities[index]),
    );
    this.repetitions = repetitionVector(graph);
    this.consumed = setting.bus.publisher(Consumed);
    this.behind = graph.tasks.length;
    this.tasks = linksOf(graph).map((links, index) => {
      const { name, pinned = false } = graph.tasks[index];
      const [inputs, outputs] = [links.inputs, links.outputs].map((channels) =>
        channels.map((channel) => fifos[channel]),
      );
      return new TaskRun(
        index,
        name,
        pinned,
        mapping[index],
        inputs,
        outputs,
        setting.cyclesOf(index),
      );
    });
    this.hosts = setting.cores.map(() => undefined);
    for (const task of this.tasks) {
      this.hosts[task.core] = task;
      setting.cores[task.core].assign('task');
    }
  }

  /** Lets the tasks fire up to this many iterations in all. */
  allow(iterations: number): void {
    const more = iterations > this.allowed;
    this.allowed = iterations;
    if (more) for (const task of this.tasks) this.attempt(task);
  }

  private attempt(task: TaskRun): void {
    if (task.firing || task.firings >= this.allowed * this.repetitions[task.index]) return;
    const { sim, cores } = this.setting;
    let readable = 0;
    for (const fifo of task.inputs)
      if ((readable = Math.max(readable, fifo.readableAt())) === Infinity) return;
    for (const { room, channel } of task.outputs) if (room < channel.produce) return;
    sim.cancel(task.alarm);
    if (readable > sim.now) {
      task.alarm = sim.at(readable, () => this.attempt(task));
      return;
    }
    for (const fifo of task.outputs) fifo.room -= fifo.channel.produce;
    for (const fifo of task.inputs) {
      const first = fifo.read();
      if (this.consumed.heard) this.consumed.publish({ channel: fifo.index, first });
    }
    const cycles = task.nextCycles();
    task.firing = { cycles, ended: () => this.finish(task, cycles) };
    cores[task.core].assign('task', task.firing);
    if (task.inputs.length === 0) this.setting.began(task.firings);
  }

  private finish(task: TaskRun, cycles: number): void {
    const { tasks, setting } = this;
    const { sim, cores, crossing } = setting;
    task.firing = undefined;
    task.firings++;
    task.cycles += cycles;
    for (const fifo of task.inputs) fifo.room += fifo.channel.consume;
    for (const fifo of task.outputs) {
      const reader = tasks[fifo.channel.to];
      const delay =
        reader === task ? 0 : fromSeconds(crossing / cores[reader.core].level.frequency);
      fifo.write(fifo.channel.produce, sim.now, sim.now + delay);
    }
    this.attempt(task);
    if (!task.firing) cores[task.core].assign('task');
    for (const { channel } of task.outputs) this.attempt(tasks[channel.to]);
    for (const { channel } of task.inputs) this.attempt(tasks[channel.from]);
    if (task.firings === this.dueOf(task) && --this.behind === 0) {
      this.iterations++;
      this.behind = tasks.filter((each) => each.firings < this.dueOf(each)).length;
      setting.iterated();
    }
  }

  private dueOf({ index }: TaskRun): number {
    return (this.iterations + 1) * this.repetitions[index];
  }
}
