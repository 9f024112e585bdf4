/* LU factorisation by blocks of columns, dealt out in turn. The work shrinks, and grows uneven. */
#include "team.h"

#define N 384
#define BLOCK 12

static double a[N][N]; /* a[column][row] */

static double entry(long column, long row) { return noise(column * N + row) + (column == row) * N; }

static void eliminate(long column, long from, long to) {
  for (long k = from; k < to; k++)
    for (long row = k + 1; row < N; row++) a[column][row] -= a[k][row] * a[column][k];
}

static void work(long rank) {
  for (long column = 0; column < N; column++)
    if (column / BLOCK % team == rank)
      for (long row = 0; row < N; row++) a[column][row] = entry(column, row);
  for (long start = 0; start < N; start += BLOCK) {
    if (start / BLOCK % team == rank)
      for (long column = start; column < start + BLOCK; column++) {
        eliminate(column, start, column);
        for (long row = column + 1; row < N; row++) a[column][row] /= a[column][column];
      }
    meet();
    for (long column = start + BLOCK; column < N; column++)
      if (column / BLOCK % team == rank) eliminate(column, start, start + BLOCK);
  }
}

int main(int argc, char **argv) {
  run_team(argc, argv);
  double corner = a[N - 1][N - 1];
  for (long k = 0; k < N - 1; k++) corner += a[k][N - 1] * a[N - 1][k];
  return fabs(corner - entry(N - 1, N - 1)) > 1e-9;
}
