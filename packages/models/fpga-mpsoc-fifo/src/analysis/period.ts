import { meanCycles, type Channel, type TaskGraph } from '@wattloom/contracts';
import { capacitiesOf, type FifoSize } from './capacities.js';
import { maximumCycleMean, type Dependency } from './cycle-mean.js';
import { repetitionVector } from './repetitions.js';

export interface PeriodOptions {
  /** Of one firing of each task. Defaults to its mean cycles, which gives the period in cycles. */
  readonly times?: readonly number[];
  /** Defaults to `unbounded`. */
  readonly fifo?: FifoSize | readonly number[];
  /** Whether the firings of one task may overlap, which they cannot on one core. */
  readonly concurrent?: boolean;
}

/** Room is a channel the other way: it is claimed when the producer starts, and freed when the consumer ends. */
function withRoom(channels: readonly Channel[], capacities: readonly number[]): Channel[] {
  return channels.flatMap((channel, index) => {
    const { from, to, produce, consume, tokens } = channel;
    const room = {
      from: to,
      to: from,
      produce: consume,
      consume: produce,
      tokens: capacities[index] - tokens,
    };
    return room.tokens < Infinity ? [channel, room] : [channel];
  });
}

/** The time of one iteration in the long run: the maximum cycle mean of the graph of single firings. */
export function periodOf(graph: TaskGraph, options: PeriodOptions = {}): number {
  const {
    times = graph.tasks.map(({ cycles }) => meanCycles(cycles)),
    fifo = 'unbounded',
    concurrent = false,
  } = options;
  const capacities = typeof fifo === 'object' ? fifo : capacitiesOf(graph, fifo);
  const counts = repetitionVector(graph);
  let total = 0;
  const firsts = counts.map((count) => (total += count) - count);
  const edges = Array.from({ length: total }, (): Dependency[] => []);

  /** `earlier` counts from this iteration's first firing of `from`, so it may be negative. */
  function depend(
    task: number,
    firing: number,
    from: number,
    earlier: number,
    weight: number,
  ): void {
    const iteration = Math.floor(earlier / counts[from]);
    edges[firsts[task] + firing].push({
      from: firsts[from] + earlier - iteration * counts[from],
      weight,
      delay: -iteration,
    });
  }

  counts.forEach((count, task) => {
    for (let firing = 0; firing < count; firing++)
      depend(task, firing, task, firing - 1, concurrent ? 0 : times[task]);
  });
  // Firings end in order, so only the one that produces the last needed token matters.
  for (const { from, to, produce, consume, tokens } of withRoom(graph.channels, capacities)) {
    for (let firing = 0; firing < counts[to]; firing++) {
      depend(
        to,
        firing,
        from,
        Math.floor(((firing + 1) * consume - 1 - tokens) / produce),
        times[from],
      );
    }
  }
  return maximumCycleMean(edges);
}
