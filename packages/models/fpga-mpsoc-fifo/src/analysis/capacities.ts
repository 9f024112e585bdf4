import type { TaskGraph } from '@wattloom/contracts';
import { InputError } from '@wattloom/kernel';
import { DryRun, findDeadlock } from './deadlock.js';
import { namesOf } from './links.js';
import { repetitionVector } from './repetitions.js';

/** `one-iteration` is room for the initial tokens and for one iteration's production. */
export type FifoSize = number | 'unbounded' | 'one-iteration';

const DEFAULT_ROOM = 16;

/** Grows the smallest FIFO that holds a ready task up, until the graph runs (Parks's rule). */
function grow(graph: TaskGraph, capacities: number[]): void {
  const run = new DryRun(graph, capacities);
  for (;;) {
    const ready = run.play().filter((task) => run.lacksTokens(task) === undefined);
    const full = ready
      .flatMap((task) => run.lacksRoom(task) ?? [])
      .filter((channel) => graph.channels[channel].buffer === undefined);
    if (full.length === 0) return;
    const smallest = full.reduce((a, b) => (capacities[b] < capacities[a] ? b : a));
    capacities[smallest] = run.roomFor(smallest);
  }
}

/**
 * Each channel's room in tokens. Without a size it is 16, or what the graph needs to run. A graph
 * that deadlocks, by itself or for lack of room, is refused.
 */
export function capacitiesOf(graph: TaskGraph, size?: FifoSize): number[] {
  const cycle = findDeadlock(graph);
  if (cycle)
    throw new InputError(
      `${graph.name} deadlocks, since a cycle has too few tokens: ${namesOf(graph, cycle, ' waits for ')}.`,
    );
  const repetitions = repetitionVector(graph);
  const capacities = graph.channels.map(({ from, to, produce, tokens, buffer }) => {
    if (buffer !== undefined) return buffer;
    if (from === to || size === 'unbounded') return Infinity;
    if (size === 'one-iteration') return tokens + Math.round(repetitions[from] * produce);
    return size ?? Math.max(DEFAULT_ROOM, tokens + Math.ceil(produce));
  });
  const overfull = graph.channels.find(({ tokens }, channel) => tokens > capacities[channel]);
  if (overfull) {
    throw new InputError(
      `the channel from ${namesOf(graph, [overfull.from, overfull.to], ' to ')} has no room for its ${overfull.tokens} initial tokens. Give it more.`,
    );
  }
  if (size === undefined) grow(graph, capacities);
  const jam = findDeadlock(graph, capacities);
  if (jam)
    throw new InputError(
      `${graph.name} deadlocks for lack of room: ${namesOf(graph, jam, ' waits for ')}. Give its FIFOs more, or leave "fifo" out.`,
    );
  return capacities;
}
