import { toSeconds } from '@wattloom/kernel';
import type { Listener } from '@wattloom/runner';
import type { Series } from './figures.js';

/** A listener that keeps the named signals: one series over seconds for each of their labels. */
export function watching(names: readonly string[]): {
  signals: Record<string, Series[]>;
  listener: Listener;
} {
  const signals: Record<string, Series[]> = {};
  const opened: { name: string; x: number[]; y: number[] }[][] = [];
  const listener: Listener = (event) => {
    if (event.type === 'signal') {
      const series = names.includes(event.name)
        ? event.labels.map((label) => ({ name: label || event.name, x: [], y: [] }))
        : [];
      if (series.length > 0) signals[event.name] = series;
      opened.push(series);
    } else if (event.type === 'sample') {
      opened[event.signal]
        .slice(event.first, event.first + event.values.length)
        .forEach(({ x, y }, index) => {
          x.push(toSeconds(event.time));
          y.push(event.values[index]);
        });
    }
  };
  return { signals, listener };
}
