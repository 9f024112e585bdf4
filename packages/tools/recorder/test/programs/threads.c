// Threads that wait for one another in known ways: threads SCENE
#include "burn.h"

#include <linux/futex.h>
#include <semaphore.h>
#include <sys/syscall.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static pthread_rwlock_t table = PTHREAD_RWLOCK_INITIALIZER;
static pthread_spinlock_t spin;
static pthread_barrier_t barrier;
static sem_t tokens[2];
static volatile int shared;

#define LOCKED(...) do { pthread_mutex_lock(&mutex); __VA_ARGS__; pthread_mutex_unlock(&mutex); } while (0)

static void apart(long rank) { burn(10); }
static void locked(long rank) { TIMES(10) LOCKED(burn(2)); }

static void often(long rank) {
  TIMES(100) {
    burn(0.15);
    LOCKED(burn(0.05));
  }
}

static void spinning(long rank) {
  TIMES(5) {
    pthread_spin_lock(&spin);
    burn(4);
    pthread_spin_unlock(&spin);
  }
}

static void reading(long rank) {
  pthread_rwlock_rdlock(&table);
  burn(20);
  pthread_rwlock_unlock(&table);
}

static void writing(long rank) {
  (rank ? pthread_rwlock_rdlock : pthread_rwlock_wrlock)(&table);
  burn(30);
  pthread_rwlock_unlock(&table);
}

static void turns(long rank) {
  TIMES(20) {
    LOCKED(while (shared != rank) pthread_cond_wait(&changed, &mutex));
    burn(2);
    LOCKED(shared = !rank, pthread_cond_broadcast(&changed));
  }
}

static void posting(long rank) {
  TIMES(20) {
    sem_wait(&tokens[rank]);
    burn(2);
    sem_post(&tokens[!rank]);
  }
}

static void meeting(long rank) {
  TIMES(8) {
    burn(1 + (rank + turn) % 4 * 2);
    pthread_barrier_wait(&barrier);
  }
}

static void serving(long rank) {
  for (int task;; burn(2)) {
    LOCKED(task = shared++);
    if (task >= 128) return;
  }
}

/* As in zstd's pool, a task is handed over only if the one before has been taken. */
static void offering(long rank) {
  if (rank < 8) {
    LOCKED(while (!shared) pthread_cond_wait(&changed, &mutex); shared--);
    return burn(20);
  }
  burn(2);
  TIMES(8) {
    int untaken;
    burn(0.08);
    LOCKED(untaken = shared++, pthread_cond_signal(&changed));
    if (untaken) burn(20);
  }
}

static void flagging(long rank) {
  if (rank) burn(100), shared = 1;
  while (!shared) continue;
}

static void futexing(long rank) {
  if (rank) burn(30), usleep(50000), shared = 1, syscall(SYS_futex, &shared, FUTEX_WAKE, 1);
  while (!shared) syscall(SYS_futex, &shared, FUTEX_WAIT, 0, NULL);
}

int main(int count, char **arguments) {
  SCENE(apart, team(16, apart))
  SCENE(mutex, team(4, locked))
  SCENE(contention, team(16, often))
  SCENE(spinlock, pthread_spin_init(&spin, 0), team(4, spinning))
  SCENE(readers, team(4, reading))
  SCENE(writer, team(4, writing))
  SCENE(condition, team(2, turns))
  SCENE(semaphore, sem_init(&tokens[0], 0, 1), sem_init(&tokens[1], 0, 0), team(2, posting))
  SCENE(barrier, pthread_barrier_init(&barrier, NULL, 4), team(4, meeting))
  SCENE(queue, team(16, serving))
  SCENE(offers, team(9, offering))
  SCENE(flag, team(2, flagging))
  SCENE(futex, team(2, futexing))
  return 2;
}
