import type { Axis, Choice, Label } from './axes.js';

/**
 * Every combination of the axes' values. Each is a case of the sweep, and known by its number, in
 * which the last axis changes fastest. A case with a seed is a point.
 */
export class Grid {
  readonly size: number;
  readonly columns: readonly string[];
  private readonly strides: readonly number[];

  constructor(readonly axes: readonly Axis[]) {
    const sizeOf = (some: readonly Axis[]) =>
      some.reduce((size, { choices }) => size * choices.length, 1);
    this.size = sizeOf(axes);
    this.columns = axes.flatMap(({ columns }) => columns);
    this.strides = axes.map((_, axis) => sizeOf(axes.slice(axis + 1)));
  }

  /** Which value of an axis a case has. */
  positionOn(axis: number, index: number): number {
    return Math.floor(index / this.strides[axis]) % this.axes[axis].choices.length;
  }

  /** The case that differs only in having these positions on these axes. */
  moved(index: number, positions: Iterable<readonly [axis: number, position: number]>): number {
    let result = index;
    for (const [axis, position] of positions)
      result += (position - this.positionOn(axis, index)) * this.strides[axis];
    return result;
  }

  choicesOf(index: number): Choice[] {
    return this.axes.map(({ choices }, axis) => choices[this.positionOn(axis, index)]);
  }

  labelsOf(index: number): Label[] {
    return this.choicesOf(index).flatMap(({ labels }) => labels);
  }

  /** For messages: `controller=freqpar`, and so on. */
  nameOf(index: number): string[] {
    return this.choicesOf(index).map(({ labels }, axis) => `${this.axes[axis].name}=${labels[0]}`);
  }
}
