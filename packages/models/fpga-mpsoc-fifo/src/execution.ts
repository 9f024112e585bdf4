import type { Carrier, TaskGraph, ThreadInfo, ThreadState } from '@wattloom/contracts';
import {
  fromSeconds,
  NO_EVENT,
  sum,
  topic,
  type Bus,
  type Clock,
  type Time,
} from '@wattloom/kernel';
import { linksOf } from './analysis/links.js';
import { consumedBy, producedBy } from './analysis/rates.js';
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
  /** One that has begun. It waits if its task has moved to a core that is busy. */
  firing: Firing | undefined = undefined;
  isOnCore = false;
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
    return this.isOnCore ? 'running' : this.firing ? 'ready' : 'blocked';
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
  /** Under a static order, the number of each task's firings within an iteration. */
  readonly numbers?: readonly (readonly number[])[];
  readonly port: { carrier?: Carrier };
  /** A task without inputs has begun a firing. */
  began(firing: number): void;
  /** Every task has done its firings of one more iteration. */
  iterated(): void;
}

/** Self-timed execution: a task fires as soon as it has its tokens, room for its results, and its core. */
export class Execution {
  readonly tasks: readonly TaskRun[];
  readonly repetitions: readonly number[];
  /** The tasks of each core. The first is the one that fires, or else the next in turn. */
  readonly residents: TaskRun[][];
  private readonly firingsInIteration: number;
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
    this.firingsInIteration = sum(this.repetitions);
    this.residents = setting.cores.map(() => []);
    for (const task of this.tasks) {
      this.residents[task.core].push(task);
      setting.cores[task.core].assign('task');
    }
  }

  /** Lets the tasks fire up to this many iterations in all. */
  allow(iterations: number): void {
    const more = iterations > this.allowed;
    this.allowed = iterations;
    if (more) for (const task of this.tasks) this.offer(task);
  }

  /** Puts tasks on other cores all at once, in mid-firing if need be. Each of those cores then stalls. */
  move(moves: readonly (readonly [TaskRun, Core])[], stallOf: (core: Core) => Time): void {
    const { residents, setting } = this;
    const touched = new Set(moves.flatMap(([task, core]) => [setting.cores[task.core], core]));
    for (const core of touched) {
      core.assign('idle');
      for (const task of residents[core.index]) task.isOnCore = false;
    }
    for (const [task, { index }] of moves) {
      residents[task.core].splice(residents[task.core].indexOf(task), 1);
      residents[(task.core = index)].push(task);
    }
    for (const core of touched) {
      if (residents[core.index].length === 0) continue;
      core.assign('task', undefined, stallOf(core));
      this.dispatch(core.index);
    }
  }

  /** The task may have become able to fire. */
  private offer(task: TaskRun): void {
    const [first] = this.residents[task.core];
    if (first.isOnCore) return;
    if (this.setting.numbers) this.dispatch(task.core);
    else if (this.begin(task)) this.seat(task);
  }

  /** Gives a free core the next firing, if it has one. */
  private dispatch(core: number): boolean {
    const own = this.residents[core];
    const next =
      own.find(({ firing }) => firing) ??
      (this.setting.numbers ? this.nextInOrder(own) : own).find((task) => this.begin(task));
    if (next) this.seat(next);
    return next !== undefined;
  }

  private nextInOrder(tasks: readonly TaskRun[]): TaskRun[] {
    const numberOf = ({ index, firings }: TaskRun) => {
      const own = this.setting.numbers?.[index] ?? [];
      return Math.floor(firings / own.length) * this.firingsInIteration + own[firings % own.length];
    };
    return [tasks.reduce((a, b) => (numberOf(b) < numberOf(a) ? b : a))];
  }

  private seat(task: TaskRun): void {
    const own = this.residents[task.core];
    while (own[0] !== task) own.push(...own.splice(0, 1));
    task.isOnCore = true;
    this.setting.cores[task.core].assign('task', task.firing);
    if (task.inputs.length === 0) this.setting.began(task.firings);
  }

  /** Takes the tokens and claims the room for a firing, if they are there. */
  private begin(task: TaskRun): boolean {
    const { firings } = task;
    if (firings >= this.allowed * this.repetitions[task.index]) return false;
    const { sim } = this.setting;
    let readable = 0;
    for (const fifo of task.inputs) {
      readable = Math.max(readable, fifo.readableAt(consumedBy(fifo.channel, firings)));
      if (readable === Infinity) return false;
    }
    for (const { room, channel } of task.outputs)
      if (room < producedBy(channel, firings)) return false;
    sim.cancel(task.alarm);
    if (readable > sim.now) {
      task.alarm = sim.at(readable, () => this.offer(task));
      return false;
    }
    for (const fifo of task.outputs) fifo.room -= producedBy(fifo.channel, firings);
    for (const fifo of task.inputs) {
      const count = consumedBy(fifo.channel, firings);
      if (count === 0) continue;
      const first = fifo.read(count);
      if (this.consumed.heard) this.consumed.publish({ channel: fifo.index, first });
    }
    const cycles = task.nextCycles();
    task.firing = { cycles, ended: () => this.finish(task, cycles) };
    return true;
  }

  private send(writer: TaskRun, fifo: Fifo, tokens: number): void {
    const { sim, cores, crossing, port } = this.setting;
    const { channel } = fifo;
    const reader = this.tasks[channel.to];
    if (reader.core === writer.core) return fifo.write(tokens, sim.now, sim.now);
    const write = () =>
      fifo.write(
        tokens,
        sim.now,
        sim.now + fromSeconds(crossing / cores[reader.core].level.frequency),
      );
    if (!port.carrier) return write();
    port.carrier({ channel, tokens, from: writer.core, to: reader.core }, () => {
      write();
      this.offer(reader);
    });
  }

  private finish(task: TaskRun, cycles: number): void {
    const { tasks, setting } = this;
    const firing = task.firings++;
    [task.firing, task.isOnCore] = [undefined, false];
    task.cycles += cycles;
    for (const fifo of task.inputs) fifo.room += consumedBy(fifo.channel, firing);
    for (const fifo of task.outputs) {
      const tokens = producedBy(fifo.channel, firing);
      if (tokens > 0) this.send(task, fifo, tokens);
    }
    const own = this.residents[task.core];
    if (own.length > 1) own.push(...own.splice(0, 1));
    if (!this.dispatch(task.core)) setting.cores[task.core].assign('task');
    for (const { channel } of task.outputs) this.offer(tasks[channel.to]);
    for (const { channel } of task.inputs) this.offer(tasks[channel.from]);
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
