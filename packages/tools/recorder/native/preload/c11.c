/* C11's threads, rebuilt on pthreads, since glibc's internal calls cannot be intercepted. */
#include "recorder.h"

#if __has_include(<threads.h>)
#include <threads.h>

static int result_of(int error) {
  if (error == EBUSY) return thrd_busy;
  if (error == ETIMEDOUT) return thrd_timedout;
  return error == ENOMEM ? thrd_nomem : error ? thrd_error : thrd_success;
}

struct start {
  thrd_start_t routine;
  void *argument;
};

static void *run(void *data) {
  struct start start = *(struct start *)data;
  free(data);
  return (void *)(intptr_t)start.routine(start.argument);
}

EXPORT int thrd_create(thrd_t *handle, thrd_start_t routine, void *argument) {
  struct start *start = malloc(sizeof *start);
  if (!start) return thrd_nomem;
  *start = (struct start){routine, argument};
  int error = pthread_create(handle, NULL, run, start);
  if (error) free(start);
  return result_of(error);
}

EXPORT int thrd_join(thrd_t handle, int *status) {
  void *result;
  int error = pthread_join(handle, &result);
  if (!error && status) *status = (intptr_t)result;
  return result_of(error);
}

EXPORT int thrd_sleep(const struct timespec *time, struct timespec *left) {
  int error = clock_nanosleep(CLOCK_REALTIME, 0, time, left);
  return error == EINTR ? -1 : error ? -2 : 0;
}

EXPORT int mtx_lock(mtx_t *lock) { return result_of(pthread_mutex_lock((void *)lock)); }
EXPORT int mtx_trylock(mtx_t *lock) { return result_of(pthread_mutex_trylock((void *)lock)); }
EXPORT int mtx_unlock(mtx_t *lock) { return result_of(pthread_mutex_unlock((void *)lock)); }
EXPORT int mtx_timedlock(mtx_t *lock, const struct timespec *deadline) {
  return result_of(pthread_mutex_timedlock((void *)lock, deadline));
}

EXPORT int cnd_signal(cnd_t *condition) {
  return result_of(pthread_cond_signal((void *)condition));
}
EXPORT int cnd_broadcast(cnd_t *condition) {
  return result_of(pthread_cond_broadcast((void *)condition));
}
EXPORT int cnd_wait(cnd_t *condition, mtx_t *lock) {
  return result_of(pthread_cond_wait((void *)condition, (void *)lock));
}
EXPORT int cnd_timedwait(cnd_t *condition, mtx_t *lock, const struct timespec *deadline) {
  return result_of(pthread_cond_timedwait((void *)condition, (void *)lock, deadline));
}
#endif
