/*
 * Interrupts each thread at intervals of its CPU time, to note where it is, whether it spins, and
 * its hardware counters. The signal is one that programs ignore unless they ask for it.
 */
#include "recorder.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <ucontext.h>

/* Linux rounds this up to its own tick. */
#define INTERVAL MILLISECOND

static bool signal_is_taken;

static uintptr_t address_in(const mcontext_t *machine) {
#if defined(__x86_64__)
  return machine->gregs[REG_RIP];
#elif defined(__aarch64__)
  return machine->pc;
#else
  return 0;
#endif
}

static uint64_t hash_words(uint64_t hash, const void *words, size_t size) {
  for (size_t index = 0; index < size / 8; index++)
    hash = (hash ^ ((const uint64_t *)words)[index]) * 0x100000001b3ULL + (hash >> 29);
  return hash;
}

/* A thread spins if it is at a pause instruction, or if no register has changed since the last
 * tick. */
static bool spins(struct thread *thread, const mcontext_t *machine) {
  uint64_t registers = thread->registers + 1;
  bool pauses = false;
#if defined(__x86_64__)
  const uint8_t *code = (uint8_t *)address_in(machine);
  bool has_before = (uintptr_t)code % 4096 >= 2;
  pauses = (code[0] == 0xf3 && code[1] == 0x90) || (has_before && !memcmp(code - 2, "\xf3\x90", 2));
  if (!has_before || memcmp(code - 2, "\x0f\x05", 2)) {
    registers = hash_words(0, machine->gregs, REG_RIP * sizeof(greg_t));
    registers = hash_words(registers, machine->fpregs->_xmm, sizeof machine->fpregs->_xmm);
  }
#elif defined(__aarch64__)
  registers = hash_words(0, machine->regs, sizeof machine->regs);
#endif
  bool unchanged = registers == thread->registers && thread->records == thread->records_at_tick;
  thread->registers = registers;
  return pauses || unchanged;
}

static void tick(int signal, siginfo_t *cause, void *interrupted) {
  const mcontext_t *machine = &((ucontext_t *)interrupted)->uc_mcontext;
  if (!self || cause->si_code != SI_TIMER) return;
  int error = errno, flags = spins(self, machine) ? SPINNING : 0;
  struct thread *thread = enter();
  if (thread) {
    thread->ticks++;
    /* A tick that comes straight after the last finds the same registers in any code. */
    if (thread->work - thread->work_at_tick < INTERVAL / 4) flags = 0;
    thread->work_at_tick = thread->work;
    note(thread, TICK, flags, address_in(machine), 0);
    thread->records_at_tick = thread->records;
    leave(thread);
  }
  errno = error;
}

void install_ticks(void) {
  struct sigaction before,
      action = {.sa_sigaction = tick, .sa_flags = SA_SIGINFO | SA_RESTART | SA_ONSTACK};
  if (header->counting || REAL(sigaction)(TICK_SIGNAL, NULL, &before)) return;
  signal_is_taken = before.sa_handler != SIG_DFL && before.sa_handler != SIG_IGN;
  if (!signal_is_taken) REAL(sigaction)(TICK_SIGNAL, &action, NULL);
}

static void stop_timer(struct thread *thread) {
  if (thread->has_timer) REAL(syscall)(SYS_timer_delete, thread->timer);
  thread->has_timer = false;
}

/* A program that wants the signal for itself gets no more ticks. */
static void give_up_signal(int signal, sighandler_t handler) {
  if (signal != TICK_SIGNAL || handler == SIG_DFL || handler == SIG_IGN || handler == (void *)tick)
    return;
  struct thread *thread = enter();
  if (!thread) return;
  signal_is_taken = true;
  for_each_thread(stop_timer);
  leave(thread);
}

EXPORT int sigaction(int signal, const struct sigaction *action, struct sigaction *before) {
  if (action) give_up_signal(signal, action->sa_handler);
  return REAL(sigaction)(signal, action, before);
}

EXPORT sighandler_t signal(int number, sighandler_t handler) {
  give_up_signal(number, handler);
  return REAL(signal)(number, handler);
}

/* The descriptors are moved out of the range that programs use. */
static void open_counters(struct counters *counters) {
  struct rlimit limit;
  getrlimit(RLIMIT_NOFILE, &limit);
  for (int index = 0; index < COUNTERS; index++) {
    struct perf_event_attr attributes = counter_attributes(index);
    int leader = index ? counters->descriptors[0] : -1;
    int first =
        REAL(syscall)(SYS_perf_event_open, &attributes, 0, -1, leader, PERF_FLAG_FD_CLOEXEC);
    int moved = first < 0 ? -1 : fcntl(first, F_DUPFD_CLOEXEC, MIN(limit.rlim_cur / 2, 2048));
    if (first >= 0) REAL(syscall)(SYS_close, first);
    counters->descriptors[index] = moved;
    if (counters->descriptors[0] < 0) return;
  }
  counters->open = !ioctl(counters->descriptors[0], PERF_EVENT_IOC_ID, &counters->id);
}

/* The program may have closed the descriptor, and its number may now be one of its files. */
static bool still_open(struct counters *counters) {
  uint64_t id;
  return counters->open = counters->open &&
                          !ioctl(counters->descriptors[0], PERF_EVENT_IOC_ID, &id) &&
                          id == counters->id;
}

void note_counts(struct thread *thread) {
  struct counters *counters = &thread->counters;
  struct counter_reading reading;
  int error = errno;
  thread->work_at_counts = thread->work;
  if (still_open(counters) &&
      REAL(syscall)(SYS_read, counters->descriptors[0], &reading, sizeof reading) > 0 &&
      reading.running > 0) {
    struct record *record = note(thread, COUNTS, 0, thread->work, 0);
    /* Counters that others also want run for only a part of the time. */
    double scale = (double)reading.enabled / reading.running;
    for (int index = 0, read = 0; index < COUNTERS; index++)
      record->counts[index] = counters->descriptors[index] < 0 ? 0 : reading.values[read++] * scale;
  }
  errno = error;
}

void close_counters(struct counters *counters) {
  if (!still_open(counters)) return;
  for (int index = 0; index < COUNTERS; index++)
    REAL(syscall)(SYS_close, counters->descriptors[index]);
  counters->open = false;
}

void start_ticks(struct thread *thread) {
  if (header->counters) open_counters(&thread->counters);
  if (header->counting || signal_is_taken) return;
  struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = TICK_SIGNAL};
  event._sigev_un._tid = thread->tid;
  if (REAL(syscall)(SYS_timer_create, CLOCK_THREAD_CPUTIME_ID, &event, &thread->timer)) return;
  thread->has_timer = true;
  struct itimerspec every = {{0, INTERVAL}, {0, INTERVAL}};
  REAL(syscall)(SYS_timer_settime, thread->timer, 0, &every, NULL);
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, TICK_SIGNAL);
  pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
}

void stop_ticks(struct thread *thread) {
  stop_timer(thread);
  close_counters(&thread->counters);
}

/* A thread that yields again and again, with no work between, waits for a flag. */
EXPORT int sched_yield(void) {
  struct thread *thread = enter();
  if (!thread) return REAL(sched_yield)();
  uint64_t between = thread->work - thread->work_at_yield;
  if (between < 5 * MICROSECOND)
    thread->work -= between, thread->yields++;
  else
    thread->yields = 0;
  if (thread->yields == 2) note(thread, YIELDS, 0, 0, 0);
  thread->work_at_yield = thread->work;
  int result = REAL(sched_yield)();
  leave(thread);
  return result;
}
