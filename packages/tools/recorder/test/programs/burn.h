#define _GNU_SOURCE
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static double cpu_milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Works for a set CPU time, so that the right answer is the same on a busy machine. */
static void burn(double milliseconds) {
  volatile unsigned long x = 0;
  for (double end = cpu_milliseconds() + milliseconds; cpu_milliseconds() < end;)
    for (int i = 0; i < 1000; i++) x = x * 3 + i;
}

static void team(long size, void (*work)(long rank)) {
  pthread_t threads[size];
  for (long rank = 0; rank < size; rank++)
    pthread_create(threads + rank, NULL, (void *(*)(void *))work, (void *)rank);
  for (long rank = 0; rank < size; rank++) pthread_join(threads[rank], NULL);
}

#define TIMES(count) for (int turn = 0; turn < (count); turn++)
#define SCENE(name, ...)              \
  if (!strcmp(arguments[1], #name)) { \
    __VA_ARGS__;                      \
    return 0;                         \
  }
