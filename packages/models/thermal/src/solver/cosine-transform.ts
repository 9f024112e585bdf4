import { cos } from '@wattloom/kernel';
import { Places, type Workspace } from './workspace.js';

/** The value of a mode at a cell, in a row of `count` whose ends let no heat out. Modes are orthonormal. */
export const cosineAt = (count: number, mode: number, cell: number): number =>
  Math.sqrt((mode === 0 ? 1 : 2) / count) * cos((Math.PI * mode * (cell + 0.5)) / count);

/** The heat that a mode loses sideways, for each kelvin of it and each W/K between two cells. */
export const lossOf = (count: number, mode: number): number =>
  2 - 2 * cos((Math.PI * mode) / count);

/** Between the cells of one layer and its modes, both row by row. */
export class CosineTransform {
  private readonly space: Workspace;
  private readonly data: number;
  private readonly half: number;
  /** For the rows and then the columns: the matrix of mode by cell, and that of cell by mode. */
  private readonly bases: readonly (readonly number[])[];

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    const places = new Places();
    [this.data, this.half] = [places.take(rows * columns), places.take(rows * columns)];
    this.bases = [rows, columns].map((count) => [0, 1].map(() => places.take(count * count)));
    this.space = places.open();
    const { values } = this.space;
    [rows, columns].forEach((count, axis) => {
      const [byMode, byCell] = this.bases[axis];
      for (let mode = 0; mode < count; mode++) {
        for (let cell = 0; cell < count; cell++)
          values[byMode + mode * count + cell] = values[byCell + cell * count + mode] = cosineAt(
            count,
            mode,
            cell,
          );
      }
    });
  }

  toModes(cells: Float64Array, modes: Float64Array): void {
    this.apply(this.bases[0][0], cells, this.bases[1][1], modes);
  }

  toCells(modes: Float64Array, cells: Float64Array): void {
    this.apply(this.bases[0][1], modes, this.bases[1][0], cells);
  }

  private apply(left: number, from: Float64Array, right: number, to: Float64Array): void {
    const { space, data, half, rows, columns } = this;
    const { values } = space;
    values.set(from, data);
    values.fill(0, half, half + from.length);
    space.addProduct(half, left, data, rows, rows, columns);
    values.fill(0, data, data + from.length);
    space.addProduct(data, half, right, rows, columns, columns);
    to.set(values.subarray(data, data + from.length));
  }
}
