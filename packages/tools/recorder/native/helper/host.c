/* Measures the host's clock, and the latency and bandwidth of its memory as one core sees them. */
#include "helper.h"

#include <sys/mman.h>
#include <sys/syscall.h>

#include "../counters.h"

#define LINE 64
#define ROUNDS 15
#define MIB (1 << 20)

static char *memory;
static size_t lines;

/* The least CPU time of one step, since other work only adds to it. `work` gives how many it took. */
static double time_of(double (*work)(void)) {
  double least = 1;
  for (int round = 0; round < ROUNDS; round++) {
    double start = seconds_on(CLOCK_THREAD_CPUTIME_ID), steps = work();
    double time = (seconds_on(CLOCK_THREAD_CPUTIME_ID) - start) / steps;
    if (time > 0 && time < least) least = time;
  }
  return least;
}

/* An addition of two registers that needs the one before takes one cycle on every core. */
static double add(void) {
  uint64_t sum = 1, term = 3;
#define ADD    \
  sum += term; \
  __asm__ volatile("" : "+r"(sum), "+r"(term));
#define EIGHT(step) step step step step step step step step
  for (int round = 0; round < 100000; round++) {
    EIGHT(EIGHT(ADD))
  }
  return 64 * 100000;
}

static double chase(void) {
  static size_t line;
  for (int step = 0; step < 50000; step++) line = *(volatile size_t *)(memory + line * LINE);
  return 50000;
}

static double stream(void) {
  for (size_t line = 0; line < lines; line++) (void)*(volatile size_t *)(memory + line * LINE);
  return lines * LINE;
}

int measure_host(size_t last_cache) {
  size_t size = 128 * MIB;
  while (size < 8 * last_cache && size < 1024 * MIB) size *= 2;
  memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) return 1;
  lines = size / LINE;
  /* A congruential generator with a full period visits every line once. */
  for (size_t line = 0; line < lines; line++)
    *(size_t *)(memory + line * LINE) =
        (line * 6364136223846793005ULL + 1442695040888963407ULL) % lines;
  double bandwidth = 1 / time_of(stream), latency = time_of(chase);
  printf("%.3g %.3g %.3g\n", 1 / time_of(add), latency, bandwidth);
  return 0;
}

/* Some virtual machines open counters that never count, so this counts something. */
int try_counters(void) {
  int leader = -1;
  for (int index = 0; index < COUNTERS; index++) {
    struct perf_event_attr attributes = counter_attributes(index);
    int counter = syscall(SYS_perf_event_open, &attributes, 0, -1, leader, 0);
    if (counter < 0 && index < 2) return 1;
    if (index == 0) leader = counter;
  }
  add();
  struct counter_reading reading;
  return read(leader, &reading, sizeof reading) <= 0 || !reading.running || !reading.values[0];
}
