/* OpenMP's tasks. Each gets a head before its data, which says where it came from. */
#include "openmp.h"

enum { DEPENDS = 1 << 3, NO_GROUP = 1 << 11, REDUCES = 1 << 12, DETACHED = 1 << 13 };

struct task {
  long words[3]; /* Of a task loop, libgomp writes the range here and reads the reductions. */
  void (*body)(void *), (*copy)(void *, void *);
  void *data;
  long size, offset;
  struct context parent;
  struct thread *creator;
  uint64_t created;
  bool is_loop, depends;
};

/* Whether another thread may have run a child of a task. If not, its taskwait is not logged. */
static uint64_t *stolen_from(uint64_t task) {
  static uint64_t slots[4096];
  return &slots[task * 0x9e3779b97f4a7c15ULL >> 52];
}

static void copy_task(void *to, void *from) {
  struct task *task = from;
  *(struct task *)to = *task;
  if (task->copy)
    task->copy((char *)to + task->offset, task->data);
  else if (task->size)
    memcpy((char *)to + task->offset, task->data, task->size);
}

static void release_end(struct thread *thread, struct task *task) {
  ++*stolen_from(task->parent.task);
  release(thread, task->parent.task);
  if (task->depends) release(thread, task->parent.task + 1);
  if (task->parent.group) release(thread, task->parent.group);
  release(thread, task->parent.team + TEAM_END);
}

static void run_task(void *head) {
  struct task *task = head;
  void *data = (char *)head + task->offset;
  if (task->is_loop) memcpy(data, task->words, 2 * sizeof(long));
  struct thread *thread = self;
  if (!thread) return task->body(data);
  struct context outer = context;
  uintptr_t awaited = thread->awaited;
  bool logged = thread != task->creator || task->depends || (outer.idle && !outer.in_taskwait);
  context = (struct context){task->parent.team, new_numbers(), task->parent.group, outer.size};
  if (outer.idle) {
    end_wait(thread);
    if (logged) acquire(thread, task->created), note_dynamic(thread);
    if (task->depends) acquire(thread, task->parent.task + 1);
    leave(thread);
  }
  task->body(data);
  context = outer;
  if (!outer.idle || !enter()) return;
  pace(thread);
  if (logged) release_end(thread, task);
  begin_wait(thread, awaited);
}

static struct task describe(struct thread *thread, void (*body)(void *), void *data,
                            void (*copy)(void *, void *), long size, long alignment) {
  long offset = (sizeof(struct task) + alignment - 1) / alignment * alignment;
  struct task task = {{0}, body, copy, data, size, offset, context, thread, new_numbers()};
  pace(thread);
  release(thread, task.created);
  return task;
}

/* An idle member of the team is about to take a new task. */
static void call_member(struct thread *thread, int count) {
  bool in_barrier = is_awaited(context.team + TEAM_BARRIER);
  wake(thread, in_barrier ? context.team + TEAM_BARRIER : POOL, count);
}

EXPORT void GOMP_task(void (*body)(void *), void *data, void (*copy)(void *, void *), long size,
                      long alignment, bool deferred, unsigned flags, void **depend, int priority,
                      void *detach) {
  if (flags & DETACHED) note_unfollowed("OpenMP's detached tasks");
  struct thread *thread = context.size > 1 && !(flags & DETACHED) ? enter() : NULL;
  if (!thread)
    return REAL(GOMP_task)(body, data, copy, size, alignment, deferred, flags, depend, priority,
                           detach);
  struct task task = describe(thread, body, data, copy, size, alignment);
  task.depends = flags & DEPENDS;
  if (deferred && !task.depends) call_member(thread, 1);
  leave(thread);
  REAL(GOMP_task)
  (run_task, &task, copy_task, task.offset + size, MAX(alignment, 8), deferred, flags, depend,
   priority, detach);
}

static struct thread *begin_taskwait(void) {
  struct thread *thread = context.size > 1 ? enter() : NULL;
  if (!thread) return NULL;
  context.in_taskwait = true;
  begin_idling(thread, 0);
  return thread;
}

static void end_taskwait(struct thread *thread, uint64_t ends, bool logged) {
  if (!thread) return;
  context.idle = context.in_taskwait = false;
  end_wait(thread);
  if (logged) acquire(thread, ends);
  leave(thread);
}

EXPORT void GOMP_taskwait(void) {
  struct thread *thread = begin_taskwait();
  REAL(GOMP_taskwait)();
  end_taskwait(thread, context.task, *stolen_from(context.task));
}

EXPORT void GOMP_taskwait_depend(void **depend) {
  struct thread *thread = begin_taskwait();
  REAL(GOMP_taskwait_depend)(depend);
  end_taskwait(thread, context.task + 1, true);
}

/* Groups inside one another share a number, so the inner may wait for more than it must. */
EXPORT void GOMP_taskgroup_start(void) {
  if (!context.group) context.group = new_numbers();
  REAL(GOMP_taskgroup_start)();
}

EXPORT void GOMP_taskgroup_end(void) {
  struct thread *thread = begin_taskwait();
  REAL(GOMP_taskgroup_end)();
  end_taskwait(thread, context.group, true);
}

#define TASK_LOOP(name)                                                                            \
  EXPORT void name(void (*body)(void *), void *data, void (*copy)(void *, void *), long size,      \
                   long alignment, unsigned flags, long tasks, int priority, long start, long end, \
                   long step) {                                                                    \
    struct thread *thread = context.size > 1 ? enter() : NULL;                                     \
    if (!thread)                                                                                   \
      return REAL(name)(body, data, copy, size, alignment, flags, tasks, priority, start, end,     \
                        step);                                                                     \
    if (!context.group) context.group = new_numbers();                                             \
    struct task task = describe(thread, body, data, copy, size, alignment);                        \
    task.is_loop = true;                                                                           \
    if (flags & REDUCES) memcpy(task.words, data, sizeof task.words);                              \
    call_member(thread, EVERYONE);                                                                 \
    context.in_taskwait = true;                                                                    \
    begin_idling(thread, 0);                                                                       \
    REAL(name)                                                                                     \
    (run_task, &task, copy_task, task.offset + size, MAX(alignment, 8), flags, tasks, priority,    \
     start, end, step);                                                                            \
    end_taskwait(thread, context.group, !(flags & NO_GROUP));                                      \
  }

TASK_LOOP(GOMP_taskloop)
TASK_LOOP(GOMP_taskloop_ull)
