import { hypot } from '@wattloom/kernel';

// A general solver also forms the eigenvectors' rows for the inner nodes, which nobody reads. The
// thermal benchmark sets this one against ml-matrix.

const MAX_SWEEPS = 60;

/** Applies the reflection I - v vᵀ to the entries of `row` from `from` on. */
function reflect(row: Float64Array, v: Float64Array, from: number): void {
  let dot = 0;
  for (let index = from; index < v.length; index++) dot += row[index] * v[index];
  if (dot !== 0) for (let index = from; index < v.length; index++) row[index] -= dot * v[index];
}

/** A ← H A H on the upper triangle from `from` on, for H = I - v vᵀ. */
function reflectBothSides(matrix: readonly Float64Array[], v: Float64Array, from: number): void {
  const size = v.length;
  const w = new Float64Array(size);
  for (let i = from; i < size; i++) {
    const [row, own] = [matrix[i], v[i]];
    let sum = row[i] * own;
    for (let j = i + 1; j < size; j++) {
      sum += row[j] * v[j];
      w[j] += row[j] * own;
    }
    w[i] += sum;
  }
  let half = 0;
  for (let i = from; i < size; i++) half += (w[i] * v[i]) / 2;
  for (let i = from; i < size; i++) w[i] -= half * v[i];
  for (let i = from; i < size; i++) {
    const [row, vi, wi] = [matrix[i], v[i], w[i]];
    for (let j = i; j < size; j++) row[j] -= vi * w[j] + wi * v[j];
  }
}

/** Householder's reduction. Returns the entries beside the diagonal, which itself stays in `matrix`. */
function tridiagonalise(
  matrix: readonly Float64Array[],
  probes: readonly Float64Array[],
): Float64Array {
  const beside = new Float64Array(matrix.length);
  for (let pivot = 0; pivot < matrix.length - 1; pivot++) {
    const from = pivot + 1;
    const v = matrix[pivot].slice().fill(0, 0, from);
    const norm = Math.sqrt(v.reduce((sum, entry) => sum + entry * entry, 0));
    if (norm === 0) continue;
    beside[pivot] = v[from] > 0 ? -norm : norm;
    const scale = 1 / Math.sqrt(norm * (norm + Math.abs(v[from])));
    v[from] -= beside[pivot];
    for (let index = from; index < v.length; index++) v[index] *= scale;
    reflectBothSides(matrix, v, from);
    for (const probe of probes) reflect(probe, v, from);
  }
  return beside;
}

function rotate(first: Float64Array, second: Float64Array, cosine: number, sine: number): void {
  for (let index = 0; index < first.length; index++) {
    const [a, b] = [first[index], second[index]];
    first[index] = cosine * a + sine * b;
    second[index] = cosine * b - sine * a;
  }
}

/** One implicit QR step with Wilkinson's shift on the entries `low` to `high`, by chasing its bulge down. */
function sweep(
  values: Float64Array,
  beside: Float64Array,
  columns: readonly Float64Array[],
  low: number,
  high: number,
): void {
  const gap = (values[high - 1] - values[high]) / 2;
  const shift =
    values[high] -
    (beside[high - 1] * beside[high - 1]) /
      (gap + (gap < 0 ? -1 : 1) * hypot(gap, beside[high - 1]));
  let [x, bulge] = [values[low] - shift, beside[low]];
  for (let k = low; k < high; k++) {
    const radius = hypot(x, bulge);
    const [cosine, sine] = radius === 0 ? [1, 0] : [x / radius, bulge / radius];
    const [a, b, between] = [values[k], values[k + 1], beside[k]];
    if (k > low) beside[k - 1] = radius;
    const moved = sine * (sine * (b - a) + 2 * cosine * between);
    values[k] = a + moved;
    values[k + 1] = b - moved;
    x = beside[k] = cosine * sine * (b - a) + (cosine * cosine - sine * sine) * between;
    if (k + 1 < high) {
      bulge = sine * beside[k + 1];
      beside[k + 1] *= cosine;
    }
    rotate(columns[k], columns[k + 1], cosine, sine);
  }
}

/**
 * The eigenvalues of a symmetric matrix, and for each one the product of its eigenvector with each
 * probe. Both arguments are overwritten.
 */
export function symmetricEigen(
  matrix: readonly Float64Array[],
  probes: readonly Float64Array[],
): { values: Float64Array; products: Float64Array[] } {
  const beside = tridiagonalise(matrix, probes);
  const values = Float64Array.from(matrix, (row, index) => row[index]);
  const products = matrix.map((_, column) => Float64Array.from(probes, (probe) => probe[column]));
  const isSplit = (k: number) =>
    Math.abs(beside[k]) <= Number.EPSILON * (Math.abs(values[k]) + Math.abs(values[k + 1]));
  for (let high = values.length - 1; high > 0; high--) {
    for (let sweeps = 0; !isSplit(high - 1); sweeps++) {
      if (sweeps === MAX_SWEEPS)
        throw new RangeError(
          'the thermal network cannot be solved. Check the sizes and materials of its package',
        );
      let low = high - 1;
      while (low > 0 && !isSplit(low - 1)) low--;
      sweep(values, beside, products, low, high);
    }
  }
  return { values, products };
}
