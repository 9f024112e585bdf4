/* Bodies that attract each other within a cutoff, in slabs of equal counts. They crowd towards one
   wall, so a thread there has more neighbours to visit: the work is uneven. */
#include "team.h"

#define N 1536
#define STEPS 16
#define CUTOFF 0.08

static double place[N][3], speed[N][3];

static void attract(long body, long direction) {
  for (long other = body + direction; other >= 0 && other < N; other += direction) {
    double gap[3], square = 1e-3;
    if (fabs(place[other][0] - place[body][0]) > CUTOFF) break;
    for (int axis = 0; axis < 3; axis++) {
      gap[axis] = place[other][axis] - place[body][axis];
      square += gap[axis] * gap[axis];
    }
    double pull = 1e-9 / (square * sqrt(square));
    for (int axis = 0; axis < 3; axis++) speed[body][axis] += pull * gap[axis];
  }
}

static void work(long rank) {
  long from = first(rank, N), to = first(rank + 1, N);
  for (long body = from; body < to; body++) {
    double along = (double)body / N;
    place[body][0] = (along + 2 * along * along) / 3;
    place[body][1] = noise(2 * body);
    place[body][2] = noise(2 * body + 1);
  }
  for (int step = 0; step < STEPS; step++) {
    meet();
    for (long body = from; body < to; body++) {
      attract(body, -1);
      attract(body, 1);
    }
    meet();
    for (long body = from; body < to; body++)
      for (int axis = 0; axis < 3; axis++) place[body][axis] += speed[body][axis];
  }
}

int main(int argc, char **argv) {
  run_team(argc, argv);
  return !(speed[0][0] > 0 && speed[N - 1][0] < 0);
}
