import type { TaskGraph } from '@wattloom/contracts';

/** The channels into and out of each task, by their index. */
export function linksOf({ tasks, channels }: TaskGraph): { inputs: number[]; outputs: number[] }[] {
  const links = tasks.map(() => ({ inputs: [] as number[], outputs: [] as number[] }));
  channels.forEach(({ from, to }, channel) => {
    links[from].outputs.push(channel);
    links[to].inputs.push(channel);
  });
  return links;
}

const MOST_NAMES = 24;

export function namesOf({ tasks }: TaskGraph, indices: readonly number[], joint = ', '): string {
  const names = indices.slice(0, MOST_NAMES).map((task) => tasks[task].name);
  return [
    ...names,
    ...(indices.length > MOST_NAMES ? [`${indices.length - MOST_NAMES} more`] : []),
  ].join(joint);
}

/** Follows `next` until a task comes again, and returns that cycle with its first task at both ends. */
export function cycleFrom(start: number, next: (task: number) => number): number[] {
  const seen = new Set<number>();
  let task = start;
  for (; !seen.has(task); task = next(task)) seen.add(task);
  const path = [...seen];
  return [...path.slice(path.indexOf(task)), task];
}
