import { mean } from '@wattloom/kernel';
import { intervalOf } from './verdict.js';

export interface Axis {
  readonly label: string;
  /** As for a metric: an SI base unit, `%` or empty. */
  readonly unit: string;
  /** For lines whose values stand for things, such as cores: the name of 0, of 1 and so on. They are drawn as steps. */
  readonly names?: readonly string[];
}

export interface Series {
  readonly name: string;
  /** Numbers for lines, and the names of the groups for bars. */
  readonly x: readonly (number | string)[];
  readonly y: readonly number[];
  /** The ends of each value's confidence interval, which bars show. */
  readonly low?: readonly number[];
  readonly high?: readonly number[];
}

export interface Figure {
  readonly id: string;
  /** Says which figure of the paper it stands for, if any. */
  readonly title: string;
  readonly style: 'lines' | 'bars';
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

/** A series of means with their 95% intervals, from the samples of each group. */
export function seriesOf(
  name: string,
  x: Series['x'],
  groups: readonly (readonly number[])[],
): Series {
  const intervals = groups.map((samples) => intervalOf(samples) ?? [mean(samples), mean(samples)]);
  return {
    name,
    x,
    y: groups.map(mean),
    low: intervals.map(([low]) => low),
    high: intervals.map(([, high]) => high),
  };
}

/** A series of steps, with its last value drawn up to `end`. */
export const heldUntil = ({ name, x, y }: Series, end: number): Series => ({
  name,
  x: [...x, end],
  y: [...y, y[y.length - 1]],
});
