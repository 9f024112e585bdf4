/*
 * Mutexes, spin locks, read-write locks and OpenMP's locks. Where one place takes locks very often,
 * only some of its critical sections are timed, and each stands for those before it.
 */
#include "recorder.h"

#define ALWAYS_TIMED 2000
#define TIMED_EVERY (20 * MICROSECOND)
#define MOST_TIMED (int)(sizeof self->timed / sizeof *self->timed)

static struct thread *recorded_thread(void) {
  struct thread *thread = self;
  return thread && !thread->busy && *own_pid ? thread : NULL;
}

static struct site *site_at(struct thread *thread, uintptr_t address) {
  struct site *site = &thread->sites[address * 0x9e3779b97f4a7c15ULL >> 59];
  if (site->address != address && site->skipped == 0) site->address = address, site->skip = 0;
  return site;
}

/* A tick ends the skipping, in case the sections have become long. */
static bool skips(struct thread *thread, struct site *site) {
  if (site->skipped >= site->skip || site->ticks != thread->ticks) return false;
  site->skipped++;
  return true;
}

/* Chooses how many sections to skip next, and returns how many this timed one represents. */
static uint32_t weigh(struct thread *thread, struct site *site) {
  uint32_t weight = site->skipped + 1;
  uint64_t each = (thread->work - site->work) / weight + 1;
  uint64_t gap = TIMED_EVERY * (1 + site->timed / 10000);
  uint64_t skip = ++site->timed < ALWAYS_TIMED ? 0 : MIN(gap / each, 4ULL * weight);
  /* The clock's last digits keep the choice from falling in step with a loop of the program. */
  site->skip = skip < 2 ? 0 : skip / 2 + (thread->wall * 0x9e3779b97f4a7c15ULL >> 40) % skip;
  site->skipped = 0;
  site->work = thread->work;
  site->ticks = thread->ticks;
  return weight;
}

static int timed_index(struct thread *thread, const void *lock) {
  int index = thread->locks_timed;
  while (--index >= 0 && thread->timed[index].lock != lock) continue;
  return index;
}

static bool add_timed(struct thread *thread, const void *lock, uint32_t weight) {
  if (thread->locks_timed == MOST_TIMED) return false;
  thread->timed[thread->locks_timed].lock = lock;
  thread->timed[thread->locks_timed++].weight = weight;
  return true;
}

/* After a wait on a condition variable, the rest of the section is always timed. */
void time_from_here(struct thread *thread, const void *lock) {
  if (timed_index(thread, lock) < 0) add_timed(thread, lock, 1);
}

bool is_timed(struct thread *thread) { return thread->locks_timed > 0; }

static void taken(struct thread *thread, const void *lock, int flags, struct site *site) {
  thread->locks_held++;
  /* A recursive lock is timed from its outermost use. */
  bool again = timed_index(thread, lock) >= 0;
  if (again)
    add_timed(thread, lock, 0);
  else if (site && add_timed(thread, lock, weigh(thread, site)))
    note(thread, LOCK, flags, (uintptr_t)lock, site->address);
}

/* Gives the thread if the unlocking is no work, and so must be followed by leave(). */
static struct thread *before_unlock(const void *lock) {
  struct thread *thread = recorded_thread();
  if (!thread) return NULL;
  if (thread->locks_held > 0) thread->locks_held--;
  int index = timed_index(thread, lock);
  if ((index < 0 && !is_awaited((uintptr_t)lock)) || !enter()) return NULL;
  if (index >= 0) {
    uint32_t weight = thread->timed[index].weight;
    if (weight) note(thread, UNLOCK, 0, (uintptr_t)lock, weight);
    memmove(thread->timed + index, thread->timed + index + 1,
            (--thread->locks_timed - index) * sizeof *thread->timed);
  }
  wake(thread, (uintptr_t)lock, 1);
  return thread;
}

#define HOLDS(error) ((error) == 0 || (error) == EOWNERDEAD)

/* `attempt` gives EBUSY where `take` would wait. Both give 0 once the lock is held. */
#define TAKE_LOCK(lock, flags, attempt, take)                        \
  ({                                                                 \
    struct thread *thread = recorded_thread();                       \
    struct site *site = thread ? site_at(thread, CALLER) : NULL;     \
    int error = EBUSY;                                               \
    if (site && skips(thread, site)) site = NULL, error = (attempt); \
    if (error != EBUSY) {                                            \
      if (HOLDS(error)) taken(thread, (void *)(lock), flags, NULL);  \
    } else if (!thread || !enter()) {                                \
      error = (take);                                                \
    } else {                                                         \
      if (site) pace(thread);                                        \
      if ((error = (attempt)) == EBUSY) {                            \
        begin_wait(thread, (uintptr_t)(lock));                       \
        error = (take);                                              \
        end_wait(thread);                                            \
      }                                                              \
      if (HOLDS(error)) taken(thread, (void *)(lock), flags, site);  \
      leave(thread);                                                 \
    }                                                                \
    error;                                                           \
  })

/* A loop of failed attempts is a busy wait, so the work between two of them is left out. */
static int tried(int error, const void *lock, int flags, uintptr_t caller) {
  static __thread const void *refused __attribute__((tls_model("initial-exec")));
  struct thread *thread = recorded_thread();
  if (!thread) return error;
  struct site *site = site_at(thread, caller);
  bool again = refused == lock;
  refused = error == EBUSY ? lock : NULL;
  if (HOLDS(error) && !again && skips(thread, site)) {
    taken(thread, lock, flags, NULL);
    return error;
  }
  uint64_t before = thread->work;
  if (!enter()) return error;
  if (again && thread->work - before < MICROSECOND) thread->work = before;
  if (HOLDS(error)) taken(thread, lock, flags, site);
  leave(thread);
  return error;
}

#define LOCKING(name, attempt, flags, parameters, arguments)                  \
  EXPORT int name parameters {                                                \
    return TAKE_LOCK(lock, flags, REAL(attempt)(lock), REAL(name) arguments); \
  }
#define TRYING(name, type, flags) \
  EXPORT int name(type *lock) { return tried(REAL(name)(lock), (void *)lock, flags, CALLER); }
#define UNLOCKING(name, type)                            \
  EXPORT int name(type *lock) {                          \
    struct thread *thread = before_unlock((void *)lock); \
    int error = REAL(name)(lock);                        \
    if (thread) leave(thread);                           \
    return error;                                        \
  }
#define WITH_DEADLINES(type, plain, timed, clocked, attempt, flags)                         \
  TRYING(attempt, type, flags)                                                              \
  LOCKING(plain, attempt, flags, (type * lock), (lock))                                     \
  LOCKING(timed, attempt, flags, (type * lock, const struct timespec *end), (lock, end))    \
  LOCKING(clocked, attempt, flags, (type * lock, clockid_t id, const struct timespec *end), \
          (lock, id, end))

WITH_DEADLINES(pthread_mutex_t, pthread_mutex_lock, pthread_mutex_timedlock,
               pthread_mutex_clocklock, pthread_mutex_trylock, 0)
WITH_DEADLINES(pthread_rwlock_t, pthread_rwlock_wrlock, pthread_rwlock_timedwrlock,
               pthread_rwlock_clockwrlock, pthread_rwlock_trywrlock, 0)
WITH_DEADLINES(pthread_rwlock_t, pthread_rwlock_rdlock, pthread_rwlock_timedrdlock,
               pthread_rwlock_clockrdlock, pthread_rwlock_tryrdlock, READING)
TRYING(pthread_spin_trylock, pthread_spinlock_t, 0)
LOCKING(pthread_spin_lock, pthread_spin_trylock, 0, (pthread_spinlock_t * lock), (lock))
UNLOCKING(pthread_mutex_unlock, pthread_mutex_t)
UNLOCKING(pthread_rwlock_unlock, pthread_rwlock_t)
UNLOCKING(pthread_spin_unlock, pthread_spinlock_t)

#define OPENMP_UNLOCKING(name, identity)             \
  EXPORT void name(void *lock) {                     \
    struct thread *thread = before_unlock(identity); \
    REAL(name)(lock);                                \
    if (thread) leave(thread);                       \
  }
#define OPENMP_LOCK(set, test, unset)                                       \
  EXPORT int test(void *lock) {                                             \
    int depth = REAL(test)(lock);                                           \
    tried(depth ? 0 : EBUSY, lock, 0, CALLER);                              \
    return depth;                                                           \
  }                                                                         \
  EXPORT void set(void *lock) {                                             \
    TAKE_LOCK(lock, 0, REAL(test)(lock) ? 0 : EBUSY, (REAL(set)(lock), 0)); \
  }                                                                         \
  OPENMP_UNLOCKING(unset, lock)

OPENMP_LOCK(omp_set_lock, omp_test_lock, omp_unset_lock)
OPENMP_LOCK(omp_set_nest_lock, omp_test_nest_lock, omp_unset_nest_lock)
OPENMP_LOCK(omp_set_lock_, omp_test_lock_, omp_unset_lock_)
OPENMP_LOCK(omp_set_nest_lock_, omp_test_nest_lock_, omp_unset_nest_lock_)

/* A critical section cannot be tried, so this keeps its own note of which are occupied. */
static bool *occupied(const void *section) {
  static bool sections[64];
  return &sections[(uintptr_t)section * 0x9e3779b97f4a7c15ULL >> 58];
}

#define CRITICAL(start, end, identity)                                           \
  EXPORT void start(void *lock) {                                                \
    TAKE_LOCK(identity, 0, *occupied(identity) ? EBUSY : (REAL(start)(lock), 0), \
              (REAL(start)(lock), 0));                                           \
    *occupied(identity) = true;                                                  \
  }                                                                              \
  OPENMP_UNLOCKING(end, (*occupied(identity) = false, identity))

static char unnamed, atomic;
CRITICAL(GOMP_critical_name_start, GOMP_critical_name_end, lock)
CRITICAL(GOMP_critical_start, GOMP_critical_end, &unnamed)
CRITICAL(GOMP_atomic_start, GOMP_atomic_end, &atomic)
