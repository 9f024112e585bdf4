/* Condition variables, semaphores and barriers, and which objects processes share. */
#include "recorder.h"

#include <fcntl.h>
#include <semaphore.h>
#include <stdarg.h>

#define ADDRESS(object) ((uintptr_t)(object))

/*
 * With a deadline, `end` is put off and `wait` tried again until the other threads have had that
 * much ideal time. A thread that polls then does so no more often than it would with a core for
 * each.
 */
#define AWAIT(thread, object, deadline, clock, wait)                          \
  ({                                                                          \
    uint64_t start = deadline ? read_clock(clock) : 0, ideal = thread->ideal; \
    uint64_t asked = nanoseconds(&end) - MIN(start, nanoseconds(&end)), more; \
    int error;                                                                \
    begin_wait(thread, ADDRESS(object));                                      \
    while ((error = (wait)) == ETIMEDOUT && thread->state == WAITING &&       \
           (more = lead_over_others(thread, ideal + asked))) {                \
      more += read_clock(clock);                                              \
      end = (struct timespec){more / SECOND, more % SECOND};                  \
    }                                                                         \
    end_wait(thread);                                                         \
    if (error == ETIMEDOUT) {                                                 \
      thread->ideal = MAX(thread->ideal, ideal + asked);                      \
      note(thread, SLEEP, 0, 0, asked);                                       \
    }                                                                         \
    error;                                                                    \
  })

/* glibc keeps a condition variable's clock to itself, but the two lie decades apart. */
static clockid_t clock_of(const struct timespec *deadline) {
  return nanoseconds(deadline) > read_clock(CLOCK_REALTIME) / 2 ? CLOCK_REALTIME : CLOCK_MONOTONIC;
}

#define WAITING_ON_CONDITION(name, parameters, deadline, clock, arguments)         \
  EXPORT int name parameters {                                                     \
    const struct timespec *limit = deadline;                                       \
    struct timespec end = limit ? *limit : (struct timespec){0};                   \
    struct thread *thread = enter();                                               \
    if (!thread) return REAL(name) arguments;                                      \
    note(thread, WAIT, 0, ADDRESS(condition), ADDRESS(lock));                      \
    wake(thread, ADDRESS(lock), 1);                                                \
    int result = AWAIT(thread, condition, limit, clock, REAL(name) arguments);     \
    note(thread, WAKE, result ? TIMED_OUT : 0, ADDRESS(condition), ADDRESS(lock)); \
    time_from_here(thread, lock);                                                  \
    leave(thread);                                                                 \
    return result;                                                                 \
  }

WAITING_ON_CONDITION(pthread_cond_wait, (pthread_cond_t * condition, pthread_mutex_t *lock), NULL,
                     CLOCK_REALTIME, (condition, lock))
WAITING_ON_CONDITION(pthread_cond_timedwait,
                     (pthread_cond_t * condition, pthread_mutex_t *lock, const struct timespec *at),
                     at, clock_of(at), (condition, lock, &end))
WAITING_ON_CONDITION(pthread_cond_clockwait,
                     (pthread_cond_t * condition, pthread_mutex_t *lock, clockid_t id,
                      const struct timespec *at),
                     at, id, (condition, lock, id, &end))

static bool shares_conditions;

/* Of very frequent signals that nobody waits for, only those of timed sections are logged. */
static struct thread *before_signal(pthread_cond_t *condition, int flags) {
  static __thread uint64_t records __attribute__((tls_model("initial-exec")));
  struct thread *thread = self;
  if (!thread) return NULL;
  bool repeats = !is_timed(thread) && thread->records == records && records > 4000;
  if ((repeats && !is_awaited(ADDRESS(condition)) && !shares_conditions) || !enter()) return NULL;
  note(thread, SIGNAL, flags, ADDRESS(condition), 0);
  records = thread->records + is_timed(thread);
  wake(thread, ADDRESS(condition), flags ? EVERYONE : 1);
  return thread;
}

#define SIGNALLING(name, flags)                              \
  EXPORT int name(pthread_cond_t *condition) {               \
    struct thread *thread = before_signal(condition, flags); \
    int error = REAL(name)(condition);                       \
    if (thread) leave(thread);                               \
    return error;                                            \
  }

SIGNALLING(pthread_cond_signal, 0)
SIGNALLING(pthread_cond_broadcast, BROADCAST)

static void share(const volatile void *object) {
  note_now(SHARE, 0, ADDRESS(object), ADDRESS(object));
}

#define SHARING(name, type, attributes_type, is_shared, then)        \
  EXPORT int name(type *object, const attributes_type *attributes) { \
    int shared = 0;                                                  \
    if (attributes) is_shared(attributes, &shared);                  \
    if (shared) share(object), then;                                 \
    return REAL(name)(object, attributes);                           \
  }

SHARING(pthread_mutex_init, pthread_mutex_t, pthread_mutexattr_t, pthread_mutexattr_getpshared,
        (void)0)
SHARING(pthread_rwlock_init, pthread_rwlock_t, pthread_rwlockattr_t, pthread_rwlockattr_getpshared,
        (void)0)
SHARING(pthread_cond_init, pthread_cond_t, pthread_condattr_t, pthread_condattr_getpshared,
        shares_conditions = true)

EXPORT int pthread_spin_init(pthread_spinlock_t *lock, int shared) {
  if (shared) share(lock);
  return REAL(pthread_spin_init)(lock, shared);
}

EXPORT int sem_init(sem_t *semaphore, int shared, unsigned value) {
  if (shared) share(semaphore);
  note_now(SEMAPHORE, 0, ADDRESS(semaphore), value);
  return REAL(sem_init)(semaphore, shared, value);
}

EXPORT sem_t *sem_open(const char *name, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
  unsigned first = flags & O_CREAT ? va_arg(rest, unsigned) : 0;
  va_end(rest);
  sem_t *semaphore = REAL(sem_open)(name, flags, mode, first);
  int value;
  if (semaphore == SEM_FAILED || sem_getvalue(semaphore, &value)) return semaphore;
  note_now(SHARE, 0, ADDRESS(semaphore), hash_text(0, name));
  note_now(SEMAPHORE, REOPENED, ADDRESS(semaphore), value);
  return semaphore;
}

EXPORT int sem_post(sem_t *semaphore) {
  struct thread *thread = enter();
  if (!thread) return REAL(sem_post)(semaphore);
  pace(thread);
  note(thread, POST, 0, ADDRESS(semaphore), 0);
  wake(thread, ADDRESS(semaphore), 1);
  int result = REAL(sem_post)(semaphore);
  leave(thread);
  return result;
}

EXPORT int sem_trywait(sem_t *semaphore) {
  int result = REAL(sem_trywait)(semaphore);
  if (!result) note_now(TAKE, 0, ADDRESS(semaphore), 0);
  return result;
}

#define TAKING(name, parameters, deadline, clock, arguments)                              \
  EXPORT int name parameters {                                                            \
    const struct timespec *limit = deadline;                                              \
    struct timespec end = limit ? *limit : (struct timespec){0};                          \
    struct thread *thread = enter();                                                      \
    if (!thread) return REAL(name) arguments;                                             \
    int before = errno, failure = 0;                                                      \
    pthread_testcancel();                                                                 \
    pace(thread);                                                                         \
    if (REAL(sem_trywait)(semaphore))                                                     \
      failure = AWAIT(thread, semaphore, limit, clock, REAL(name) arguments ? errno : 0); \
    thread->wall = wall_time();                                                           \
    if (!failure) note(thread, TAKE, 0, ADDRESS(semaphore), 0);                           \
    leave(thread);                                                                        \
    errno = failure ? failure : before;                                                   \
    return failure ? -1 : 0;                                                              \
  }

TAKING(sem_wait, (sem_t * semaphore), NULL, CLOCK_REALTIME, (semaphore))
TAKING(sem_timedwait, (sem_t * semaphore, const struct timespec *at), at, CLOCK_REALTIME,
       (semaphore, &end))
TAKING(sem_clockwait, (sem_t * semaphore, clockid_t id, const struct timespec *at), at, id,
       (semaphore, id, &end))

EXPORT int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                                unsigned count) {
  int shared = 0;
  if (attributes) pthread_barrierattr_getpshared(attributes, &shared);
  if (shared) share(barrier);
  note_now(BARRIER, 0, ADDRESS(barrier), count);
  return REAL(pthread_barrier_init)(barrier, attributes, count);
}

EXPORT int pthread_barrier_wait(pthread_barrier_t *barrier) {
  struct thread *thread = enter();
  if (!thread) return REAL(pthread_barrier_wait)(barrier);
  note(thread, MEET, 0, ADDRESS(barrier), 0);
  anchor(thread);
  begin_wait(thread, ADDRESS(barrier));
  int result = REAL(pthread_barrier_wait)(barrier);
  end_meeting(thread);
  leave(thread);
  return result;
}
