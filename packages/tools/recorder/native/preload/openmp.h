/* What the parts that follow GCC's OpenMP library share. */
#include "recorder.h"

/* What the threads of the pool wait for between two regions. */
#define POOL 1

/* Where a thread stands in OpenMP. Numbers name what it releases and acquires. */
struct context {
  uint64_t team;  /* The region's start. The next three are its end, its barrier and its order. */
  uint64_t task;  /* Its children's ends. The next is those of the children with dependences. */
  uint64_t group; /* The ends of the tasks of its task group. */
  int size;
  bool idle; /* In a wait, where it may be given tasks. */
  bool in_taskwait;
};

enum { TEAM_END = 1, TEAM_BARRIER, TEAM_ORDER };

extern __thread struct context context __attribute__((tls_model("initial-exec")));

uint64_t new_numbers(void);
void begin_idling(struct thread *, uintptr_t object);
void release(struct thread *, uint64_t object);
void acquire(struct thread *, uint64_t object);
void note_dynamic(struct thread *);
void note_unfollowed(const char *construct);
