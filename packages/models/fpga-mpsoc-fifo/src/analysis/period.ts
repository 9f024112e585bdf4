import { meanCycles, type Channel, type TaskGraph } from '@wattloom/contracts';
import { capacitiesOf, type FifoSize } from './capacities.js';
import { maximumCycleMean, type Dependency } from './cycle-mean.js';
import { consumedBy, isCycloStatic, producedBy } from './rates.js';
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
    const { from, to, produce, consume, produces, consumes, tokens } = channel;
    const room = {
      from: to,
      to: from,
      produce: consume,
      consume: produce,
      produces: consumes,
      consumes: produces,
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

  const isPhased = isCycloStatic(graph);
  /** A cyclo-static task's time is shared out as its phases' cycles are. */
  function timeOf(task: number, firing: number): number {
    const { cycles } = graph.tasks[task];
    if (!isPhased || !Array.isArray(cycles)) return times[task];
    return (times[task] * (cycles.at(firing % cycles.length) ?? 0)) / (meanCycles(cycles) || 1);
  }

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
      depend(task, firing, task, firing - 1, concurrent ? 0 : timeOf(task, firing - 1));
  });
  // Firings end in order, so only the one that produces the last needed token matters.
  for (const channel of withRoom(graph.channels, capacities)) {
    const { from, to, tokens } = channel;
    const each = Math.round(channel.produce * counts[from]);
    const iterations = Math.ceil(tokens / each);
    // `written` tokens are there, initial ones included, before firing `next` of the producer.
    let [next, written, needed] = [-iterations * counts[from], tokens - iterations * each, 0];
    for (let firing = 0; firing < counts[to]; firing++) {
      const taken = consumedBy(channel, firing);
      if (taken === 0) continue;
      for (needed += taken; written < needed; next++)
        written += producedBy(channel, next + iterations * counts[from]);
      depend(to, firing, from, next - 1, timeOf(from, next - 1));
    }
  }
  return maximumCycleMean(edges);
}
