/* Repeated products of a sparse matrix and a vector. Every row has as many entries, but they stray
   further from the diagonal in later rows: the instructions are even, and the misses are not. */
#include "team.h"

#define N (1 << 18)
#define ENTRIES 4
#define ROUNDS 10

static int columns[N][ENTRIES];
static double vectors[2][N];

static void work(long rank) {
  long from = first(rank, N), to = first(rank + 1, N);
  for (long row = from; row < to; row++) {
    vectors[0][row] = 1;
    for (int k = 0; k < ENTRIES; k++) columns[row][k] = row * (1 - noise(row * ENTRIES + k));
  }
  for (int round = 0; round < ROUNDS; round++) {
    meet();
    for (long row = from; row < to; row++) {
      double sum = 0;
      for (int k = 0; k < ENTRIES; k++) sum += vectors[round % 2][columns[row][k]];
      vectors[1 - round % 2][row] = sum / ENTRIES;
    }
  }
}

int main(int argc, char **argv) {
  run_team(argc, argv);
  return vectors[0][N - 1] != 1;
}
