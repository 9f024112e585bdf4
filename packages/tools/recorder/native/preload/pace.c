/*
 * Makes the threads of a process synchronise in the order that they would if each had a core.
 * Otherwise, with 16 threads on 2 cores, the first to run would empty a queue of tasks alone.
 *
 * A thread's ideal time is its work plus its waits for others. One that is more than the lead
 * ahead of another that can run is held back before it takes a lock or a task.
 */
#include "recorder.h"

#include <linux/futex.h>

#define NEVER UINT64_MAX
/* About how long a thread that is woken takes to run, where it has a core. */
#define WAKING (30 * MICROSECOND)
#define SLOTS 1024
#define SLOT(object) ((object)*0x9e3779b97f4a7c15ULL >> 54)

static pthread_mutex_t table = PTHREAD_MUTEX_INITIALIZER;
static struct thread *threads;
static int seated;
/* The ideal time at which a thread last stopped running. */
static uint64_t latest;
static int waiters[SLOTS];
static struct {
  uintptr_t object;
  uint64_t ideal;
} published[SLOTS];

static void lock_table(void) { REAL(pthread_mutex_lock)(&table); }
static void unlock_table(void) { REAL(pthread_mutex_unlock)(&table); }

static void futex(int *word, int operation, int value, uint64_t timeout) {
  int error = errno;
  REAL(syscall)(SYS_futex, word, operation, value, &(struct timespec){0, timeout});
  errno = error;
}

static void set_awaited(struct thread *thread, uintptr_t object) {
  if (thread->awaited) waiters[SLOT(thread->awaited)]--;
  if (object) waiters[SLOT(object)]++;
  thread->awaited = object;
}

bool is_alone(void) { return seated == 1; }
bool is_awaited(uintptr_t object) { return waiters[SLOT(object)] > 0; }

static uint64_t unlogged_work(struct thread *thread) {
  if (thread->state != RUNNING || thread->busy) return 0;
  uint64_t then = thread->cpu, now = read_clock(thread->clock);
  return now > then ? now - then : 0;
}

/* The other thread that is furthest behind, of those that can run. Past `enough` any will do. */
static struct thread *hindmost(struct thread *thread, uint64_t enough, uint64_t *ideal) {
  struct thread *found = NULL;
  *ideal = NEVER;
  for (struct thread *other = threads; other; other = other->next) {
    uint64_t time = other->ideal;
    if (other == thread || other->state == WAITING || time >= *ideal) continue;
    if (time < enough) time += unlogged_work(other);
    if (time < *ideal) found = other, *ideal = time;
  }
  return found;
}

/* A woken thread that should have run by now. It matters where work goes only to idle threads. */
static struct thread *overdue(struct thread *thread) {
  for (struct thread *other = threads; other; other = other->next)
    if (other->state == WOKEN && other->ideal + WAKING < thread->ideal) return other;
  return NULL;
}

static struct thread *first_held_back(void) {
  struct thread *first = NULL;
  for (struct thread *other = threads; other; other = other->next)
    if (other->state == HELD_BACK && (!first || other->ideal < first->ideal)) first = other;
  return first;
}

/* Only the first of those held back watches the clocks. The others sleep until they are first. */
static void unlock_and_call_first(struct thread *caller) {
  struct thread *first = first_held_back();
  bool asleep = first && first != caller && !first->turn;
  if (asleep) first->turn = 1;
  unlock_table();
  if (asleep) futex(&first->turn, FUTEX_WAKE_PRIVATE, 1, 0);
}

static bool can_run(struct thread *thread) {
  char path[64], text[128];
  if (!thread->tid) return true;
  snprintf(path, sizeof path, "/proc/self/task/%d/stat", thread->tid);
  char *name_end = read_own_file(path, text, sizeof text) ? strrchr(text, ')') : NULL;
  return name_end && name_end[2] == 'R';
}

void pace(struct thread *thread) {
  if (thread->ideal <= thread->horizon || thread->locks_held > 0 || is_alone()) return;
  if (header->counting) return;
  uint64_t lead = header->lead, behind, seen = NEVER, seen_at = 0;
  for (;;) {
    lock_table();
    struct thread *last = hindmost(thread, thread->ideal, &behind);
    bool ahead = last && behind + lead < thread->ideal;
    if (!ahead && !(last = overdue(thread))) break;
    thread->state = HELD_BACK;
    thread->turn = 0;
    /* It goes on only once it has room for some work. */
    lead = header->lead / 2;
    uint64_t timeout = 50 * MILLISECOND, now = wall_time();
    if (first_held_back() == thread) {
      timeout = MIN(MAX(ahead ? thread->ideal - behind - lead : 0, 50 * MICROSECOND), MILLISECOND);
      /* A thread may be blocked in a call that is not followed, perhaps waiting for this one. */
      if (behind != seen)
        seen = behind, seen_at = now;
      else if (now - seen_at > MILLISECOND / 2 && !can_run(last))
        last->state = WAITING, timeout = 0;
    }
    unlock_and_call_first(thread);
    if (timeout) futex(&thread->turn, FUTEX_WAIT_PRIVATE, 0, timeout);
  }
  bool was_held = thread->state == HELD_BACK;
  thread->state = RUNNING;
  thread->horizon = MIN(behind, thread->ideal) + header->lead;
  for (struct thread *other = threads; other; other = other->next)
    if (other->state == WOKEN) thread->horizon = MIN(thread->horizon, other->ideal + WAKING);
  if (was_held)
    unlock_and_call_first(thread);
  else
    unlock_table();
  thread->wall = wall_time();
}

/* By how much more than the lead a thread would be ahead, were its ideal time this. */
uint64_t lead_over_others(struct thread *thread, uint64_t ideal) {
  uint64_t behind;
  lock_table();
  struct thread *last = hindmost(thread, ideal, &behind);
  bool ahead = last && behind + header->lead < ideal && !header->counting &&
               (last->state == HELD_BACK || can_run(last));
  unlock_table();
  return ahead ? ideal - behind : 0;
}

void seat(struct thread *thread) {
  lock_table();
  thread->next = threads;
  threads = thread;
  seated++;
  unlock_table();
}

void unseat(struct thread *thread) {
  lock_table();
  struct thread **link = &threads;
  while (*link != thread) link = &(*link)->next;
  *link = thread->next;
  seated--;
  set_awaited(thread, 0);
  latest = MAX(latest, thread->ideal);
  unlock_and_call_first(thread);
}

/* In the child of a fork. */
void forget_others(struct thread *thread) {
  table = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
  memset(waiters, 0, sizeof waiters);
  threads = thread;
  seated = 1;
}

void begin_wait(struct thread *thread, uintptr_t object) {
  lock_table();
  thread->state = WAITING;
  set_awaited(thread, object);
  latest = MAX(latest, thread->ideal);
  unlock_and_call_first(thread);
}

static struct thread *longest_waiting(uintptr_t object) {
  struct thread *found = NULL;
  for (struct thread *other = threads; other; other = other->next)
    if (other->state == WAITING && other->awaited == object && (!found || other->wall < found->wall))
      found = other;
  return found;
}

/* Those that are woken count as running from now, although they may wait long for a core. */
static void wake_in_table(uintptr_t object, int count, uint64_t ideal) {
  for (struct thread *other; count > 0 && (other = longest_waiting(object)); count--) {
    other->state = WOKEN;
    other->ideal = MAX(other->ideal, ideal);
  }
}

void wake(struct thread *thread, uintptr_t object, int count) {
  thread->horizon = MIN(thread->horizon, thread->ideal + header->lead);
  if (!is_awaited(object)) return;
  thread->horizon = MIN(thread->horizon, thread->ideal + WAKING);
  lock_table();
  wake_in_table(object, count, thread->ideal);
  unlock_table();
}

/* The ideal time of a thread that woke although it was not the one expected to. */
static uint64_t time_of_waking(struct thread *thread) {
  for (struct thread *other = threads; other && thread->awaited; other = other->next) {
    if (other->state != WOKEN || other->awaited != thread->awaited) continue;
    other->state = WAITING;
    return other->ideal;
  }
  uint64_t behind;
  return hindmost(thread, NEVER, &behind) ? behind : latest;
}

static void resume(struct thread *thread) {
  thread->state = RUNNING;
  thread->horizon = 0;
  set_awaited(thread, 0);
  unlock_table();
  thread->wall = wall_time();
}

void end_wait(struct thread *thread) {
  lock_table();
  uint64_t woken = thread->state == WAITING ? time_of_waking(thread) : 0;
  thread->ideal = MAX(thread->ideal, woken);
  resume(thread);
}

/* The first to leave a barrier wakes all who are in it, at the time of the last arrival. */
void end_meeting(struct thread *thread) {
  lock_table();
  if (thread->state == WAITING) {
    uint64_t last = 0;
    for (struct thread *other = threads; other; other = other->next)
      if (other->awaited == thread->awaited) last = MAX(last, other->ideal);
    wake_in_table(thread->awaited, EVERYONE, last);
  }
  resume(thread);
}

/* Leaves the thread's ideal time for one that will follow it, perhaps without having to wait. */
void publish(struct thread *thread, uintptr_t object) {
  __typeof__(*published) *slot = &published[SLOT(object)];
  slot->ideal = slot->object == object ? MAX(slot->ideal, thread->ideal) : thread->ideal;
  slot->object = object;
}

void catch_up(struct thread *thread, uintptr_t object) {
  __typeof__(*published) *slot = &published[SLOT(object)];
  if (slot->object == object) thread->ideal = MAX(thread->ideal, slot->ideal);
}

void note_tails(struct thread *thread) {
  lock_table();
  for (struct thread *other = threads; other; other = other->next)
    if (other != thread) note(thread, TAIL, 0, other->number, unlogged_work(other));
  unlock_table();
}

void for_each_thread(void (*action)(struct thread *)) {
  lock_table();
  for (struct thread *thread = threads; thread; thread = thread->next) action(thread);
  unlock_table();
}
