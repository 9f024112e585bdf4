/* Writes records to a mapped file, so that a process that is killed loses none. */
#include "recorder.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/stat.h>

struct header *header;

struct search {
  int wanted, seen;
  const char *name;
};

static int nth_object(struct dl_phdr_info *object, size_t size, void *data) {
  struct search *search = data;
  search->name = object->dlpi_name;
  return search->seen++ == search->wanted;
}

/* RTLD_NEXT does not reach a library that a plugin brought along, such as Python's libgomp. */
static void *find_in_plugins(const char *name) {
  Dl_info own, other;
  dladdr(&header, &own);
  for (int index = 1;; index++) {
    struct search search = {.wanted = index};
    if (!dl_iterate_phdr(nth_object, &search)) return NULL;
    void *handle = dlopen(search.name, RTLD_LAZY | RTLD_NOLOAD);
    void *found = handle ? dlsym(handle, name) : NULL;
    if (found && dladdr(found, &other) && other.dli_fbase != own.dli_fbase) return found;
    if (handle) dlclose(handle);
  }
}

void *find_next(const char *name) {
  int error = errno;
  void *found = NULL;
#ifdef __x86_64__
  /* Some versions of dlsym give the condition variables of before 2003. */
  if (!strncmp(name, "pthread_cond_", 13) && !strstr(name, "clock"))
    found = dlvsym(RTLD_NEXT, name, "GLIBC_2.3.2");
#endif
  if (!found) found = dlsym(RTLD_NEXT, name);
  if (!found) found = find_in_plugins(name);
  errno = error;
  return found;
}

bool open_log(void) {
  const char *path = getenv("WATTLOOM_RECORDING");
  int descriptor = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
  if (descriptor < 0) return false;
  struct stat file;
  void *map = fstat(descriptor, &file)
                  ? MAP_FAILED
                  : mmap(NULL, file.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
  REAL(close)(descriptor);
  if (map == MAP_FAILED) return false;
  madvise(map, file.st_size, MADV_RANDOM);
  madvise(map, file.st_size, MADV_DONTDUMP);
  header = map;
  /* The programs that start valgrind load this library too. */
  const char *preloaded = getenv("LD_PRELOAD");
  if (header->counting && !(preloaded && strstr(preloaded, "vgpreload"))) return false;
  if (!header->epoch) header->epoch = read_clock(CLOCK_MONOTONIC);
  return true;
}

static struct record *next_record(struct thread *thread) {
  static struct record overflow;
  if (thread->next_record == thread->block_end) {
    uint64_t block = __atomic_add_fetch(&header->blocks, 1, __ATOMIC_RELAXED);
    if (block >= header->capacity) return &overflow;
    thread->next_record = (struct record *)header + block * BLOCK;
    thread->block_end = thread->next_record + BLOCK;
  }
  thread->records++;
  return thread->next_record++;
}

struct record *note(struct thread *thread, enum kind kind, int flags, uint64_t object,
                    uint64_t argument) {
  struct record *record = next_record(thread);
  *record = (struct record){NONE,
                            flags,
                            thread->number,
                            object,
                            argument,
                            thread->wall,
                            {{thread->work, thread->cpu, thread->ideal, thread->since}}};
  __atomic_store_n(&record->kind, kind, __ATOMIC_RELEASE);
  return record;
}

void note_text(struct thread *thread, enum kind kind, uint64_t object, uint64_t argument,
               const char *text) {
  struct record *record = note(thread, kind, 0, object, argument);
  memset(record->text, 0, sizeof record->text);
  memcpy(record->text, text, strnlen(text, sizeof record->text));
}

void note_now(enum kind kind, int flags, uint64_t object, uint64_t argument) {
  struct thread *thread = enter();
  if (!thread) return;
  note(thread, kind, flags, object, argument);
  leave(thread);
}

/* Callgrind dumps the calling thread's counts whenever this is called. */
EXPORT __attribute__((noinline)) void wattloom_mark(void) { __asm__ volatile(""); }

/* Marks are made one at a time, so a process's records and its dumps have the same order. */
void mark_for_callgrind(struct thread *thread, enum kind kind, uint64_t object, uint64_t argument) {
  static pid_t marking;
  if (!header->counting) {
    note(thread, kind, 0, object, argument);
    return;
  }
  while (__atomic_exchange_n(&marking, *own_pid, __ATOMIC_ACQUIRE) == *own_pid) REAL(sched_yield)();
  thread->wall = wall_time();
  note(thread, kind, 0, object, argument);
  wattloom_mark();
  __atomic_store_n(&marking, 0, __ATOMIC_RELEASE);
}

/* Dumps are slow, so only 64 anchors are kept each time that a thread's count of them doubles. */
void anchor(struct thread *thread) {
  uint64_t index = thread->anchors++;
  uint64_t stride = index < 128 ? 1 : 1ULL << (57 - __builtin_clzll(index));
  if (index % stride == 0) mark_for_callgrind(thread, ANCHOR, 0, index);
}

/* FNV-1a, cut to what a double holds exactly. */
uint64_t hash_text(uint64_t hash, const char *text) {
  do hash = (hash ^ (unsigned char)*text) * 0x100000001b3ULL;
  while (*text++);
  return hash & ((1ULL << 52) - 1);
}
