// OpenMP's constructs with known work: openmp SCENE
#include "burn.h"

#include <omp.h>

static void regions(void) {
  TIMES(8)
#pragma omp parallel num_threads(4)
  if (omp_get_thread_num() == turn % 4) burn(10);
}

static void chunks(void) {
#pragma omp parallel for num_threads(16) schedule(dynamic)
  TIMES(128) burn(2);
}

static void critical(void) {
#pragma omp parallel for num_threads(4)
  TIMES(40)
#pragma omp critical
  burn(2);
}

static void tasks(void) {
#pragma omp parallel num_threads(4)
#pragma omp single
  TIMES(80)
#pragma omp task
  burn(2);
}

int main(int count, char **arguments) {
  SCENE(regions, regions())
  SCENE(chunks, chunks())
  SCENE(critical, critical())
  SCENE(tasks, tasks())
  return 2;
}
