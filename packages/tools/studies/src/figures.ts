export interface Axis {
  readonly label: string;
  /** As for a metric: an SI base unit, `%` or empty. */
  readonly unit: string;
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
