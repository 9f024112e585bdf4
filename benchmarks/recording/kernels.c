// Six loops, each limited by another part of the machine: kernels NAME
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define KEEP(value) __asm__ volatile("" : "+r"(value))
#define WORDS (1 << 25)
#define LINES (WORDS / 8)
#define NEXT(state) ((state) * 6364136223846793005ULL + 1442695040888963407ULL)

static uint64_t memory[WORDS];

static void dependent(void) {
  uint64_t x = 1;
  for (int i = 0; i < 60000000; i++) {
    x = NEXT(x);
    KEEP(x);
  }
}

static void parallel(void) {
  uint64_t a = 1, b = 2, c = 3, d = 4;
  for (uint64_t i = 0; i < 120000000; i++) {
    a += i, b ^= i, c -= i, d |= i;
    KEEP(a); KEEP(b); KEEP(c); KEEP(d);
  }
}

static void dividing(void) {
  volatile double start = 1.5;
  double x = start;
  for (int i = 0; i < 25000000; i++) x = 3.1 / x;
  start = x;
}

// One word of each line, so that the core has next to nothing to do.
static void streaming(void) {
  for (uint64_t line = 0; line < LINES; line++) memory[8 * line] = line;
  for (int round = 0; round < 40; round++)
    for (uint64_t line = 0; line < LINES; line++) (void)*(volatile uint64_t *)&memory[8 * line];
}

// A congruential generator with a full period visits every line once.
static void chasing(void) {
  for (uint64_t line = 0; line < LINES; line++) memory[8 * line] = NEXT(line) % LINES;
  uint64_t line = 0;
  for (int step = 0; step < LINES; step++) line = *(volatile uint64_t *)&memory[8 * line];
}

static void branching(void) {
  uint64_t x = 1, taken = 0;
  for (int i = 0; i < 20000000; i++) {
    x = NEXT(x);
    if (x >> 63) {
      taken++;
      KEEP(taken);
    }
  }
}

int main(int count, char **arguments) {
#define RUN(name) if (count == 2 && !strcmp(arguments[1], #name)) return name(), 0;
  RUN(dependent) RUN(parallel) RUN(dividing) RUN(streaming) RUN(chasing) RUN(branching)
  return 2;
}
