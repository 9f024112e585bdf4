/* The start and the end of threads. */
#include "recorder.h"

static pthread_key_t ending;

uint32_t new_number(void) { return __atomic_add_fetch(&header->threads, 1, __ATOMIC_RELAXED); }

struct thread *new_thread(uint32_t number) {
  struct thread *thread = calloc(1, sizeof *thread);
  if (thread) thread->number = number, thread->busy = true;
  return thread;
}

static void end_thread(void *unused) {
  struct thread *thread = self;
  if (!thread || !*own_pid) return;
  /* One that is cancelled, or belongs to OpenMP's pool, ends in a wait. */
  if (!enter()) thread->wall = wall_time();
  note_counts(thread);
  stop_ticks(thread);
  mark_for_callgrind(thread, END, pthread_self(), 0);
  publish(thread, pthread_self());
  wake(thread, pthread_self(), EVERYONE);
  unseat(thread);
  self = NULL;
  free(thread);
}

static void make_key(void) { pthread_key_create(&ending, end_thread); }

/* Starts to record the calling thread. */
void adopt(struct thread *thread) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  self = thread;
  pthread_once(&once, make_key);
  pthread_setspecific(ending, thread);
  start_clocks(thread);
  start_ticks(thread);
  if (thread->state != RUNNING) end_wait(thread);
  mark_for_callgrind(thread, BEGIN, 0, 0);
  leave(thread);
}

static void *run_thread(void *data) {
  struct thread *thread = data;
  void *(*routine)(void *) = thread->routine, *argument = thread->argument;
  int error = errno;
  thread->work = thread->cpu = read_clock(CLOCK_THREAD_CPUTIME_ID);
  adopt(thread);
  errno = error;
  return routine(argument);
}

EXPORT int pthread_create(pthread_t *handle, const pthread_attr_t *attributes,
                          void *(*routine)(void *), void *argument) {
  struct thread *thread = self;
  if (!thread || !*own_pid) return REAL(pthread_create)(handle, attributes, routine, argument);
  /* OpenMP makes its threads inside a wait. */
  bool entered = enter();
  struct thread *child = new_thread(new_number());
  if (child) {
    child->routine = routine;
    child->argument = argument;
    child->ideal = thread->ideal;
    thread->horizon = 0;
    seat(child);
    note(thread, CREATE, 0, child->number, 0);
    if (entered) anchor(thread);
  }
  if (entered) leave(thread);
  if (!child) return EAGAIN;
  int error = REAL(pthread_create)(handle, attributes, run_thread, child);
  if (!error) return 0;
  entered = enter();
  unseat(child);
  free(child);
  if (entered) leave(thread);
  return error;
}

#define JOINING(name, parameters, arguments)                   \
  EXPORT int name parameters {                                 \
    struct thread *thread = enter();                           \
    if (!thread) return REAL(name) arguments;                  \
    begin_wait(thread, handle);                                \
    int error = REAL(name) arguments;                          \
    end_wait(thread);                                          \
    if (!error) {                                              \
      catch_up(thread, handle);                                \
      note(thread, JOIN, 0, handle, 0);                        \
      anchor(thread);                                          \
    } else if (error == ETIMEDOUT) {                           \
      note(thread, SLEEP, 0, 0, thread->wall - thread->since); \
    }                                                          \
    leave(thread);                                             \
    return error;                                              \
  }

JOINING(pthread_join, (pthread_t handle, void **result), (handle, result))
JOINING(pthread_tryjoin_np, (pthread_t handle, void **result), (handle, result))
JOINING(pthread_timedjoin_np, (pthread_t handle, void **result, const struct timespec *deadline),
        (handle, result, deadline))
