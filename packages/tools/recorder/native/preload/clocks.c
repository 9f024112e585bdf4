/* Times a thread's work: its CPU time from each leave() to the next enter(). */
#include "recorder.h"

#include <fcntl.h>
#include <sys/resource.h>

/* The CPU clock is a system call. For stretches as short as these, the wall clock stands in. */
#define SHORT_WORK (10 * MICROSECOND)
#define SHORT_CALL (2 * MICROSECOND)
#define WORTH_ASKING (200 * MICROSECOND)

__thread struct thread *self;
static uint64_t clock_cost;

uint64_t nanoseconds(const struct timespec *time) {
  return MIN((uint64_t)time->tv_sec, SECOND) * SECOND + time->tv_nsec;
}

uint64_t read_clock(clockid_t clock) {
  struct timespec time = {0};
  int error = errno;
  clock_gettime(clock, &time);
  errno = error;
  return nanoseconds(&time);
}

uint64_t wall_time(void) { return read_clock(CLOCK_MONOTONIC) - header->epoch; }

void calibrate_clock(void) {
  clock_cost = MICROSECOND;
  for (int round = 0; round < 16; round++) {
    uint64_t before = wall_time(), cost = wall_time() - before;
    clock_cost = MIN(clock_cost, cost);
  }
}

/* Reads a small file of /proc by system calls, at which no thread can be cancelled. */
bool read_own_file(const char *path, char *text, size_t size) {
  int error = errno;
  long descriptor = REAL(syscall)(SYS_openat, AT_FDCWD, path, O_RDONLY | O_CLOEXEC);
  long length = descriptor < 0 ? 0 : REAL(syscall)(SYS_read, descriptor, text, size - 1);
  if (descriptor >= 0) REAL(syscall)(SYS_close, descriptor);
  text[MAX(length, 0)] = 0;
  errno = error;
  return length > 0;
}

/*
 * For how long the thread was blocked since this was last asked, apart from waits that are
 * accounted for. Time in which it was ready and had no core does not count.
 */
static uint64_t ask_kernel(struct thread *thread) {
  char text[96], *rest = text;
  struct rusage usage;
  getrusage(RUSAGE_THREAD, &usage);
  if (read_own_file("/proc/thread-self/schedstat", text, sizeof text)) strtoull(text, &rest, 10);
  uint64_t ready = strtoull(rest, NULL, 10), now = wall_time();
  uint64_t blocked = now - read_clock(CLOCK_THREAD_CPUTIME_ID) - ready;
  int64_t more = blocked - thread->blocked_then - thread->explained;
  bool slept = usage.ru_nvcsw != thread->switches_then;
  uint64_t result = slept && more > 0 ? MIN((uint64_t)more, thread->unexplained) : 0;
  thread->blocked_then = blocked;
  thread->switches_then = usage.ru_nvcsw;
  thread->read_disk = usage.ru_inblock != thread->blocks_then;
  thread->blocks_then = usage.ru_inblock;
  thread->asked_at = now;
  thread->explained = thread->unexplained = 0;
  return result;
}

/* For how long the call that has just ended was blocked, or 0 if it was surely under `least`. */
uint64_t time_blocked(struct thread *thread, uint64_t least) {
  uint64_t away = MIN(thread->explained, thread->away);
  if (away < least || header->counting) return 0;
  thread->explained -= away;
  thread->unexplained = away;
  return ask_kernel(thread);
}

void start_clocks(struct thread *thread) {
  thread->tid = REAL(syscall)(SYS_gettid);
  pthread_getcpuclockid(pthread_self(), &thread->clock);
  thread->wall = thread->since = wall_time();
  ask_kernel(thread);
}

static void stop_work(struct thread *thread) {
  uint64_t now = wall_time(), passed = now - thread->wall, used = passed;
  if (passed > SHORT_WORK) {
    uint64_t cpu = read_clock(CLOCK_THREAD_CPUTIME_ID);
    used = cpu > thread->cpu ? MIN(passed, cpu - thread->cpu) : 0;
    thread->cpu = cpu;
    *(thread->blocking ? &thread->explained : &thread->unexplained) += passed - used;
  } else {
    thread->cpu += passed;
  }
  used -= MIN(used, clock_cost);
  thread->work += used;
  thread->ideal += used;
  thread->wall = now;
}

/* Stops the clock of the calling thread's work. It gives NULL where the call is to be passed on. */
struct thread *enter(void) {
  struct thread *thread = self;
  if (!thread || thread->busy || !*own_pid) return NULL;
  if (thread->vforked && getpid() != *own_pid) return NULL;
  thread->busy = true;
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  stop_work(thread);
  if (thread->vforked) {
    thread->vforked = false;
    thread->explained += thread->unexplained;
    thread->unexplained = 0;
  }
  if (thread->unexplained > WORTH_ASKING && !thread->blocking && !header->counting) {
    thread->since = thread->asked_at;
    uint64_t blocked = ask_kernel(thread);
    if (blocked > WORTH_ASKING / 4) note(thread, BLOCKED, is_alone() ? ALONE : 0, 0, blocked);
  }
  if (thread->state != RUNNING && !thread->blocking) end_wait(thread);
  if (thread->work - thread->work_at_counts > 100 * MICROSECOND) note_counts(thread);
  thread->since = thread->wall;
  return thread;
}

void leave(struct thread *thread) {
  uint64_t now = wall_time(), passed = now - thread->since;
  if (passed > SHORT_CALL) {
    uint64_t cpu = read_clock(CLOCK_THREAD_CPUTIME_ID);
    thread->explained += passed - MIN(passed, cpu - MIN(cpu, thread->cpu));
    /* A long wait would hide what blocks the thread next. */
    if (thread->explained > 2 * MILLISECOND && !header->counting) {
      ask_kernel(thread);
      cpu = read_clock(CLOCK_THREAD_CPUTIME_ID);
    }
    thread->cpu = cpu;
    now = wall_time();
  } else {
    thread->cpu += passed;
  }
  thread->wall = now;
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  thread->busy = false;
}
