/* Sleeps, polls, signals and futexes. The CPU time of these calls is work, and the rest is not. */
#include "recorder.h"

#include <linux/futex.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/signalfd.h>
#include <sys/socket.h>

/* By how much Linux lets a timer be late. */
#define TIMER_SLACK (50 * MICROSECOND)
#define FOREVER UINT64_MAX

/* With `waits`, other threads are not held back for this one. */
struct call begin_call(uintptr_t object, bool waits) {
  struct thread *thread = enter();
  if (!thread) return (struct call){0};
  struct call call = {thread, thread->wall, thread->ideal};
  if (waits) begin_wait(thread, object);
  leave(thread);
  call.explained = thread->explained;
  thread->blocking = true;
  return call;
}

/* Gives the thread, entered, if the call is recorded. */
struct thread *end_call(struct call call) {
  struct thread *thread = call.thread ? enter() : NULL;
  if (!thread) return NULL;
  thread->blocking = false;
  thread->away = thread->explained - MIN(thread->explained, call.explained);
  thread->began = call.since;
  thread->ideal_then = call.ideal;
  if (thread->state != RUNNING) end_wait(thread);
  return thread;
}

/* The thread then waits until the others have had as much ideal time. */
static void note_sleep(struct thread *thread, uint64_t asked) {
  uint64_t length = MIN(thread->wall - thread->began, asked + TIMER_SLACK);
  if (asked == 0) return;
  thread->ideal = MAX(thread->ideal, thread->ideal_then + length);
  note(thread, SLEEP, 0, 0, MIN(length, thread->away));
  pace(thread);
}

static void note_waking(struct thread *thread, int flags, uint64_t object) {
  if (thread->away < 5 * MICROSECOND) return;
  note(thread, AWOKEN, flags, object, time_blocked(thread, 300 * MICROSECOND))->since =
      thread->began;
}

/* `ready` gives the channel that ended the wait. `timeout` is taken before the call. */
#define WAITING_IN(type, name, parameters, arguments, timeout, timed_out, ready)  \
  EXPORT type name parameters {                                                   \
    uint64_t asked = (timeout);                                                   \
    if (asked == 0) return REAL(name) arguments;                                  \
    struct call call = begin_call(0, true);                                       \
    type result = REAL(name) arguments;                                           \
    int error = errno;                                                            \
    uint64_t channel = result > 0 ? (ready) : 0;                                  \
    struct thread *thread = end_call(call);                                       \
    if (!thread) return result;                                                   \
    if (timed_out)                                                                \
      note_sleep(thread, asked);                                                  \
    else                                                                          \
      note_waking(thread, result < 0 && error == EINTR ? BY_SIGNAL : 0, channel); \
    leave(thread);                                                                \
    errno = error;                                                                \
    return result;                                                                \
  }

static uint64_t length_of(const struct timespec *time) {
  return time ? nanoseconds(time) : FOREVER;
}
static uint64_t milliseconds(int count) { return count < 0 ? FOREVER : count * MILLISECOND; }

static uint64_t until(clockid_t clock, const struct timespec *deadline) {
  uint64_t now = read_clock(clock), end = length_of(deadline);
  return end - MIN(now, end);
}

#define SLEEPING(type, name, parameters, arguments, length) \
  WAITING_IN(type, name, parameters, arguments, length, result == 0, 0)

SLEEPING(unsigned, sleep, (unsigned seconds), (seconds), seconds *SECOND)
SLEEPING(int, usleep, (useconds_t length), (length), length *MICROSECOND)
SLEEPING(int, nanosleep, (const struct timespec *time, struct timespec *left), (time, left),
         length_of(time))
SLEEPING(int, clock_nanosleep,
         (clockid_t clock, int flags, const struct timespec *time, struct timespec *left),
         (clock, flags, time, left), flags &TIMER_ABSTIME ? until(clock, time) : length_of(time))

static uint64_t first_polled(struct pollfd *files, nfds_t count) {
  for (nfds_t index = 0; index < count; index++)
    if (files[index].revents) return channel_of(files[index].fd, &(int){0});
  return 0;
}

static uint64_t first_selected(int count, fd_set *reads, fd_set *writes) {
  for (int file = 0; file < count; file++)
    if ((reads && FD_ISSET(file, reads)) || (writes && FD_ISSET(file, writes)))
      return channel_of(file, &(int){0});
  return 0;
}

#define POLLING(name, parameters, arguments, timeout, ready) \
  WAITING_IN(int, name, parameters, arguments, timeout, result == 0, ready)

POLLING(poll, (struct pollfd * files, nfds_t count, int time), (files, count, time),
        milliseconds(time), first_polled(files, count))
POLLING(__poll_chk, (struct pollfd * files, nfds_t count, int time, size_t room),
        (files, count, time, room), milliseconds(time), first_polled(files, count))
POLLING(ppoll,
        (struct pollfd * files, nfds_t count, const struct timespec *time, const sigset_t *mask),
        (files, count, time, mask), length_of(time), first_polled(files, count))
POLLING(select, (int count, fd_set *reads, fd_set *writes, fd_set *faults, struct timeval *time),
        (count, reads, writes, faults, time),
        time ? time->tv_sec *SECOND + time->tv_usec *MICROSECOND : FOREVER,
        first_selected(count, reads, writes))
POLLING(pselect,
        (int count, fd_set *reads, fd_set *writes, fd_set *faults, const struct timespec *time,
         const sigset_t *mask),
        (count, reads, writes, faults, time, mask), length_of(time),
        first_selected(count, reads, writes))
POLLING(epoll_wait, (int file, struct epoll_event *events, int count, int time),
        (file, events, count, time), milliseconds(time), 0)
POLLING(epoll_pwait,
        (int file, struct epoll_event *events, int count, int time, const sigset_t *mask),
        (file, events, count, time, mask), milliseconds(time), 0)

#define AWAITING(name, parameters, arguments) \
  WAITING_IN(int, name, parameters, arguments, FOREVER, false, 0)

/* The program must not take a tick for a signal of its own. */
static const sigset_t *without_ticks(const sigset_t *signals, sigset_t *copy) {
  *copy = *signals;
  if (self && self->has_timer) sigdelset(copy, TICK_SIGNAL);
  return copy;
}
#define OWN(signals) without_ticks(signals, &(sigset_t){0})

AWAITING(pause, (void), ())
AWAITING(sigsuspend, (const sigset_t *mask), (mask))
AWAITING(sigwait, (const sigset_t *signals, int *signal), (OWN(signals), signal))
AWAITING(sigwaitinfo, (const sigset_t *signals, siginfo_t *signal), (OWN(signals), signal))
WAITING_IN(int, sigtimedwait,
           (const sigset_t *signals, siginfo_t *signal, const struct timespec *time),
           (OWN(signals), signal, time), length_of(time), result < 0 && error == EAGAIN, 0)
AWAITING(accept, (int file, __SOCKADDR_ARG peer, socklen_t *length), (file, peer, length))
AWAITING(accept4, (int file, __SOCKADDR_ARG peer, socklen_t *length, int flags),
         (file, peer, length, flags))

EXPORT int signalfd(int file, const sigset_t *signals, int flags) {
  return REAL(signalfd)(file, OWN(signals), flags);
}

EXPORT int kill(pid_t process, int signal) {
  if (signal) note_now(NUDGE, 0, 0, 0);
  return REAL(kill)(process, signal);
}

EXPORT int pthread_kill(pthread_t thread, int signal) {
  if (signal) note_now(NUDGE, 0, 0, 0);
  return REAL(pthread_kill)(thread, signal);
}

/* Rust, and C++'s futures and atomic waits, call futex through here, but only when they must wait.
 */
EXPORT long syscall(long number, ...) {
  va_list list;
  long a[6];
  va_start(list, number);
  for (int index = 0; index < 6; index++) a[index] = va_arg(list, long);
  va_end(list);
  int operation = number == SYS_futex ? (int)a[1] & FUTEX_CMD_MASK : -1;
  struct thread *thread =
      operation == FUTEX_WAKE || operation == FUTEX_WAKE_BITSET ? enter() : NULL;
  if (thread) {
    pace(thread);
    note(thread, NUDGE, FUTEX, a[0], 0);
    wake(thread, a[0], a[2]);
    leave(thread);
  }
  bool waits = operation == FUTEX_WAIT || operation == FUTEX_WAIT_BITSET;
  struct call call = waits ? begin_call(a[0], true) : (struct call){0};
  long result = REAL(syscall)(number, a[0], a[1], a[2], a[3], a[4], a[5]);
  if (!(thread = end_call(call))) return result;
  if (result < 0 && errno == ETIMEDOUT)
    note_sleep(thread, thread->away);
  else
    note_waking(thread, FUTEX, a[0]);
  leave(thread);
  return result;
}
