import type { TaskGraph } from '@wattloom/contracts';
import { cycleFrom, linksOf } from './links.js';
import { consumedBy, producedBy } from './rates.js';
import { repetitionVector } from './repetitions.js';

/** One iteration of a graph, played without time. A graph that finishes one can go on for ever. */
export class DryRun {
  readonly tokens: number[];
  /** How often each task has fired. */
  readonly fired: number[];
  private readonly repetitions: readonly number[];
  private readonly links;

  constructor(
    private readonly graph: TaskGraph,
    private readonly capacities: readonly number[],
  ) {
    this.tokens = graph.channels.map(({ tokens }) => tokens);
    this.repetitions = repetitionVector(graph);
    this.fired = graph.tasks.map(() => 0);
    this.links = linksOf(graph);
  }

  /** The tasks that have firings left. */
  get unfinished(): number[] {
    return [...this.fired.keys()].filter((task) => this.fired[task] < this.repetitions[task]);
  }

  /** Fires all that can fire. Returns the tasks that have firings left. */
  play(): number[] {
    const pending = new Set(this.fired.keys());
    for (const task of pending) {
      pending.delete(task);
      while (this.fire(task, pending));
    }
    return this.unfinished;
  }

  /** Fires a task once if it can, and adds to `woken` the tasks that this may have helped. */
  fire(task: number, woken: Set<number>): boolean {
    const { graph, tokens, fired, links } = this;
    const isHeld = (this.lacksTokens(task) ?? this.lacksRoom(task)) !== undefined;
    if (isHeld || fired[task] === this.repetitions[task]) return false;
    for (const channel of links[task].inputs) {
      tokens[channel] -= consumedBy(graph.channels[channel], fired[task]);
      woken.add(graph.channels[channel].from);
    }
    for (const channel of links[task].outputs) {
      tokens[channel] += producedBy(graph.channels[channel], fired[task]);
      woken.add(graph.channels[channel].to);
    }
    fired[task]++;
    return true;
  }

  /** The room that a channel needs for its writer's next firing. */
  roomFor(channel: number): number {
    const own = this.graph.channels[channel];
    return this.tokens[channel] + producedBy(own, this.fired[own.from]);
  }

  /** A channel that keeps the task from firing, if there is one. */
  lacksTokens(task: number): number | undefined {
    return this.links[task].inputs.find(
      (channel) =>
        this.tokens[channel] < consumedBy(this.graph.channels[channel], this.fired[task]),
    );
  }

  lacksRoom(task: number): number | undefined {
    return this.links[task].outputs.find(
      (channel) => this.roomFor(channel) > this.capacities[channel],
    );
  }
}

/**
 * A cycle of tasks of which each waits for the next, for tokens or for room, or nothing if the
 * graph runs. `capacities` gives each channel's room in tokens.
 */
export function findDeadlock(
  graph: TaskGraph,
  capacities: readonly number[] = graph.channels.map(() => Infinity),
): number[] | undefined {
  const run = new DryRun(graph, capacities);
  const stuck = run.play().at(0);
  if (stuck === undefined) return undefined;
  return cycleFrom(stuck, (task) => {
    const [empty, full] = [run.lacksTokens(task), run.lacksRoom(task)];
    if (empty !== undefined) return graph.channels[empty].from;
    return full === undefined ? task : graph.channels[full].to;
  });
}
