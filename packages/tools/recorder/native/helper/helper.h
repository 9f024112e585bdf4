/* What the parts of the helper program share. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static inline double seconds_on(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

int measure_host(size_t last_cache);
int try_counters(void);
bool isolate(const char *folder, char **writable, int count);
int lend_input(int spool);
int replay_input(int spool);
