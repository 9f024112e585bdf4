/* The log that all recorded processes share. src/native/log.ts reads it, and lists the same kinds.
 */
#include <stdint.h>

enum kind {
  NONE,
  IMAGE,   /* A process starts, or runs a new program. object: its pid, argument: its parent's. */
  PROGRAM, /* text: its name, object: a hash of its arguments. */
  CODE,    /* text: an executable or library, object: its load bias, argument: its end. */
  BEGIN,   /* A thread starts. */
  END,     /* object: its pthread_t. */
  CREATE,  /* object: the number of the new thread, or of a forked process's first. */
  SPAWN,   /* object: what stands for the child where its pid is unknown, argument: its pid. */
  JOIN,    /* object: a pthread_t. */
  REAP,    /* object: a pid, or as in SPAWN. argument: the CPU time of the child and its own. */
  EXIT,    /* argument: the process's CPU time. */
  TAIL,    /* object: a thread that still ran at the exit, argument: its work not yet logged. */
  LOCK,    /* argument: the address of the call. */
  UNLOCK,  /* argument: how many critical sections this one stands for. */
  SIGNAL,
  WAIT,      /* object: a condition variable, argument: its mutex. */
  WAKE,      /* The same, when the wait is over. */
  SEMAPHORE, /* It is set up. argument: its value. */
  POST,
  TAKE,
  BARRIER, /* It is set up. argument: how many threads meet there. */
  MEET, /* The thread is at a barrier. argument: how many threads meet there, if no BARRIER says so.
         */
  SHARE, /* object: what other processes use too, argument: its name among them. */
  RELEASE,
  ACQUIRE, /* Follows every earlier RELEASE of the object. */
  WRITE,   /* A write starts. object: the channel, argument: its bytes. */
  WROTE,   /* It has ended. argument: the pipe's capacity. */
  READ,    /* argument: its bytes. */
  CLOSE,
  PAIR,    /* object and argument: two connected sockets. */
  NUDGE,   /* A signal is sent, or the futex in object is woken. */
  AWOKEN,  /* A wait has ended. object: the channel or futex, if known. argument: the time blocked.
            */
  SLEEP,   /* argument: its length. */
  BLOCKED, /* argument: time off the CPU in calls that are not followed. */
  TICK,    /* object: the address that was interrupted. */
  YIELDS,  /* The thread waits in a loop around sched_yield. */
  COUNTS,  /* counts: the hardware counters, object: the thread's work. */
  ANCHOR,  /* A place that is the same in every run. argument: how many came before it. */
  DYNAMIC, /* The thread takes whatever work is next. */
  UNFOLLOWED, /* text: a construct whose waits cannot be seen. */
};

enum flag {
  FORKED = 1,    /* IMAGE */
  READING = 1,   /* LOCK */
  BROADCAST = 1, /* SIGNAL */
  TIMED_OUT = 1, /* WAKE */
  SPINNING = 1,  /* TICK */
  ALONE = 1,     /* BLOCKED: the process has one thread. */
  BY_TOKEN = 1,  /* REAP */
  SOCKET = 1,    /* WRITE, READ */
  REOPENED = 1,  /* SEMAPHORE: it may be in use already. */
  FAILED = 1,    /* SPAWN */
  FUTEX = 1,     /* NUDGE, AWOKEN */
  BY_SIGNAL = 2, /* AWOKEN, REAP */
};

/* Times are in nanoseconds. */
struct record {
  uint16_t kind, flags;
  uint32_t thread;
  uint64_t object, argument;
  uint64_t wall; /* Since the log began. */
  union {
    struct {
      uint64_t work;  /* The thread's CPU time without its waits and without this library. */
      uint64_t cpu;   /* Its CPU clock. */
      uint64_t ideal; /* The time if every thread had a core. */
      uint64_t since; /* The wall time at which the call began. */
    };
    uint64_t counts[4];
    char text[32];
  };
};

/* A thread takes this many records at once. The first such block holds the header. */
#define BLOCK 64

struct header {
  uint64_t capacity; /* In blocks. */
  uint64_t blocks;   /* How many have been asked for. */
  uint64_t threads;
  uint64_t epoch;
  uint64_t lead;     /* How far a thread may run ahead of the others. */
  uint64_t counters; /* Whether to read the hardware counters. */
  uint64_t counting; /* Whether this is the run under callgrind. */
};
