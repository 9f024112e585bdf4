import type { TaskGraph } from '@wattloom/contracts';
import { cycleFrom, linksOf } from './links.js';
import { repetitionVector } from './repetitions.js';

/** One iteration of a graph, played without time. A graph that finishes one can go on for ever. */
export class DryRun {
  readonly tokens: number[];
  private readonly left: number[];
  private readonly links;

  constructor(
    private readonly graph: TaskGraph,
    private readonly capacities: readonly number[],
  ) {
    this.tokens = graph.channels.map(({ tokens }) => tokens);
    this.left = repetitionVector(graph);
    this.links = linksOf(graph);
  }

  /** Fires all that can fire. Returns the tasks that have firings left. */
  play(): number[] {
    const { graph, tokens, left, links } = this;
    const pending = new Set(left.keys());
    for (const task of pending) {
      pending.delete(task);
      while (
        left[task] > 0 &&
        this.lacksTokens(task) === undefined &&
        this.lacksRoom(task) === undefined
      ) {
        left[task]--;
        for (const channel of links[task].inputs) {
          tokens[channel] -= graph.channels[channel].consume;
          pending.add(graph.channels[channel].from);
        }
        for (const channel of links[task].outputs) {
          tokens[channel] += graph.channels[channel].produce;
          pending.add(graph.channels[channel].to);
        }
      }
    }
    return [...left.keys()].filter((task) => left[task] > 0);
  }

  /** A channel that keeps the task from firing, if there is one. */
  lacksTokens(task: number): number | undefined {
    return this.links[task].inputs.find(
      (channel) => this.tokens[channel] < this.graph.channels[channel].consume,
    );
  }

  lacksRoom(task: number): number | undefined {
    return this.links[task].outputs.find(
      (channel) =>
        this.tokens[channel] + this.graph.channels[channel].produce > this.capacities[channel],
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
