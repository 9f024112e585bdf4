/*
 * helper host BYTES
 * helper counters
 * helper time|count|count-apart FOLDER LIBRARIES [WRITABLE...] -- PROGRAM [ARGUMENT...]
 *
 * The last starts a program with the libraries preloaded, and says on descriptor 3 how it ended.
 */
#include "helper.h"

#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define REPORT 3

static pid_t program;

static void pass_on(int signal) { kill(program, signal); }

static int fail(const char *what) {
  dprintf(REPORT, "%s %d\n", what, errno);
  return 1;
}

static double seconds_in(struct timeval time) { return time.tv_sec + time.tv_usec * 1e-6; }

/* Processes that outlive the program become the helper's children. They get a moment to end. */
static bool has_orphans(void) {
  for (int round = 0; round < 100; round++) {
    pid_t ended;
    while ((ended = waitpid(-1, NULL, WNOHANG)) > 0) continue;
    if (ended < 0) return false;
    usleep(2000);
  }
  return true;
}

static void end_orphans(void) {
  for (bool found = true; found;) {
    FILE *children = fopen("/proc/thread-self/children", "r");
    pid_t child;
    found = children && fscanf(children, "%d", &child) == 1 && !kill(child, SIGKILL);
    if (found) waitpid(child, NULL, 0);
    if (children) fclose(children);
  }
}

static int run(const char *mode, const char *folder, const char *libraries, char **rest) {
  bool counts = strcmp(mode, "time");
  int writable = 0;
  while (rest[writable] && strcmp(rest[writable], "--")) writable++;
  if (!rest[writable]) return 2;
  fcntl(REPORT, F_SETFD, FD_CLOEXEC);
  char path[4096];
  snprintf(path, sizeof path, "%s/input", folder);
  int spool = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  int input = counts ? lend_input(spool) : replay_input(spool);
  if (input < 0) return fail("input");
  if (!strcmp(mode, "count-apart") && !isolate(folder, rest, writable)) return fail("isolation");
  prctl(PR_SET_CHILD_SUBREAPER, 1);

  double start = seconds_on(CLOCK_MONOTONIC);
  if ((program = fork()) < 0) return fail("start");
  if (program == 0) {
    dup2(input, 0);
    /* A thread that is woken then does not push aside the one that woke it. */
    sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0});
    setenv("LD_PRELOAD", libraries, 1);
    execvp(rest[writable + 1], rest + writable + 1);
    _exit(fail("start"));
  }
  if (input != 0) close(input);
  signal(SIGTERM, pass_on);
  signal(SIGINT, SIG_IGN);
  int status;
  struct rusage usage;
  for (pid_t ended = 0; ended != program;)
    if ((ended = wait4(-1, &status, 0, &usage)) < 0 && errno != EINTR) return fail("start");
  dprintf(REPORT, "pid %d\nwall %.9f\n", program, seconds_on(CLOCK_MONOTONIC) - start);
  dprintf(REPORT, "user %.6f\nsystem %.6f\n", seconds_in(usage.ru_utime),
          seconds_in(usage.ru_stime));
  if (WIFEXITED(status))
    dprintf(REPORT, "status %d\n", WEXITSTATUS(status));
  else
    dprintf(REPORT, "signal %d\n", WTERMSIG(status));
  if (has_orphans()) dprintf(REPORT, "orphans 1\n");
  if (counts) end_orphans();
  return 0;
}

int main(int count, char **arguments) {
  if (count == 3 && !strcmp(arguments[1], "host")) return measure_host(atoll(arguments[2]));
  if (count == 2 && !strcmp(arguments[1], "counters")) return try_counters();
  return count > 5 ? run(arguments[1], arguments[2], arguments[3], arguments + 4) : 2;
}
