/* A radix sort: each thread counts its digits, and then scatters its keys. The work is even. */
#include "team.h"

#define N (1 << 20)
#define DIGITS 256

static unsigned keys[2][N];
static long counts[MAX_TEAM][DIGITS];

static void work(long rank) {
  long start = first(rank, N), end = first(rank + 1, N);
  for (long i = start; i < end; i++) keys[0][i] = noise(i) * 4294967296.0;
  for (int pass = 0; pass < 4; pass++) {
    unsigned *from = keys[pass % 2], *to = keys[1 - pass % 2];
    long next[DIGITS], total = 0;
    for (int digit = 0; digit < DIGITS; digit++) counts[rank][digit] = 0;
    for (long i = start; i < end; i++) counts[rank][from[i] >> 8 * pass & 255]++;
    meet();
    for (int digit = 0; digit < DIGITS; digit++)
      for (long other = 0; other < team; other++) {
        if (other == rank) next[digit] = total;
        total += counts[other][digit];
      }
    for (long i = start; i < end; i++) to[next[from[i] >> 8 * pass & 255]++] = from[i];
    meet();
  }
}

int main(int argc, char **argv) {
  run_team(argc, argv);
  for (long i = 0; i + 1024 < N; i += 1024)
    if (keys[0][i] > keys[0][i + 1024]) return 1;
}
