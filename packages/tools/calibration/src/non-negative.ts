import { Matrix, solve } from 'ml-matrix';

/** Keeps the equations solvable where two columns are alike. */
const RIDGE = 1e-12;
const TOLERANCE = 1e-10;

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/** The x ≥ 0 that brings Ax nearest to b, by Lawson and Hanson's active sets. */
export function nonNegativeFit(
  rows: readonly (readonly number[])[],
  targets: readonly number[],
): number[] {
  const all = [...rows[0].keys()];
  const columns = all.map((column) => Float64Array.from(rows, (row) => row[column]));
  // Watts and events a second differ by many powers of ten, so each column is scaled to length 1.
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)) || 1);
  const gram = all.map((i) =>
    all.map((j) => dot(columns[i], columns[j]) / lengths[i] / lengths[j] + (i === j ? RIDGE : 0)),
  );
  const moments = all.map((i) => dot(columns[i], targets) / lengths[i]);
  const least = TOLERANCE * Math.sqrt(dot(targets, targets));

  function freeFit(free: readonly number[]): number[] {
    if (free.length === 0) return all.map(() => 0);
    const found = solve(
      new Matrix(gram).selection(free, free),
      Matrix.columnVector(free.map((i) => moments[i])),
    ).to1DArray();
    return all.map((i) => found[free.indexOf(i)] ?? 0);
  }

  let x = all.map(() => 0);
  for (let round = 0; round < 3 * all.length; round++) {
    const slopes = all.map((i) => (x[i] > 0 ? 0 : moments[i] - dot(gram[i], x)));
    const steepest = slopes.indexOf(Math.max(...slopes));
    if (!(slopes[steepest] > least)) break;
    let free = all.filter((i) => x[i] > 0 || i === steepest);
    let aim = freeFit(free);
    while (free.some((i) => aim[i] < 0)) {
      const reach = free.map((i) => (aim[i] < 0 ? x[i] / (x[i] - aim[i]) : 1));
      const step = Math.min(...reach);
      x = x.map((value, i) => value + step * (aim[i] - value));
      free = free.toSpliced(reach.indexOf(step), 1);
      aim = freeFit(free);
    }
    x = aim;
  }
  return x.map((value, i) => value / lengths[i]);
}
