/* What the kernels share: a team of threads and one barrier. The first argument is its size. */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_TEAM 64

static long team;
static pthread_barrier_t barrier;

static void work(long rank);

static void meet(void) { pthread_barrier_wait(&barrier); }

/* The first of `count` items that a thread gets when they are split evenly. */
static long first(long rank, long count) { return count * rank / team; }

/* A number from 0 to 1 that depends only on its index. */
static double noise(unsigned long index) {
  index = (index + 1) * 0x9e3779b97f4a7c15UL;
  index = (index ^ index >> 31) * 0xbf58476d1ce4e5b9UL;
  return (double)((index ^ index >> 29) >> 11) / (double)(1UL << 53);
}

static void *member(void *rank) {
  work((long)rank);
  return NULL;
}

static void run_team(int argc, char **argv) {
  pthread_t threads[MAX_TEAM];
  team = argc > 1 ? atol(argv[1]) : 4;
  if (team < 1 || team > MAX_TEAM) exit(2);
  pthread_barrier_init(&barrier, NULL, team);
  for (long rank = 1; rank < team; rank++) pthread_create(&threads[rank], NULL, member, (void *)rank);
  work(0);
  for (long rank = 1; rank < team; rank++) pthread_join(threads[rank], NULL);
}
