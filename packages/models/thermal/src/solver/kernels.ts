/** The solvers' inner loops. Operands are places in one array, and matrices lie row by row. */
export interface Kernels {
  /** out += a b, for `a` of m x k and `b` of k x n. */
  addProduct(out: number, a: number, b: number, m: number, k: number, n: number): void;
  /** out += a x, for `a` of m x n whose rows are `stride` apart. */
  addDots(out: number, a: number, x: number, m: number, n: number, stride: number): void;
  /** out = a x + b y, entry by entry. */
  mix(out: number, a: number, x: number, b: number, y: number, n: number): void;
}

export const plainKernels = (values: Float64Array): Kernels => ({
  addProduct(out, a, b, m, k, n) {
    for (let row = 0; row < m; row++, out += n) {
      for (let inner = 0, from = b; inner < k; inner++, from += n) {
        const factor = values[a++];
        for (let j = 0; j < n; j++) values[out + j] += factor * values[from + j];
      }
    }
  },
  addDots(out, a, x, m, n, stride) {
    for (let row = 0; row < m; row++, a += stride) {
      // Four sums, as in the lanes of kernels.wat.
      let [s0, s1, s2, s3, j] = [0, 0, 0, 0, 0];
      for (; j + 4 <= n; j += 4) {
        s0 += values[a + j] * values[x + j];
        s1 += values[a + j + 1] * values[x + j + 1];
        s2 += values[a + j + 2] * values[x + j + 2];
        s3 += values[a + j + 3] * values[x + j + 3];
      }
      let sum = s0 + s2 + (s1 + s3);
      for (; j < n; j++) sum += values[a + j] * values[x + j];
      values[out + row] += sum;
    }
  },
  mix(out, a, x, b, y, n) {
    for (let j = 0; j < n; j++)
      values[out + j] = values[a + j] * values[x + j] + values[b + j] * values[y + j];
  },
});
