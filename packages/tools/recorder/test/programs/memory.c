// A pointer chase through 64 MiB, or a chain of divisions: memory SCENE
#include "burn.h"

#define LINES (1 << 20)
static unsigned long memory[8 * LINES];

static void chase(void) {
  for (unsigned long line = 0; line < LINES; line++)
    memory[8 * line] = (line * 6364136223846793005UL + 1442695040888963407UL) % LINES;
  unsigned long line = 0;
  TIMES(2 * LINES) line = *(volatile unsigned long *)&memory[8 * line];
}

static void divide(void) {
  volatile double x = 1.5;
  TIMES(8000000) x = 3.1 / x;
}

int main(int count, char **arguments) {
  SCENE(chase, chase())
  SCENE(divide, divide())
  return 2;
}
