import type { Cycles, PipelineNode, Task } from '@wattloom/contracts';
import { exp, log, square, type Random } from '@wattloom/kernel';

/** A function that gives the cycles of each firing in turn. */
export function cycleSource(cycles: Cycles, random: Random): () => number {
  let firing = 0;
  if (typeof cycles === 'number') return () => cycles;
  if (!('mean' in cycles)) return () => cycles[firing++ % cycles.length];
  const { mean, spread, correlation, pattern, hold } = cycles;
  // The logarithm is a first-order autoregressive process of this variance.
  const variance = log(1 + square(spread));
  const kept = exp(-1 / correlation);
  let state = random.normal();
  return () => {
    state = kept * state + Math.sqrt(1 - square(kept)) * random.normal();
    const factor = pattern[Math.floor(firing++ / hold) % pattern.length];
    return factor * mean * exp(Math.sqrt(variance) * state - variance / 2);
  };
}

/**
 * The same for a node of a pipeline, whose cycles are the sum of its tasks'. A task's sequence goes
 * on from layout to layout, so a packet's work does not depend on how the tasks are merged.
 */
export function nodeSources(
  tasks: readonly Task[],
  random: Random,
): (node: PipelineNode) => () => number {
  const sources = new Map(
    tasks.map(({ name, cycles }) => [name, cycleSource(cycles, random.fork(name))]),
  );
  if (tasks.every(({ cycles }) => typeof cycles === 'number')) return (node) => () => node.cycles;
  return (node) => {
    const parts = node.tasks.flatMap((name) => sources.get(name) ?? []);
    return () => parts.reduce((sum, next) => sum + next(), 0);
  };
}
