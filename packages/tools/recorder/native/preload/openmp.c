/* OpenMP's regions, barriers and loops. Time inside libgomp's waits is no work, spinning or not. */
#include "openmp.h"

__thread struct context context;

int omp_get_num_threads(void);

/* The first of four numbers that are no address and were not given before. */
uint64_t new_numbers(void) {
  static uint64_t last = 1ULL << 50;
  static __thread uint64_t next __attribute__((tls_model("initial-exec")));
  if (next % 4096 == 0) next = __atomic_add_fetch(&last, 4096, __ATOMIC_RELAXED);
  return (next += 4) - 4;
}

void begin_idling(struct thread *thread, uintptr_t object) {
  context.idle = true;
  begin_wait(thread, object);
}

void release(struct thread *thread, uint64_t object) {
  note(thread, RELEASE, 0, object, 0);
  publish(thread, object);
}

void acquire(struct thread *thread, uint64_t object) {
  catch_up(thread, object);
  note(thread, ACQUIRE, 0, object, 0);
}

void note_dynamic(struct thread *thread) {
  if (!thread->dynamic) note(thread, DYNAMIC, 0, 0, 0);
  thread->dynamic = true;
}

void note_unfollowed(const char *construct) {
  static const char *last;
  struct thread *thread = last == construct ? NULL : enter();
  if (!thread) return;
  note_text(thread, UNFOLLOWED, 0, 0, last = construct);
  leave(thread);
}

struct region {
  void *reductions; /* libgomp reads this from the start of a region's data. */
  void (*body)(void *);
  void *data;
  uint64_t team;
  struct thread *master;
  bool called;
};

static void run_member(void *data) {
  struct region *region = data;
  struct thread *thread = self;
  if (!thread) return region->body(region->data);
  /* A new thread comes from its start, and any other from a wait. */
  enter();
  uint64_t team = region->team;
  int size = REAL(omp_get_num_threads)();
  context = (struct context){.team = team, .task = new_numbers(), .size = size};
  if (thread != region->master) end_wait(thread);
  acquire(thread, team);
  if (!__atomic_exchange_n(&region->called, true, __ATOMIC_RELAXED))
    wake(thread, POOL, thread == region->master ? size - 1 : size - 2);
  anchor(thread);
  leave(thread);
  region->body(region->data);
  if (!enter()) return;
  release(thread, team + TEAM_END);
  anchor(thread);
  begin_idling(thread, POOL);
}

/* Every way to start a region takes its body, its data and at most six numbers. */
#define REGION(name, has_reductions)                                                           \
  EXPORT long name(void (*body)(void *), void *data, long a, long b, long c, long d, long e,   \
                   long f) {                                                                   \
    struct thread *thread = enter();                                                           \
    if (!thread) return REAL(name)(body, data, a, b, c, d, e, f);                              \
    struct region region = {has_reductions ? *(void **)data : NULL, body, data, new_numbers(), \
                            thread};                                                           \
    struct context outer = context;                                                            \
    release(thread, region.team);                                                              \
    long result = REAL(name)(run_member, &region, a, b, c, d, e, f);                           \
    context = outer;                                                                           \
    end_wait(thread);                                                                          \
    acquire(thread, region.team + TEAM_END);                                                   \
    leave(thread);                                                                             \
    return result;                                                                             \
  }

REGION(GOMP_parallel, false)
REGION(GOMP_parallel_reductions, true)
REGION(GOMP_parallel_sections, false)
REGION(GOMP_parallel_loop_static, false)

/* Tasks may run inside a barrier, so the thread arrives only once it is through. */
static void pass_barrier(struct thread *thread, bool met) {
  context.idle = false;
  if (met)
    end_meeting(thread);
  else
    end_wait(thread);
  if (met && context.size > 1) note(thread, MEET, 0, context.team + TEAM_BARRIER, context.size);
  anchor(thread);
  leave(thread);
}

#define MEETING(name, type, met)                           \
  EXPORT type name(void *data) {                           \
    struct thread *thread = context.team ? enter() : NULL; \
    if (!thread) return REAL(name)(data);                  \
    begin_idling(thread, context.team + TEAM_BARRIER);     \
    type result = REAL(name)(data);                        \
    pass_barrier(thread, met);                             \
    return result;                                         \
  }

MEETING(GOMP_barrier, long, true)
MEETING(GOMP_loop_end, long, true)
MEETING(GOMP_sections_end, long, true)
MEETING(GOMP_barrier_cancel, bool, !result)
MEETING(GOMP_loop_end_cancel, bool, !result)
MEETING(GOMP_sections_end_cancel, bool, !result)
MEETING(GOMP_single_copy_start, void *, result)
MEETING(GOMP_single_copy_end, long, true)

/* Before a thread takes the next chunk of a loop, those that are behind it get their chance. */
static void before_chunk(void) {
  static __thread uint32_t skip __attribute__((tls_model("initial-exec")));
  static __thread uint32_t skipped __attribute__((tls_model("initial-exec")));
  if (skipped++ < skip || !self) return;
  uint64_t before = self->work;
  struct thread *thread = enter();
  if (!thread) return;
  skip = thread->work - before < 5 * MICROSECOND ? MIN(2 * skip + 1, 63) : 0;
  skipped = 0;
  note_dynamic(thread);
  pace(thread);
  leave(thread);
}

#define CHUNKS(name, type)                   \
  EXPORT type name(void *start, void *end) { \
    before_chunk();                          \
    return REAL(name)(start, end);           \
  }
#define SCHEDULE(kind)                     \
  REGION(GOMP_parallel_loop_##kind, false) \
  CHUNKS(GOMP_loop_##kind##_next, bool)    \
  CHUNKS(GOMP_loop_ull_##kind##_next, bool)

SCHEDULE(dynamic)
SCHEDULE(guided)
SCHEDULE(runtime)
SCHEDULE(nonmonotonic_dynamic)
SCHEDULE(nonmonotonic_guided)
SCHEDULE(nonmonotonic_runtime)
SCHEDULE(maybe_nonmonotonic_runtime)
CHUNKS(GOMP_sections_next, unsigned)

/* In an ordered loop a thread waits for its turn at the section, or else at its next chunk. */
#define IN_ORDER(name, type, is_section)                        \
  EXPORT type name(void *start, void *end) {                    \
    struct thread *thread = context.team ? enter() : NULL;      \
    if (!thread) return REAL(name)(start, end);                 \
    begin_wait(thread, 0);                                      \
    type result = REAL(name)(start, end);                       \
    end_wait(thread);                                           \
    if (is_section) acquire(thread, context.team + TEAM_ORDER); \
    leave(thread);                                              \
    return result;                                              \
  }

#define ORDERED(kind)                                    \
  IN_ORDER(GOMP_loop_ordered_##kind##_next, bool, false) \
  IN_ORDER(GOMP_loop_ull_ordered_##kind##_next, bool, false)

IN_ORDER(GOMP_ordered_start, long, true)
ORDERED(static)
ORDERED(dynamic)
ORDERED(guided)
ORDERED(runtime)

EXPORT void GOMP_ordered_end(void) {
  struct thread *thread = context.team ? enter() : NULL;
  if (thread) release(thread, context.team + TEAM_ORDER), leave(thread);
  REAL(GOMP_ordered_end)();
}

#define NOT_FOLLOWED(name, construct)           \
  EXPORT void name(void *a, void *b, void *c) { \
    note_unfollowed(construct);                 \
    REAL(name)(a, b, c);                        \
  }

NOT_FOLLOWED(GOMP_doacross_post, "OpenMP's ordered depend")
NOT_FOLLOWED(GOMP_doacross_ull_post, "OpenMP's ordered depend")
NOT_FOLLOWED(GOMP_parallel_start, "OpenMP of GCC before 4.9")
