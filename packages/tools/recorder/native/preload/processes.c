/* The start and the end of processes, and waits for children. */
#include "recorder.h"

#include <link.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

/* The type and the name of the note in which Go's linker leaves its build's id. */
#define GO_NOTE "\4\0\0\0Go\0"

pid_t *own_pid;

static int note_code(struct dl_phdr_info *object, size_t size, void *thread) {
  char path[4096] = "";
  uint64_t end = 0;
  for (int index = 0; index < object->dlpi_phnum; index++) {
    const ElfW(Phdr) *part = &object->dlpi_phdr[index];
    if (part->p_type == PT_LOAD) end = MAX(end, part->p_vaddr + part->p_memsz);
    const char *start = (char *)object->dlpi_addr + part->p_vaddr;
    if (part->p_type == PT_NOTE && memmem(start, part->p_memsz, GO_NOTE, sizeof GO_NOTE))
      note_text(thread, UNFOLLOWED, 0, 0, "Go's runtime");
  }
  if (!*object->dlpi_name && readlink("/proc/self/exe", path, sizeof path - 1) < 0) return 0;
  const char *name = basename(*path ? path : object->dlpi_name);
  note_text(thread, CODE, object->dlpi_addr, object->dlpi_addr + end, name);
  return 0;
}

static __thread uint32_t child_number __attribute__((tls_model("initial-exec")));

static void before_fork(void) {
  struct thread *thread = enter();
  child_number = thread ? new_number() : 0;
  if (!thread) return;
  note(thread, CREATE, 0, child_number, 0);
  anchor(thread);
  leave(thread);
}

static void after_fork_in_child(void) {
  struct thread *thread = self;
  *own_pid = 0;
  if (!child_number) return;
  int error = errno;
  uint64_t cpu = read_clock(CLOCK_THREAD_CPUTIME_ID);
  close_counters(&thread->counters);
  *thread = (struct thread){.number = child_number,
                            .busy = true,
                            .work = cpu,
                            .cpu = cpu,
                            .ideal = thread->ideal,
                            .wall = wall_time()};
  *own_pid = getpid();
  forget_others(thread);
  note(thread, IMAGE, FORKED, *own_pid, getppid());
  adopt(thread);
  errno = error;
}

__attribute__((constructor)) static void start(int count, char **arguments) {
  int error = errno;
  uint64_t cpu = read_clock(CLOCK_THREAD_CPUTIME_ID), hash = 0;
  own_pid = mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  struct thread *thread = own_pid != MAP_FAILED && open_log() ? new_thread(new_number()) : NULL;
  if (thread) {
    madvise(own_pid, 1, MADV_WIPEONFORK);
    *own_pid = getpid();
    thread->work = thread->cpu = cpu;
    thread->wall = wall_time();
    note(thread, IMAGE, 0, *own_pid, getppid());
    for (int index = 1; index < count; index++) hash = hash_text(hash, arguments[index]);
    note_text(thread, PROGRAM, hash, 0, program_invocation_short_name);
    dl_iterate_phdr(note_code, thread);
    calibrate_clock();
    follow_stdio();
    install_ticks();
    pthread_atfork(before_fork, NULL, after_fork_in_child);
    seat(thread);
    adopt(thread);
  }
  errno = error;
}

/* Buffers are flushed after this, so the recording goes on. */
static void note_exit(bool with_code) {
  struct thread *thread = enter();
  if (!thread) return;
  /* Plugins have been loaded since the start. */
  if (with_code && thread->ticks) dl_iterate_phdr(note_code, thread);
  note_counts(thread);
  note_tails(thread);
  thread->cpu = read_clock(CLOCK_THREAD_CPUTIME_ID);
  thread->since = wall_time();
  note(thread, EXIT, 0, 0, read_clock(CLOCK_PROCESS_CPUTIME_ID));
  leave(thread);
}

__attribute__((destructor)) static void finish(void) { note_exit(true); }

#define EXITING(name)            \
  EXPORT void name(int status) { \
    note_exit(false);            \
    REAL(name)(status);          \
    __builtin_unreachable();     \
  }

EXITING(_exit)
EXITING(_Exit)

static struct record *note_spawn(uint64_t token) {
  struct thread *thread = enter();
  if (!thread) return NULL;
  struct record *record = note(thread, SPAWN, 0, token, 0);
  anchor(thread);
  leave(thread);
  return record;
}

#ifdef __x86_64__
/* The child borrows the stack, so the real vfork must be jumped to and not called. */
__attribute__((used)) void *before_vfork(void) {
  if (note_spawn(0)) self->vforked = true;
  return REAL(vfork);
}
__asm__(
    ".text\n.globl vfork\n.type vfork, @function\n"
    "vfork: sub $8, %rsp\n call before_vfork\n add $8, %rsp\n jmp *%rax");
#else
EXPORT pid_t vfork(void) { return fork(); }
#endif

#define SPAWNING(name)                                                                      \
  EXPORT int name(pid_t *result, const char *path, const posix_spawn_file_actions_t *files, \
                  const posix_spawnattr_t *attributes, char *const arguments[],             \
                  char *const environment[]) {                                              \
    pid_t child = 0;                                                                        \
    struct record *record = note_spawn(0);                                                  \
    struct call call = begin_call(0, false);                                                \
    int error = REAL(name)(&child, path, files, attributes, arguments, environment);        \
    if (end_call(call)) leave(call.thread);                                                 \
    if (record) record->argument = child, record->flags = error ? FAILED : 0;               \
    if (result && !error) *result = child;                                                  \
    return error;                                                                           \
  }

SPAWNING(posix_spawn)
SPAWNING(posix_spawnp)

static uint64_t cpu_in(const struct rusage *usage) {
  return (usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * SECOND +
         (usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) * MICROSECOND;
}

static uint64_t cpu_of_children(void) {
  struct rusage usage;
  getrusage(RUSAGE_CHILDREN, &usage);
  return cpu_in(&usage);
}

static void end_reaping(struct call call, int flags, uint64_t child, uint64_t cpu) {
  struct thread *thread = end_call(call);
  if (!thread) return;
  if (child) note(thread, REAP, flags, child, cpu);
  leave(thread);
}

EXPORT pid_t wait4(pid_t which, int *status, int options, struct rusage *usage) {
  int own_status;
  struct rusage own_usage = {0};
  if (!status) status = &own_status;
  if (!usage) usage = &own_usage;
  struct call call = begin_call(0, !(options & WNOHANG));
  pid_t child = REAL(wait4)(which, status, options, usage);
  bool ended = child > 0 && (WIFEXITED(*status) || WIFSIGNALED(*status));
  if (!ended)
    end_reaping(call, 0, 0, 0);
  else
    end_reaping(call, WIFSIGNALED(*status) ? BY_SIGNAL : 0, child, cpu_in(usage));
  return child;
}

EXPORT pid_t wait(int *status) { return wait4(-1, status, 0, NULL); }
EXPORT pid_t waitpid(pid_t which, int *status, int options) {
  return wait4(which, status, options, NULL);
}
EXPORT pid_t wait3(int *status, int options, struct rusage *usage) {
  return wait4(-1, status, options, usage);
}

EXPORT int waitid(idtype_t type, id_t id, siginfo_t *child, int options) {
  uint64_t before = cpu_of_children();
  struct call call = begin_call(0, !(options & WNOHANG));
  int result = REAL(waitid)(type, id, child, options);
  bool ended = !result && child && child->si_code >= CLD_EXITED && child->si_code <= CLD_DUMPED;
  int flags = ended && child->si_code != CLD_EXITED ? BY_SIGNAL : 0;
  end_reaping(call, flags, ended ? child->si_pid : 0, cpu_of_children() - before);
  return result;
}

EXPORT int system(const char *command) {
  uint64_t before = cpu_of_children();
  note_spawn((uintptr_t)&before);
  struct call call = begin_call(0, true);
  int status = REAL(system)(command);
  end_reaping(call, BY_TOKEN, (uintptr_t)&before, cpu_of_children() - before);
  return status;
}

EXPORT FILE *popen(const char *command, const char *mode) {
  struct record *record = note_spawn(0);
  struct call call = begin_call(0, false);
  FILE *stream = REAL(popen)(command, mode);
  if (record) record->object = (uintptr_t)stream, record->flags = stream ? 0 : FAILED;
  if (!end_call(call)) return stream;
  if (stream) follow_stream(stream);
  leave(call.thread);
  return stream;
}

EXPORT int pclose(FILE *stream) {
  uintptr_t token = (uintptr_t)stream;
  uint64_t before = cpu_of_children(), channel = channel_of(fileno(stream), &(int){0});
  if (channel) note_now(CLOSE, 0, channel, 0);
  struct call call = begin_call(0, true);
  int status = REAL(pclose)(stream);
  end_reaping(call, BY_TOKEN, token, cpu_of_children() - before);
  return status;
}
