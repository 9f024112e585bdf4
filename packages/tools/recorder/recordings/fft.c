/* Two-dimensional FFTs: rows, a transpose, rows again. The work is even. */
#include <complex.h>
#include "team.h"

#define N 256
#define ROUNDS 6

static double complex grid[N][N], other[N][N], roots[N / 2];

static void transform(double complex *row) {
  for (int i = 1, j = 0; i < N; i++) {
    int bit = N / 2;
    for (; j & bit; bit /= 2) j ^= bit;
    j ^= bit;
    if (i < j) {
      double complex kept = row[i];
      row[i] = row[j];
      row[j] = kept;
    }
  }
  for (int half = 1; half < N; half *= 2)
    for (int start = 0; start < N; start += 2 * half)
      for (int k = 0; k < half; k++) {
        double complex odd = row[start + half + k] * roots[k * (N / 2 / half)];
        row[start + half + k] = row[start + k] - odd;
        row[start + k] += odd;
      }
}

static void pass(long rank, double complex from[N][N], double complex to[N][N]) {
  for (long y = first(rank, N); y < first(rank + 1, N); y++) transform(from[y]);
  meet();
  for (long y = first(rank, N); y < first(rank + 1, N); y++)
    for (long x = 0; x < N; x++) to[y][x] = from[x][y] / sqrt(N);
  meet();
}

static void work(long rank) {
  for (long y = first(rank, N); y < first(rank + 1, N); y++)
    for (long x = 0; x < N; x++) grid[y][x] = noise(y * N + x);
  for (int round = 0; round < ROUNDS; round++) {
    pass(rank, grid, other);
    pass(rank, other, grid);
  }
}

int main(int argc, char **argv) {
  for (int k = 0; k < N / 2; k++) roots[k] = cexp(-2 * M_PI * I * k / N);
  run_team(argc, argv);
  /* Two transforms mirror the grid. */
  return cabs(grid[N - 1][N - 2] - noise(N + 2)) > 1e-9;
}
