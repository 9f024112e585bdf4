/* Jacobi sweeps of a five-point stencil, over a grid that no cache holds. The work is even. */
#include "team.h"

#define N 640
#define SWEEPS 20

static double grids[2][N + 2][N + 2];

static void work(long rank) {
  long top = first(rank, N) + 1, bottom = first(rank + 1, N);
  for (long y = top; y <= bottom; y++)
    for (long x = 1; x <= N; x++) grids[0][y][x] = noise(y * N + x);
  for (int sweep = 0; sweep < SWEEPS; sweep++) {
    double(*from)[N + 2] = grids[sweep % 2], (*to)[N + 2] = grids[1 - sweep % 2];
    meet();
    for (long y = top; y <= bottom; y++)
      for (long x = 1; x <= N; x++)
        to[y][x] = (from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1]) / 4;
  }
}

int main(int argc, char **argv) {
  run_team(argc, argv);
  return fabs(grids[0][N / 2][N / 2] - 0.5) > 0.2;
}
