// Processes, pipes and sleeps with known work: processes SCENE
#include "burn.h"

#include <semaphore.h>
#include <sys/wait.h>

static void forks(void) {
  TIMES(4) if (!fork()) burn(50), _exit(0);
  while (wait(NULL) > 0) continue;
}

/* Works on each of 50 lines, and passes it on. */
static void stage(int first) {
  char line[8] = "line\n";
  TIMES(50) {
    if (!first && !fgets(line, sizeof line, stdin)) exit(1);
    burn(2);
    fputs(line, stdout);
    fflush(stdout);
  }
}

/* Python's threads hold a semaphore all their life, also while they wait for a pipe. */
static void holding(void) {
  sem_t life;
  sem_init(&life, 0, 1);
  sem_wait(&life);
  FILE *children = popen("for i in 1 2 3 4; do ./processes work & done; wait", "r");
  fgetc(children);
  pclose(children);
  sem_post(&life);
}

#ifdef GO
/* The note by which Go's linker marks its programs. */
__asm__(".pushsection .note.go.buildid,\"a\",@note\n.balign 4\n.long 4,4,4\n.asciz \"Go\\0\"\n.long 0\n.popsection");
#endif

int main(int count, char **arguments) {
  SCENE(forks, forks())
  SCENE(source, stage(1))
  SCENE(filter, stage(0))
  SCENE(work, burn(50))
  SCENE(sleep, TIMES(4) burn(10), usleep(20000))
  SCENE(system, burn(50), system("./processes work"))
  SCENE(holding, holding())
  return 2;
}
