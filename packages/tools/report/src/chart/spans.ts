import type { Period, Steps } from './charts.js';

export interface Span extends Period {
  readonly value: number | null;
}

/** The last step at or before a time, or -1. */
export function stepAt({ times }: Steps, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export const valueAt = (steps: Steps, time: number): number | null =>
  time > steps.end ? null : (steps.values[stepAt(steps, time)] ?? null);

/** The steps that touch a period, whole. */
export function spansIn(steps: Steps, { from, to }: Period): Span[] {
  const { times, values, end } = steps;
  if (from > end) return [];
  const spans: Span[] = [];
  for (let step = Math.max(0, stepAt(steps, from)); times[step] <= to; step++)
    spans.push({ from: times[step], to: times[step + 1] ?? end, value: values[step] });
  return spans;
}

/** The lowest and the highest number of all the lists, or zeros if there is none. */
export function extentOf(lists: readonly (readonly (number | null)[])[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists)
    for (const value of list) {
      if (value === null || !Number.isFinite(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  return low <= high ? [low, high] : [0, 0];
}
