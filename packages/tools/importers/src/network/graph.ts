import type { CommunicationGraph } from '@wattloom/contracts';
import type { Imported, Source } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';

const MAX_TASKS = 16_384;
const MAX_EDGES = 2 ** 22;
const MAX_WEIGHT = 1e30;

export const numbered = (count: number, first = 0): string[] =>
  Array.from({ length: count }, (_, task) => `${first + task}`);

export function checkTaskCount(source: Source, line: number | undefined, count: number): void {
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_TASKS))
    throw faultIn(source, line, `a graph has 1 to ${MAX_TASKS} tasks, not ${count}.`);
}

/** Gathers a file's edges. Repeated ones add up, and self-loops and those of weight 0 are left out. */
export class Edges {
  private readonly weights = new Map<number, number>();
  private repeats = 0;
  private loops = 0;

  constructor(private readonly source: Source) {}

  add(line: number | undefined, from: number, to: number, weight: number): void {
    if (!(weight >= 0 && weight <= MAX_WEIGHT))
      throw faultIn(this.source, line, `a weight is from 0 to ${MAX_WEIGHT}, not ${weight}.`);
    if (weight === 0) return;
    if (from === to) return void this.loops++;
    const pair = from * MAX_TASKS + to;
    if (this.weights.has(pair)) this.repeats++;
    this.weights.set(pair, weight + (this.weights.get(pair) ?? 0));
    if (this.weights.size > MAX_EDGES)
      throw faultIn(this.source, line, `a graph has at most ${MAX_EDGES} edges.`);
  }

  graph(tasks: readonly string[], assumed: readonly string[] = []): Imported<CommunicationGraph> {
    const edges = [...this.weights]
      .sort(([a], [b]) => a - b)
      .map(([pair, weight]) => ({
        from: Math.floor(pair / MAX_TASKS),
        to: pair % MAX_TASKS,
        weight,
      }));
    const loops =
      this.loops > 0 ? [`${this.loops} edges from a task to itself were left out.`] : [];
    return {
      data: { tasks, edges },
      found: [
        `${tasks.length} tasks and ${edges.length} edges.`,
        ...(this.repeats > 0 ? [`${this.repeats} repeated edges were added to their first.`] : []),
        ...loops,
      ],
      assumed: [...assumed, ...loops],
    };
  }
}
