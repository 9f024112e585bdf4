/* What the parts of the preloaded library share. */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "../counters.h"
#include "log.h"

#define MICROSECOND 1000ULL
#define MILLISECOND 1000000ULL
#define SECOND 1000000000ULL
#define TICK_SIGNAL SIGURG
#define EVERYONE (1 << 30)

#define EXPORT __attribute__((visibility("default")))
#define CALLER ((uintptr_t)__builtin_return_address(0))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

/* The function that the program would have called without this library. */
#define REAL(name)                        \
  ({                                      \
    static void *found;                   \
    if (!found) found = find_next(#name); \
    (__typeof__(&name))found;             \
  })

enum state { RUNNING, WOKEN, HELD_BACK, WAITING };

/* A place in the program that takes a lock. */
struct site {
  uintptr_t address;
  uint64_t work, timed;
  uint32_t skip, skipped, ticks;
};

struct thread {
  uint32_t number;
  pid_t tid;
  clockid_t clock;
  struct record *next_record, *block_end;
  uint64_t records, anchors;

  volatile bool busy; /* In this library, or in a wait whose CPU time is no work. */
  bool blocking;      /* In a system call whose time off the CPU is accounted for. */
  bool vforked, dynamic;
  uint64_t wall, work, cpu, ideal, since;

  /* Of the last blocking call: its start in wall and in ideal time, and its time off the CPU. */
  uint64_t began, ideal_then, away;

  /* Time off the CPU since the kernel was last asked for its cause. */
  uint64_t explained, unexplained, asked_at, blocked_then;
  long switches_then, blocks_then;
  bool read_disk;

  struct thread *next;
  enum state state;
  uintptr_t awaited;
  uint64_t horizon;
  int turn;

  int locks_held, locks_timed;
  struct {
    const void *lock;
    uint32_t weight;
  } timed[16];
  struct site sites[32];

  int timer;
  bool has_timer;
  uint32_t ticks;
  uint64_t registers, records_at_tick, work_at_tick, yields, work_at_yield;

  struct counters counters;
  uint64_t work_at_counts;

  void *(*routine)(void *);
  void *argument;
};

extern struct header *header;
extern __thread struct thread *self __attribute__((tls_model("initial-exec")));
/* Zero in a child whose fork this library did not see. */
extern pid_t *own_pid;

/* log.c */
void *find_next(const char *name);
bool open_log(void);
struct record *note(struct thread *, enum kind, int flags, uint64_t object, uint64_t argument);
void note_text(struct thread *, enum kind, uint64_t object, uint64_t argument, const char *text);
void note_now(enum kind, int flags, uint64_t object, uint64_t argument);
void anchor(struct thread *);
void mark_for_callgrind(struct thread *, enum kind, uint64_t object, uint64_t argument);
uint64_t hash_text(uint64_t hash, const char *text);

/* clocks.c */
uint64_t nanoseconds(const struct timespec *);
uint64_t read_clock(clockid_t);
uint64_t wall_time(void);
void calibrate_clock(void);
void start_clocks(struct thread *);
struct thread *enter(void);
void leave(struct thread *);
uint64_t time_blocked(struct thread *, uint64_t least);
bool read_own_file(const char *path, char *text, size_t size);

/* pace.c */
void seat(struct thread *);
void unseat(struct thread *);
void forget_others(struct thread *);
bool is_alone(void);
bool is_awaited(uintptr_t object);
void pace(struct thread *);
uint64_t lead_over_others(struct thread *, uint64_t ideal);
void begin_wait(struct thread *, uintptr_t object);
void end_wait(struct thread *);
void end_meeting(struct thread *);
void wake(struct thread *, uintptr_t object, int count);
void publish(struct thread *, uintptr_t object);
void catch_up(struct thread *, uintptr_t object);
void note_tails(struct thread *);
void for_each_thread(void (*)(struct thread *));

/* threads.c */
struct thread *new_thread(uint32_t number);
uint32_t new_number(void);
void adopt(struct thread *);

/* ticks.c */
void install_ticks(void);
void start_ticks(struct thread *);
void stop_ticks(struct thread *);
void note_counts(struct thread *);
void close_counters(struct counters *);

/* locks.c */
void time_from_here(struct thread *, const void *lock);
bool is_timed(struct thread *);

/* blocking.c */
struct call {
  struct thread *thread;
  uint64_t since, ideal, explained;
};
struct call begin_call(uintptr_t object, bool waits);
struct thread *end_call(struct call);

/* channels.c */
uint64_t channel_of(int descriptor, int *flags);
void follow_stdio(void);
void follow_stream(FILE *);
